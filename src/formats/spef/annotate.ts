import type { Design } from '../../design/design.ts';
import { netNamed } from '../../design/net-names.ts';
import type { InputFile } from '../input-file.ts';
import { quote } from '../text.ts';
import type { Warnings } from '../warnings.ts';
import { readSpef } from './read.ts';

/** The design with each net's extracted capacitance, and with its pins where no DEF gave them. */
export function withSpef(design: Design, file: InputFile, warnings: Warnings): Design {
  const extracted = new Float64Array(design.netNames.length).fill(NaN);
  const netPins = design.netNames.map((_, net) => design.netPins?.[net] ?? '');
  for (const { name, line, farads, pins } of readSpef(file)) {
    const net = netNamed(design.netNames, name);
    if (net === undefined) {
      warnings.add(`${file.name}, line ${line}: net ${quote(name)} is not in the layout.`, 'SPEF net');
    } else {
      extracted[net] = farads;
      netPins[net] ||= pins;
    }
  }
  return { ...design, extracted, netPins };
}
