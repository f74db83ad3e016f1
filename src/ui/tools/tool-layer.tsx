import { useEffect, useMemo, type ReactElement } from 'react';
import { fillCount, type Fill } from '../../design/fill.ts';
import type { Region } from '../../design/region.ts';
import { tidy } from '../../design/tidy.ts';
import { fillBounds } from '../../engine/editing/fills.ts';
import type { Verdict } from '../../engine/editing/placement.ts';
import { grow, intersect, isEmpty, type Box } from '../../geometry/box.ts';
import { outlineBounds, type Outline } from '../../geometry/outline.ts';
import { rectAt, rectOverlaps } from '../../geometry/rects.ts';
import { boxOnScreen, toScreen, visibleBox, type Camera } from '../../render/camera.ts';
import { useSelection } from '../../store/editing/selection.ts';
import { useSketch } from '../../store/editing/sketch.ts';
import { useProject } from '../../store/engine.ts';
import { useNavigation } from '../../store/navigation.ts';
import { useTools } from '../../store/tools.ts';
import { useView } from '../../store/view.ts';
import { microns } from '../format.ts';
import { SelectionBar } from '../selection/selection-bar.tsx';

/** With more fills than this in view, only the box round them is drawn. */
const MAX_OUTLINES = 4000;
/** In CSS pixels: how far past the canvas a path may go, so that far corners stay within what SVG can draw. */
const MARGIN = 20;

/** Regions, the selection and whatever the tool is about to do, over the canvas. */
export function ToolLayer(): ReactElement {
  const camera = useNavigation((state) => state.camera);
  const isHovering = useNavigation((state) => state.cursor !== null);
  const regions = useProject((state) => state.settings.regions);
  const hidden = useView((view) => view.hidden);
  const selection = useSelection();
  const sketch = useSketch();
  const tool = useTools(({ tools, active }) => tools.find(({ id }) => id === active));
  const cursor = sketch.cursor ?? tool?.cursor ?? 'crosshair';
  useEffect(() => document.querySelector<HTMLElement>('.stage')?.style.setProperty('--tool-cursor', cursor), [cursor]);

  const selected = useMemo(() => fillPath(camera, selection.fills ?? []), [camera, selection.fills]);
  const shown = regions?.filter(
    ({ id, layers }) => id === selection.region || layers.some((layer) => !hidden.has(layer)),
  );
  return (
    <div className="tool-layer">
      <svg aria-hidden>
        <pattern id="keep-out-hatch" width={10} height={10} patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
          <path d="M0 0v10" />
        </pattern>
        {shown?.map((region) =>
          region.id === sketch.region?.id ? null : (
            <RegionShape key={region.id} {...region} camera={camera} isSelected={region.id === selection.region} />
          ),
        )}
        {sketch.region && <RegionShape {...sketch.region} camera={camera} enabled isSelected />}
        <path className="halo" d={selected} />
        <path className="selected" d={selected} />
        {sketch.stroke && <path className="stroke" d={fillPath(camera, [sketch.stroke])} />}
        {sketch.fills && <path className="ghost" d={fillPath(camera, sketch.fills.added)} />}
        {sketch.fills && <path className="illegal" d={fillPath(camera, sketch.fills.illegal)} />}
        {sketch.band && <path className="band" d={boxPath(camera, sketch.band)} />}
        {sketch.brush && isHovering && <path className="band" d={boxPath(camera, sketch.brush)} />}
        {tool?.down && <path className="middle" d={`M${camera.width / 2 - 10} ${camera.height / 2}h20m-10 -10v20`} />}
      </svg>
      {sketch.fills && !sketch.stroke && <Readout camera={camera} verdict={sketch.fills} />}
      {sketch.region && <Size camera={camera} box={outlineBounds(sketch.region.outline)} />}
      {selection.fills && tool?.id === 'select' && <SelectionBar fills={selection.fills} />}
      {tool?.down && !(selection.fills && tool.id === 'select') && <p className="tool-hint card">{tool.hint}</p>}
    </div>
  );
}

interface RegionProps extends Pick<Region, 'kind' | 'outline' | 'enabled'> {
  readonly name?: string;
  readonly camera: Camera;
  readonly isSelected: boolean;
}

function RegionShape({ kind, outline, enabled, name, camera, isSelected }: RegionProps): ReactElement {
  const corners = cornersOnScreen(camera, outline);
  const [x, y] = corners.reduce((best, corner) => ((corner[1] - best[1] || corner[0] - best[0]) < 0 ? corner : best));
  const path = `M${corners.join('L')}z`;
  return (
    <g className={`region region-${kind}`} data-enabled={enabled} data-selected={isSelected}>
      <path className="halo" d={path} />
      <path className="body" d={path} />
      {isSelected && corners.map(([x, y], k) => <rect key={k} x={x - 3} y={y - 3} width={6} height={6} />)}
      <text x={x} y={y - 6}>
        {name}
        {!enabled && ' (off)'}
      </text>
    </g>
  );
}

function Readout({ camera, verdict }: { camera: Camera; verdict: Verdict }): ReactElement | null {
  const box = fillBounds(verdict.added);
  const count = fillCount(verdict.illegal);
  const subject = fillCount(verdict.added) > 1 ? `${count.toLocaleString('en')} illegal` : 'Illegal';
  return box && <Size camera={camera} box={box} objection={verdict.objection && `${subject}: ${verdict.objection}`} />;
}

function Size({ camera, box, objection }: { camera: Camera; box: Box; objection?: string | null }): ReactElement {
  const unit = useProject((state) => state.design.unit);
  const { x0, y1 } = boxOnScreen(camera, box);
  const place = {
    left: Math.max(4, Math.min(camera.width - 220, x0)),
    top: Math.max(4, Math.min(camera.height - 30, y1 + 8)),
  };
  return (
    <output className="readout card" aria-label="Placement" style={place}>
      {tidy((box.x1 - box.x0) * unit)} × {microns(box.y1 - box.y0, unit)}
      {objection && <strong className="bad"> {objection}</strong>}
    </output>
  );
}

function cornersOnScreen(camera: Camera, outline: Outline): [number, number][] {
  const within = (at: number, length: number): number => Math.max(-MARGIN, Math.min(length + MARGIN, at));
  return Array.from({ length: outline.length / 2 }, (_, k) => {
    const { x, y } = toScreen(camera, { x: outline[2 * k], y: outline[2 * k + 1] });
    return [within(x, camera.width), within(y, camera.height)];
  });
}

function boxPath(camera: Camera, box: Box): string {
  const shown = intersect(
    boxOnScreen(camera, box),
    grow({ x0: 0, y0: 0, x1: camera.width, y1: camera.height }, MARGIN),
  );
  const [x0, y0, x1, y1] = [shown.x0, shown.y0, shown.x1, shown.y1].map((at) => at.toFixed(1));
  return isEmpty(shown) ? '' : `M${x0} ${y0}H${x1}V${y1}H${x0}z`;
}

function fillPath(camera: Camera, fills: Fill): string {
  const view = visibleBox(camera);
  const paths: string[] = [];
  for (const rects of fills) {
    for (let i = 0; i < rects.count; i++) {
      if (!rectOverlaps(rects, i, view)) continue;
      if (paths.push(boxPath(camera, rectAt(rects, i))) > MAX_OUTLINES)
        return boxPath(camera, fillBounds(fills) ?? view);
    }
  }
  return paths.join('');
}
