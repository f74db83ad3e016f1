import { Maximize, Minus, Plus } from 'lucide-react';
import type { ReactElement } from 'react';
import { navigation } from '../../store/navigation.ts';
import { AdviceMarks } from '../advice/advice-marks.tsx';
import { Swipe } from '../compare/swipe.tsx';
import { IconButton } from '../controls/icon-button.tsx';
import { ExtremeMarks } from '../density/extreme-marks.tsx';
import { SectionLine } from '../surface/section-line.tsx';
import { HoverDetails } from './hover-details.tsx';
import { Legends } from './legend.tsx';
import { Minimap } from './minimap.tsx';
import { Ruler } from './ruler.tsx';
import { ScaleBar } from './scale-bar.tsx';
import { Texts } from './texts.tsx';

/** The marks and controls that lie over the drawn layout. */
export function Overlays(): ReactElement {
  return (
    <>
      <Texts />
      <ExtremeMarks />
      <AdviceMarks />
      <SectionLine />
      <Ruler />
      <Swipe />
      <div className="zoom-buttons card">
        <IconButton icon={Plus} label="Zoom in" onClick={() => navigation.zoom(2)} />
        <IconButton icon={Minus} label="Zoom out" onClick={() => navigation.zoom(0.5)} />
        <IconButton icon={Maximize} label="Fit the die (F2)" onClick={navigation.fit} />
      </div>
      <Legends />
      <Minimap />
      <ScaleBar />
      <HoverDetails />
    </>
  );
}
