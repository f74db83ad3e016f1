import type { ReactElement } from 'react';
import type { Metal, Process } from '../../design/process.ts';
import { tidy } from '../../design/tidy.ts';
import { NumberField } from '../controls/number-field.tsx';

const RULES = [
  ['minWidth', 'Smallest fill'],
  ['maxWidth', 'Largest fill'],
  ['fillSpace', 'Fill to fill'],
  ['wireSpace', 'Fill to wire'],
] as const;
const LIMITS = [
  ['windowDensity', 'min', 'Window min'],
  ['windowDensity', 'max', 'Window max'],
  ['dieDensity', 'min', 'Die min'],
  ['dieDensity', 'max', 'Die max'],
] as const;
const NO_LIMITS = { min: 0, max: 1 };

/** The figures of a process that are changed most. The file has the rest. */
export function RulesTable({
  process,
  onChange,
}: {
  process: Process;
  onChange(process: Process): void;
}): ReactElement {
  const { metals, active } = process;
  const change = (row: Metal, part: Partial<Metal>): void => {
    const changed = <Layer extends Metal>(layer: Layer): Layer => (layer === row ? { ...layer, ...part } : layer);
    onChange({ ...process, metals: metals.map(changed), ...(active && { active: changed(active) }) });
  };
  return (
    <table className="rules-table">
      <thead>
        <tr>
          <th>Layer</th>
          {[...RULES, ...LIMITS].map((column) => (
            <th key={column.join()}>{column.at(-1)}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {[...metals, ...(active ? [active] : [])].map((metal: Metal, k) => {
          const { name, rules } = metal;
          return (
            <tr key={k}>
              <th scope="row">{name}</th>
              {!rules && (
                <td className="muted" colSpan={RULES.length + LIMITS.length}>
                  Gets no fill
                </td>
              )}
              {rules &&
                RULES.map(([key, title]) => (
                  <td key={key}>
                    <NumberField
                      label={`${title} of ${name}`}
                      unit="µm"
                      value={rules[key]}
                      min={0}
                      step={0.01}
                      onCommit={(value) => change(metal, { rules: { ...rules, [key]: value } })}
                    />
                  </td>
                ))}
              {rules &&
                LIMITS.map(([key, end, title]) => (
                  <td key={title}>
                    <NumberField
                      label={`${title} of ${name}`}
                      unit="%"
                      value={100 * (metal[key] ?? NO_LIMITS)[end]}
                      min={0}
                      max={100}
                      onCommit={(value) =>
                        change(metal, { [key]: { ...NO_LIMITS, ...metal[key], [end]: tidy(value / 100) } })
                      }
                    />
                  </td>
                ))}
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
