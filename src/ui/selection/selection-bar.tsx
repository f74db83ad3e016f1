import './selection.css';
import { Copy, Trash2, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { fillCount, type Fill } from '../../design/fill.ts';
import { fillBounds, filledLayers } from '../../engine/editing/fills.ts';
import type { Box } from '../../geometry/box.ts';
import { rectAt } from '../../geometry/rects.ts';
import {
  clearSelection,
  deleteSelection,
  duplicateSelection,
  oneFill,
  place,
  refillSelection,
} from '../../store/editing/fill-actions.ts';
import { gridStep } from '../../store/editing/options.ts';
import { deselect } from '../../store/editing/selection.ts';
import { useProject } from '../../store/engine.ts';
import { keyTitle } from '../../store/shortcuts.ts';
import { BoxFields } from '../controls/box-fields.tsx';
import { IconButton } from '../controls/icon-button.tsx';
import { counted, layerTitle } from '../format.ts';
import { VerifySelection } from '../verify/verify-clip.tsx';

/** What can be done to the selected fills. It lies over the canvas, so that any panel can stay in view beside it. */
export function SelectionBar({ fills }: { fills: Fill }): ReactElement {
  const rules = useProject((state) => state.settings.technology.layers);
  const layers = filledLayers(fills);
  const count = fillCount(fills);
  const box = rectAt(fills[layers[0]], 0);
  const retype = (to: Box): Promise<void> =>
    place(to.x0 === box.x0 && to.y0 === box.y0 ? 'Resize' : 'Move', { removed: fills, added: oneFill(layers[0], to) });
  return (
    <div className="selection-bar card" role="group" aria-label="Selection">
      <div className="actions">
        <strong data-testid="selection" data-value={count}>
          {counted(count, 'fill')} on{' '}
          {layers.length === 1 ? layerTitle(rules[layers[0]]?.name ?? '') : counted(layers.length, 'layer')}
        </strong>
        <button className="button quiet" title={keyTitle('Mod+D')} onClick={duplicateSelection}>
          <Copy /> Duplicate
        </button>
        <button className="button quiet" title="Refills leave the place free (Delete)" onClick={deleteSelection}>
          <Trash2 /> Delete
        </button>
        <button className="button quiet" title="Take away until the next fill" onClick={clearSelection}>
          Clear
        </button>
        <button className="button quiet" title="Fill the box round the selection afresh" onClick={refillSelection}>
          Refill
        </button>
        <VerifySelection box={() => fillBounds(fills) as Box} />
        <IconButton icon={X} label="Deselect (Esc)" onClick={deselect} />
      </div>
      {count === 1 && (
        <div className="place">
          <BoxFields box={box} step={gridStep()} onChange={retype} />
        </div>
      )}
    </div>
  );
}
