import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Where `scripts/chromium.js` unpacks a browser of the project's own. */
export const OWN_FOLDER = fileURLToPath(new URL('../.cache/chromium', import.meta.url));

export const ADVICE = `The browser tests need Chromium or Chrome. Install one:
  Debian          sudo apt-get install chromium
  Fedora          sudo dnf install chromium
  Ubuntu          sudo snap install chromium
  macOS           brew install --cask google-chrome
  Windows         winget install Google.Chrome
or set CHROMIUM_PATH to the executable of one that you have.`;

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];

const USUAL_PLACES = [
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
  join(OWN_FOLDER, 'chromium'),
];

/** The browser's executable: from CHROMIUM_PATH, from PATH, or from a usual place. Undefined if there is none. */
export function findChromium() {
  const setting = process.env.CHROMIUM_PATH;
  if (setting && !existsSync(setting)) throw new Error(`CHROMIUM_PATH is ${setting}, but there is no such file.`);
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  return setting || [...onPath, ...USUAL_PLACES].find((path) => existsSync(path));
}
