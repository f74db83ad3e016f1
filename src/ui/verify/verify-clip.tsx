import { Radar } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { tidy } from '../../design/tidy.ts';
import type { Verification } from '../../engine/verify/verification.ts';
import { grow, intersect, type Box } from '../../geometry/box.ts';
import { visibleBox } from '../../render/camera.ts';
import { useProject } from '../../store/engine.ts';
import { useNavigation } from '../../store/navigation.ts';
import { startVerifying, stopVerifying, useVerifying } from '../../store/verifying.ts';
import { Dialog } from '../controls/dialog.tsx';
import { corner, counted } from '../format.ts';
import { Verdict } from './verdict.tsx';
import { VerifyButton } from './verify-button.tsx';

/** How far a clip reaches beyond the selected fills, in µm, so as to hold the wires that they load. */
const MARGIN = 4;

export function VerifyView(): ReactElement {
  const [start, dialog] = useClip();
  return (
    <section className="verify-view">
      <VerifyButton
        label="Verify the view with field solver"
        title="Work out the capacitance of the wires in view in 3-D. To verify a whole net, pick it."
        onStart={() => start(visibleBox(useNavigation.getState().camera))}
      />
      {dialog}
    </section>
  );
}

export function VerifySelection({ box }: { box(): Box }): ReactElement {
  const [start, dialog] = useClip();
  const unit = useProject((state) => state.design.unit);
  const isFilling = useProject((state) => state.filling !== null);
  return (
    <>
      <button
        className="button quiet"
        title="Verify with field solver: the wires round the selection"
        disabled={isFilling}
        onClick={() => start(grow(box(), MARGIN / unit))}
      >
        <Radar /> Verify
      </button>
      {dialog}
    </>
  );
}

/** What starts the solver on a box, and the dialog that shows it. */
function useClip(): [start: (box: Box) => void, dialog: ReactElement | null] {
  const die = useProject((state) => state.design.boundary);
  const [clip, setClip] = useState<Box | null>(null);
  const start = (box: Box): void => {
    const [x0, y0, x1, y1] = [box.x0, box.y0, box.x1, box.y1].map(Math.round);
    const inDie = intersect({ x0, y0, x1, y1 }, die);
    setClip(inDie);
    void startVerifying({ clip: inDie });
  };
  const close = (): void => {
    stopVerifying();
    setClip(null);
  };
  return [start, clip && <ClipDialog clip={clip} onClose={close} />];
}

function ClipDialog({ clip, onClose }: { clip: Box; onClose(): void }): ReactElement {
  const unit = useProject((state) => state.design.unit);
  const { latest, status, error } = useVerifying();
  const [width, height] = [clip.x1 - clip.x0, clip.y1 - clip.y0].map((side) => tidy(side * unit));
  return (
    <Dialog title="Verify with field solver" className="verify-clip" onClose={onClose}>
      {!error && (
        <p className="muted">
          A clip of {width} × {height} µm at {corner(clip, unit)}. The solver and the tables both see only the metal in
          it. {latest && contentsOf(latest)}
        </p>
      )}
      <Verdict />
      {!error && status !== 'done' && (
        <VerifyButton
          label="Start again"
          title="Verify this clip from the start"
          isRunning={status === 'running'}
          onStart={() => void startVerifying({ clip })}
        />
      )}
    </Dialog>
  );
}

function contentsOf({ nets, fills, among }: Verification): string {
  if (!among) return '';
  const all = counted(among.count, among.areCritical ? 'critical net' : 'signal net');
  const shown = among.count > nets.length ? `, of which these ${nets.length} have the most wire` : '';
  return `It has ${counted(fills, 'fill')} and ${all}${shown}.`;
}
