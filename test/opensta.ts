import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'vitest';

const STA = process.env.FILLWRIGHT_STA ?? 'sta';
const required = Boolean(process.env.CI);

export const hasOpenSta = spawnSync(STA, ['-version']).status === 0;

if (!hasOpenSta && !required) {
  process.stderr.write('OpenSTA was not found, so the tests that compare with it are left out.\n');
}

/** `test` for what needs OpenSTA: left out where it is absent, unless it is required, and then it fails. */
export const openStaTest = test.skipIf(!hasOpenSta && !required);

/** Runs a Tcl script in a fresh folder that holds `files`, and gives all that it printed. */
export function runOpenSta(script: string, files: Record<string, Uint8Array | string>): string {
  if (!hasOpenSta) throw new Error('OpenSTA is required, but was not found. Install it or set FILLWRIGHT_STA.');
  const folder = mkdtempSync(join(tmpdir(), 'fillwright-opensta-'));
  try {
    for (const [name, content] of Object.entries({ ...files, 'script.tcl': script }))
      writeFileSync(join(folder, name), content);
    const args = ['-no_init', '-no_splash', '-exit', 'script.tcl'];
    const run = spawnSync(STA, args, { cwd: folder, encoding: 'utf8', input: '', maxBuffer: 2 ** 28 });
    if (run.status !== 0) throw new Error(`OpenSTA failed: ${run.stdout}${run.stderr}`);
    return run.stdout + run.stderr;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/**
 * What OpenSTA makes of a SPEF, with a netlist and a library that are written straight from the DEF's and the LEFs'
 * text. Gives each net's wire capacitance in farads, by its name without escapes, and every other line as a complaint.
 */
export function annotate(def: string, lefs: string, spef: Uint8Array) {
  const log = runOpenSta(
    `read_liberty cells.lib
    read_verilog top.v
    link_design top
    read_spef -coupling_reduction_factor 1 top.spef
    foreach net [get_nets *] {
      puts "net [get_full_name $net] [$net wire_capacitance rise [sta::cmd_corner] max]"
    }\n`,
    { ...netlistOf(def, lefs), 'top.spef': spef },
  );
  const lines = log.split('\n').filter((line) => line.trim());
  const nets = lines.filter((line) => line.startsWith('net ')).map((line) => line.split(' '));
  return {
    farads: new Map(nets.map(([, name, value]) => [name.replaceAll('\\', ''), Number(value)])),
    complaints: lines.filter((line) => !line.startsWith('net ')),
  };
}

/** `top.v` and `cells.lib`. The cells have pins, and no timing. */
function netlistOf(def: string, lefs: string) {
  const items = (key: string): string[][] =>
    (new RegExp(`^${key} \\d+ ;([^]*?)^END ${key}`, 'm').exec(def)?.[1] ?? '')
      .split(/\s;/)
      .map((item) => item.trim().split(/\s+/).slice(1))
      .filter((words) => words.length > 0);
  const after = (words: string[], key: string) => (words.includes(key) ? words[words.indexOf(key) + 1] : undefined);
  const split = (name: string) => /^(.*[^\\])\[(\d+)\]$/.exec(name)?.slice(1) ?? [name];
  const escaped = (name: string) => `\\${name.replace(/\\(.)/g, '$1')} `;
  const signal = (name: string) =>
    escaped(split(name)[0]) +
    split(name)
      .slice(1)
      .map((bit) => `[${bit}]`)
      .join('');
  /** Scalars and buses, each with its declaration. */
  const declared = (names: string[], kind: (name: string) => string) => {
    const bits = new Map<string, { kind: string; all: number[] }>();
    for (const name of names) {
      const [stem, bit] = split(name);
      if (!bits.has(stem)) bits.set(stem, { kind: kind(name), all: [] });
      if (bit) bits.get(stem).all.push(Number(bit));
    }
    return [...bits].map(([stem, { kind, all }]) => ({ stem, kind, top: Math.max(-1, ...all), low: Math.min(...all) }));
  };

  const nets = items('NETS');
  const netNames = new Set(nets.map(([name]) => name));
  const pins = items('PINS').filter((words) => netNames.has(after(words, 'NET')));
  const directions = new Map(pins.map((words) => [words[0], after(words, 'DIRECTION')?.toLowerCase() ?? 'inout']));
  const ports = declared([...directions.keys()], (name) => directions.get(name));
  const wires = declared(
    [...netNames].filter((name) => !directions.has(name)),
    () => 'wire',
  );
  const connections = new Map<string, Map<string, string>>();
  for (const [net, ...words] of nets) {
    for (let at = 0; words[at] === '('; at += 4) {
      const [instance, pin] = words.slice(at + 1, at + 3);
      if (instance !== 'PIN') connections.set(instance, (connections.get(instance) ?? new Map()).set(pin, net));
    }
  }

  const used = items('COMPONENTS').filter(([name]) => connections.has(name));
  const cells = new Map(
    [...new Set(used.map(([, macro]) => macro))].map((macro) => {
      const text = new RegExp(`^MACRO ${macro}\\s([^]*?)^END ${macro}\\s`, 'm').exec(lefs)[1];
      const found = new Map(
        text
          .split(/^\s*PIN /m)
          .slice(1)
          .map((pin) => [pin.split(/\s/)[0], pin]),
      );
      const kind = (name: string) => /DIRECTION (\w+)/.exec(found.get(name))?.[1].toLowerCase() ?? 'inout';
      return [macro, declared([...found.keys()], kind)];
    }),
  );
  const instanceOf = ([name, macro]: string[]) => {
    const netOf = (pin: string) => signal(connections.get(name).get(pin) ?? `open ${name} ${pin}`.replace(/\W/g, '_'));
    const joined = cells.get(macro).flatMap(({ stem, top, low }) => {
      if (top < 0) return connections.get(name).has(stem) ? [`.${stem}(${netOf(stem)})`] : [];
      return [`.${stem}({${Array.from({ length: top - low + 1 }, (_, k) => netOf(`${stem}[${top - k}]`))}})`];
    });
    return `${macro} ${escaped(name)} (${joined.join(', ')});`;
  };
  const verilog = [
    `module top (${ports.map(({ stem }) => escaped(stem)).join(', ')});`,
    ...[...ports, ...wires].map(
      ({ stem, kind, top, low }) => `${kind} ${top < 0 ? '' : `[${top}:${low}]`} ${escaped(stem)};`,
    ),
    ...used.map(instanceOf),
    ...pins.flatMap((words) => {
      const sides = [words[0], after(words, 'NET')].map(signal);
      if (directions.get(words[0]) === 'input') sides.reverse();
      return sides[0] === sides[1] ? [] : [`assign ${sides.join(' = ')};`];
    }),
    'endmodule\n',
  ];

  const buses = [...cells.values()].flat().filter(({ top }) => top >= 0);
  const liberty = [
    'library (cells) { delay_model : table_lookup; time_unit : "1ps"; capacitive_load_unit (1, ff);',
    ...['rise', 'fall'].flatMap((edge) =>
      Object.entries({ input: 50, output: 50, slew_lower: 10, slew_upper: 90 }).map(
        ([kind, share]) => `${kind}_threshold_pct_${edge} : ${share};`,
      ),
    ),
    ...new Set(
      buses.map(({ top, low }) => `type (b${top}_${low}) { base_type : array; bit_from : ${top}; bit_to : ${low}; }`),
    ),
    ...[...cells].flatMap(([macro, own]) => [
      `cell (${macro}) {`,
      ...own.map(({ stem, kind, top, low }) =>
        top < 0
          ? `pin (${stem}) { direction : ${kind}; }`
          : `bus (${stem}) { bus_type : b${top}_${low}; direction : ${kind}; }`,
      ),
      '}',
    ]),
    '}\n',
  ];
  return { 'top.v': verilog.join('\n'), 'cells.lib': liberty.join('\n') };
}
