import { createHash } from 'node:crypto';
import { mkdir, readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import type { TableStore } from '../capacitance/doe/table.ts';
import { writeOutput } from './disk.ts';
import { warn } from './terminal.ts';

function cacheFolder(): string {
  const { XDG_CACHE_HOME: chosen, LOCALAPPDATA: windows } = process.env;
  if (chosen && isAbsolute(chosen)) return join(chosen, 'fillwright');
  if (process.platform === 'win32' && windows) return join(windows, 'fillwright', 'Cache');
  return join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache', 'fillwright');
}

/** A file for each table, in the user's cache folder. Without one the tables are only made again. */
export function tableCache(folder: () => string = cacheFolder): TableStore {
  const pathOf = (key: string): string =>
    join(folder(), `fill-table-${createHash('sha256').update(key).digest('hex').slice(0, 24)}.json`);
  let hasFailed = false;
  return {
    read: async (key) => readFile(pathOf(key), 'utf8'),
    async write(key, text) {
      if (hasFailed) return;
      try {
        await mkdir(folder(), { recursive: true });
        await writeOutput(pathOf(key), [text]);
      } catch (error) {
        hasFailed = true;
        warn(`The fill tables cannot be kept for the next run. ${(error as Error).message}`);
      }
    },
  };
}
