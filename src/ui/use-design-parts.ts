import { create } from 'zustand';
import { useEngine } from '../store/engine.ts';
import { reportError } from '../store/notices.ts';
import { useOpening } from '../store/opening.ts';

type Parts = typeof import('./design-parts.ts');

// Not React's `lazy`, which holds back what it has loaded for up to 300 ms.
const useLoaded = create<{ readonly parts: Parts | null }>(() => ({ parts: null }));

function load(): void {
  import('./design-parts.ts').then(
    (parts) => useLoaded.setState({ parts }),
    (error) => reportError('The panels could not be loaded. Reload the page', error),
  );
}

// They arrive while the user picks files, or at the latest while the engine reads them.
for (const type of ['pointerdown', 'keydown']) addEventListener(type, load, { once: true });
useOpening.subscribe(({ busy }, previous) => busy > previous.busy && load());

/** What the page shows only of an open design, and leaves out of its first load. Null while there is none. */
export function useDesignParts(): Parts | null {
  const isOpen = useEngine((state) => state.project !== null);
  const parts = useLoaded((state) => state.parts);
  return isOpen ? parts : null;
}
