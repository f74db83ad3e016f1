import './net-settings.css';
import { useState, type ReactElement } from 'react';
import type { Budget, CriticalNet } from '../../design/design.ts';
import { tidy } from '../../design/tidy.ts';
import { allowance } from '../../engine/editing/budgets.ts';
import { edit } from '../../store/actions.ts';
import { useIsStale, useProject } from '../../store/engine.ts';
import { Checkbox } from '../controls/checkbox.tsx';
import { NumberField } from '../controls/number-field.tsx';
import { Segments } from '../controls/segments.tsx';
import { capacitance } from '../format.ts';

const FEMTOFARAD = 1e-15;

/** Whether a net is critical, and if so its weight, keep-off and budget. */
export function NetSettings({ net }: { net: number }): ReactElement {
  const unit = useProject((state) => state.design.unit);
  const entry = useProject((state) => state.settings.critical.find((candidate) => candidate.net === net));
  const set = (change: Partial<CriticalNet>): Promise<void> => edit({ kind: 'net', net, change });
  return (
    <div className="net-settings" role="group" aria-label="Net settings">
      <Checkbox
        checked={entry !== undefined}
        onChange={(critical) => edit({ kind: 'critical', nets: [net], critical })}
      >
        Critical
      </Checkbox>
      {entry && (
        <>
          <div className="pair">
            <NumberField
              label="Weight"
              unit="×"
              value={entry.weight}
              min={0}
              hint="Counts from the next fill"
              onCommit={(weight) => set({ weight })}
            />
            <NumberField
              label="Keep-off"
              unit="µm"
              value={(entry.keepOff ?? 0) * unit}
              min={0}
              max={1000}
              step={0.1}
              onCommit={(microns) => set({ keepOff: Math.round(microns / unit) || undefined })}
            />
          </div>
          <BudgetField key={net} net={net} budget={entry.budget} onChange={(budget) => set({ budget })} />
        </>
      )}
    </div>
  );
}

interface BudgetProps {
  readonly net: number;
  readonly budget: Budget | undefined;
  onChange(budget: Budget | undefined): void;
}

function BudgetField({ net, budget, onChange }: BudgetProps): ReactElement {
  const report = useProject((state) => state.capacitance.value);
  const isScore = useProject((state) => state.settings.technology.capacitance.kind === 'course');
  const isStale = useIsStale('capacitance');
  const [isRelative, setRelative] = useState(budget?.relative ?? true);
  const [before, after] = [report?.before, report?.after].map(
    (side) => side?.nets.find((entry) => entry.net === net)?.value,
  );
  const added = (after ?? 0) - (before ?? 0);
  const size = isRelative ? 0.01 : isScore ? 1 : FEMTOFARAD;
  const allowed = budget && allowance(budget, before ?? 0);
  const shown =
    budget?.relative === isRelative ? budget.added : isRelative ? (allowed ?? 0) / (before || 1) : (allowed ?? 0);
  const symbol = isScore ? 'score' : 'fF';
  const kind = isScore ? 'score' : 'farads';
  // A new budget starts from what the fill adds now, so that switching it on moves nothing.
  const present = Math.max(0, isRelative ? added / (before || 1) : added);
  const start = { added: tidy((Math.ceil((100 * present) / size) / 100) * size), relative: isRelative };
  return (
    <>
      <Checkbox checked={budget !== undefined} onChange={(isOn) => onChange(isOn ? start : undefined)}>
        Limit what fill may add
      </Checkbox>
      {allowed !== undefined && (
        <>
          <div className="pair budget">
            <NumberField
              label="Budget"
              unit={isRelative ? '%' : symbol}
              value={Number((shown / size).toPrecision(6))}
              min={0}
              step={0.1}
              onCommit={(value) => onChange({ added: tidy(value * size), relative: isRelative })}
            />
            <Segments
              label="Budget in"
              value={isRelative ? 'percent' : 'absolute'}
              choices={[
                ['percent', '%'],
                ['absolute', symbol],
              ]}
              onChange={(choice) => setRelative(choice === 'percent')}
            />
          </div>
          {after !== undefined && (
            <p className={added > allowed ? 'bad' : 'good'} aria-busy={isStale} data-testid="budget">
              {added > allowed
                ? `Missed by ${capacitance(kind, added - allowed)}.`
                : `Met, with ${capacitance(kind, allowed - added)} to spare.`}
            </p>
          )}
        </>
      )}
    </>
  );
}
