import { useMemo, type ReactElement } from 'react';
import { roundedOut } from '../../geometry/transform.ts';
import { toScreen, visibleBox } from '../../render/camera.ts';
import { minimapOf } from '../../render/minimap.ts';
import { useAnswer } from '../../store/answer.ts';
import { chip } from '../../store/chip/actions.ts';
import { labelledPairs, useChipView } from '../../store/chip/layers.ts';
import { useProject } from '../../store/engine.ts';
import { useNavigation } from '../../store/navigation.ts';
import { useView } from '../../store/view.ts';

/** How long the view must rest, in ms. */
const REST = 150;
/** In CSS pixels: about half of a long name. */
const CLEARANCE = 50;

/** Labels, and the names of the cells that are only framed. They are left out while the view moves, to keep it quick. */
export function Texts(): ReactElement | null {
  const design = useProject((state) => state.design);
  const camera = useNavigation((state) => state.camera);
  const hidden = useView((view) => view.hidden);
  const { depth, labels, chosen } = useChipView();
  const ask = useMemo(() => {
    if (!design.chip?.top || (!labels && depth === Infinity)) return null;
    const pairs = labels ? labelledPairs(design.chip, hidden, chosen) : [];
    return () => chip.texts({ view: roundedOut(visibleBox(camera)), pixel: 1 / camera.scale, depth, pairs });
  }, [design, camera, hidden, depth, labels, chosen]);
  const texts = useAnswer(ask, REST).value;
  if (!texts?.length) return null;
  const minimap = minimapOf(camera, design.boundary)?.clip;
  return (
    <svg className="texts" aria-hidden>
      {texts.map(({ kind, text, ...at }, k) => {
        const { x, y } = toScreen(camera, at);
        // The minimap is on the canvas, and so under these.
        if (minimap && x < minimap.x1 + CLEARANCE && y > minimap.y0) return null;
        return (
          <g key={k} className={kind} transform={`translate(${Math.round(x)} ${Math.round(y)})`}>
            {kind === 'label' && <path d="M-3 0h6M0 -3v6" />}
            <text x={kind === 'label' ? 4 : 0} y={kind === 'label' ? -3 : 4}>
              {text}
            </text>
          </g>
        );
      })}
    </svg>
  );
}
