import './theme.css';
import './layout.css';
import './controls/controls.css';
import { createRoot } from 'react-dom/client';
import { openServed } from '../store/opening.ts';
import { App } from './app.tsx';

createRoot(document.getElementById('root') as HTMLElement).render(<App />);

const served = document.querySelector<HTMLMetaElement>('meta[name="fillwright-files"]');
if (served) void openServed(served.content);
