import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { findPreset } from '../../design/presets/index.ts';
import { SeveralTopsError, type InputFile } from '../../formats/open.ts';
import { isTechnologyFile, writeTechnology } from '../../formats/technology/file.ts';
import { openPaths, readPaths } from '../load.ts';
import { TECH_OPTION, wholeNumber } from '../options.ts';
import { note, report } from '../terminal.ts';

/** Fixed, because a browser keeps what a page stores by its port. */
const DEFAULT_PORT = 5178;

export function addView(program: Command): void {
  program
    .command('view')
    .description('open the app in a browser, with these files')
    .argument('[file...]', 'the files of a design and its fill, or a folder or zip of them')
    .option('--port <n>', 'the port on 127.0.0.1; 0 picks a free one', wholeNumber(0, 65_535), DEFAULT_PORT)
    .option('--no-open', 'only print the address')
    .option(...TECH_OPTION)
    .option('--top <cell>', 'the cell to open, where a file has several top cells')
    .option('--json', 'print one JSON value')
    .addHelpText('after', '\nExample:\n  fillwright view circuit3.config circuit3.fill')
    .action(view);
}

async function view(
  paths: string[],
  options: { port: number; open: boolean; json?: boolean; tech?: string; top?: string },
): Promise<void> {
  const files = paths.length > 0 ? await filesToServe(paths, options) : [];
  const { serve } = await import('../server.ts');
  const pageFolder = fileURLToPath(new URL(/* @vite-ignore */ '../page', import.meta.url));
  const query = options.top ? `?top=${encodeURIComponent(options.top)}` : '';
  const url = (await serve(pageFolder, files, options.port)) + query;
  report(options.json, { url }, [`Fillwright is at ${url}`, 'Press Ctrl-C to stop.']);
  if (options.open) await openBrowser(url);
}

/** Opens them once here, so that a fault is reported in the terminal. A preset goes to the page as a file. */
async function filesToServe(
  paths: readonly string[],
  { tech, top }: { tech?: string; top?: string },
): Promise<InputFile[]> {
  const { files, opened } = await openPaths(paths, { tech, top }, false).catch((error: unknown) => {
    // The page asks which one.
    if (error instanceof SeveralTopsError) return { files: readPaths(paths, tech), opened: null };
    throw error;
  });
  const preset = tech === undefined ? undefined : findPreset(tech);
  if (!preset) return files;
  const bytes = writeTechnology(opened?.design.process ?? preset);
  return [...files.filter((file) => !isTechnologyFile(file)), { name: `${preset.name}.json`, bytes }];
}

async function openBrowser(url: string): Promise<void> {
  const { spawn } = await import('node:child_process');
  const opener = process.platform === 'darwin' ? 'open' : process.platform === 'win32' ? 'explorer' : 'xdg-open';
  spawn(opener, [url], { stdio: 'ignore', detached: true })
    .on('error', () => note('No browser could be started. Open that address in one.'))
    .unref();
}
