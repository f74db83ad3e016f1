import { execSync } from 'node:child_process';

/** Builds once for the tests that drive the page and the command line. `FILLWRIGHT_SKIP_BUILD=1` keeps the last build. */
export default function setup() {
  if (process.env.FILLWRIGHT_SKIP_BUILD) return;
  // Vitest sets NODE_ENV to "test", which would put React's development build in the page.
  execSync('npm run build', {
    env: { ...process.env, NODE_ENV: 'production' },
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}
