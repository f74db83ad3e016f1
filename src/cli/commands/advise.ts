import { InvalidArgumentError, type Command } from 'commander';
import { tidy } from '../../design/tidy.ts';
import { DEFAULT_SETTINGS, type AdviceSettings } from '../../timing/buffering/settings.ts';
import { designCommand, FILL_OPTION, type DesignOptions } from '../options.ts';

export interface AdviseOptions extends DesignOptions {
  readonly net?: string;
}

/** In Ω, fF, ps and percent. */
interface Flags {
  readonly driver: number[];
  readonly load: number[];
  readonly slew: number[];
  readonly buffer: number[];
  readonly sizes: number[];
  readonly yield?: number[];
  readonly variation: number[];
}

const MAX_SIZES = 16;

export function addAdvise(program: Command): void {
  const { driver, load, slew, buffer, sizes, variation } = DEFAULT_SETTINGS;
  const command = designCommand(
    program,
    'advise',
    'propose buffers and wire widths for a net, or for a tree in JSON',
    'top.def tech.lef cells.lef --net clk',
  )
    .option('--net <name>', 'the net of the design; without this, the file is a tree')
    .option(...FILL_OPTION);
  const add = (flags: string, about: string, parse: (text: string) => number[], usual: readonly number[]): void => {
    const shown = usual.map(tidy);
    command.addOption(command.createOption(flags, about).argParser(parse).default(shown, shown.join()));
  };
  add('--driver <ohm>', "the driver's resistance", numbers(1, 0, 1e9), [driver]);
  add('--load <fF>', 'the load of a sink', numbers(1, 0, 1e9), [load * 1e15]);
  const bound = (text: string): number[] => (text === 'none' ? [Infinity] : numbers(1, 0.001, 1e9)(text));
  add('--slew <ps|none>', 'the slowest edge at a sink or buffer', bound, [slew * 1e12]);
  add('--buffer <ohm,fF,ps>', 'resistance, input and delay of a buffer of size 1', numbers(3, 0, 1e9), [
    buffer.resistance,
    buffer.capacitance * 1e15,
    buffer.delay * 1e12,
  ]);
  add('--sizes <n,...>', 'the sizes of buffer to choose from', numbers(null, 0.01, 10_000), sizes);
  command.option('--yield <percent>', 'let buffers vary, and best serve this share of chips', numbers(1, 50, 99.99));
  add('--variation <percent,percent>', "σ of a buffer's resistance and delay, with --yield", numbers(2, 0, 30), [
    100 * variation.resistance,
    100 * variation.delay,
  ]);
  command.action(async (paths: string[], options: AdviseOptions & Flags) => {
    const { adviseOnNet, adviseOnTree } = await import('../advice.ts');
    return (options.net === undefined ? adviseOnTree : adviseOnNet)(paths, options, settingsOf(options));
  });
}

/** `count` is null for a list of any length. */
function numbers(count: number | null, least: number, most: number): (text: string) => number[] {
  return (text) => {
    const values = text.split(',').map((part) => Number(part.replace(/%$/, '').trim() || NaN));
    const fits = count === null ? values.length <= MAX_SIZES : values.length === count;
    if (fits && values.every((value) => value >= least && value <= most)) return values;
    const what = count === 1 ? 'a number' : `${count ?? `up to ${MAX_SIZES}`} numbers, with commas between,`;
    throw new InvalidArgumentError(`Give ${what} from ${least} to ${most.toLocaleString('en')}.`);
  };
}

function settingsOf({ driver, load, slew, buffer, sizes, variation, yield: share }: Flags): AdviceSettings {
  return {
    driver: driver[0],
    load: load[0] * 1e-15,
    slew: slew[0] * 1e-12,
    buffer: { resistance: buffer[0], capacitance: buffer[1] * 1e-15, delay: buffer[2] * 1e-12 },
    sizes,
    yield: share ? share[0] / 100 : null,
    variation: { ...DEFAULT_SETTINGS.variation, resistance: variation[0] / 100, delay: variation[1] / 100 },
  };
}
