import { useMemo, type ReactElement } from 'react';
import { tidy } from '../../design/tidy.ts';
import type { Probed } from '../../engine/insight/probe.ts';
import { grow } from '../../geometry/box.ts';
import { rectAt, rectOverlaps } from '../../geometry/rects.ts';
import { toLayout } from '../../render/camera.ts';
import { useAnswer } from '../../store/answer.ts';
import { insight, useProject } from '../../store/engine.ts';
import { useNavigation } from '../../store/navigation.ts';
import { useNetCosts } from '../../store/net-costs.ts';
import { useView } from '../../store/view.ts';
import { Swatch } from '../controls/swatch.tsx';
import { layerTitle, microns } from '../format.ts';
import { smallCapacitance } from './scales.ts';

/** How long the cursor must rest, in ms. */
const REST = 450;
/** CSS pixels between the cursor and the card. */
const GAP = 16;

/** What lies under the cursor, once it rests. */
export function HoverDetails(): ReactElement | null {
  const { camera, cursor } = useNavigation();
  const { hidden, wires, fill } = useView();
  const layers = useProject((state) => state.settings.technology.layers);
  const unit = useProject((state) => state.design.unit);
  const revision = useProject((state) => state.revision);
  const kind = useProject((state) => state.capacitance.value?.after.kind ?? 'farads');
  const costs = useNetCosts((state) => state.costs);
  const ask = useMemo(() => {
    if (!cursor) return null;
    const { x, y } = toLayout(camera, cursor);
    const spot = grow(
      { x0: Math.floor(x), y0: Math.floor(y), x1: Math.floor(x) + 1, y1: Math.floor(y) + 1 },
      Math.floor(0.5 / camera.scale),
    );
    const shown = [...layers.keys()].filter((layer) => !hidden.has(layer));
    return async () => ({ revision, shapes: await insight.probe(spot, shown) });
  }, [camera, cursor, layers, hidden, revision]);
  const shapes = useAnswer(ask, REST).value?.shapes.filter((shape) => (shape.kind === 'wire' ? wires : fill));
  if (!cursor || !shapes?.length) return null;

  const costOf = ({ box }: Probed): string => {
    for (let i = 0; costs && i < costs.rects.count; i++) {
      const isIt = rectOverlaps(costs.rects, i, box) && JSON.stringify(rectAt(costs.rects, i)) === JSON.stringify(box);
      if (isIt) return `, costs ${smallCapacitance(kind, costs.costs[i])}`;
    }
    return '';
  };
  const across = cursor.x < camera.width / 2 ? { left: cursor.x + GAP } : { right: camera.width - cursor.x + GAP };
  const up = cursor.y < camera.height / 2 ? { top: cursor.y + GAP } : { bottom: camera.height - cursor.y + GAP };
  return (
    <div className="hover-details card" role="tooltip" style={{ ...across, ...up }}>
      {shapes.map((shape) => {
        const { layer, box, net } = shape;
        return (
          <p key={layer}>
            <Swatch layer={layer} />
            <span>{layerTitle(layers[layer].name)}</span>
            <strong>
              {shape.kind === 'fill' ? `fill${costOf(shape)}` : net ? `net ${net.name}` : 'wire'}
              {net && net.role !== 'signal' && (net.role === 'critical' ? ', critical' : ', power or ground')}
            </strong>
            <span className="muted">
              {tidy((box.x1 - box.x0) * unit)} × {microns(box.y1 - box.y0, unit)}
            </span>
          </p>
        );
      })}
    </div>
  );
}
