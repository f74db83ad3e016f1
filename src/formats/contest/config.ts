import { InputError } from '../../design/input-error.ts';
import { readNetId } from '../fields.ts';
import type { InputFile } from '../input-file.ts';
import { LineReader } from '../line-reader.ts';
import { quote } from '../text.ts';
import type { Warnings } from '../warnings.ts';
import type { NetMention } from '../wires.ts';

/** Paths are as written, so relative to the config. */
export interface Config {
  readonly design: string;
  readonly rule: string;
  readonly process: string;
  readonly output: string | undefined;
  readonly critical: readonly NetMention[];
  /** Power nets too. */
  readonly ground: readonly NetMention[];
}

/** A key in any of the statement's spellings: `rule_file`, `rule file`, `critical net`. */
export const CONFIG_LINE =
  /^"?(design|output|rule|process|critical|power|ground)(?:[\s_-]*(?:file|nets?))?"?\s*[:=](.*)$/is;

export function readConfig(file: InputFile, warnings: Warnings): Config {
  const reader = new LineReader(file);
  const paths = new Map<string, string>();
  const critical: NetMention[] = [];
  const ground: NetMention[] = [];
  let list: NetMention[] | null = null;
  const readNets = (nets: NetMention[], first: number): void => {
    for (let k = first; k < reader.count; k++) nets.push({ id: readNetId(reader, k), place: reader.place() });
  };
  while (reader.next()) {
    const match = CONFIG_LINE.exec(reader.text());
    if (!match) {
      if (list && reader.isNumber(0)) readNets(list, 0);
      else {
        list = null;
        warnings.add(`${reader.place()}: ${quote(reader.text())} is not a known setting, and is left out.`, 'setting');
      }
      continue;
    }
    const key = match[1].toLowerCase();
    list = key === 'critical' ? critical : key === 'power' || key === 'ground' ? ground : null;
    if (list) {
      readNets(list, reader.count - (match[2].match(/[^\s,:="()]+/g)?.length ?? 0));
      continue;
    }
    const path = match[2].trim().replace(/^(["'])(.*)\1$/, '$2');
    if (!path) throw reader.unexpected(`the name of the ${key} file`, path);
    if ((paths.get(key) ?? path) !== path) throw reader.error(`a second ${key} file is named. Remove one of the two.`);
    paths.set(key, path);
  }
  const [design, rule, process] = ['design', 'rule_file', 'process_file'].map((key) => {
    const path = paths.get(key.replace('_file', ''));
    if (!path) throw new InputError(`${file.name}: expected a line "${key}: FILE", but found none.`);
    return path;
  });
  return { design, rule, process, output: paths.get('output'), critical, ground };
}
