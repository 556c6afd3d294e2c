import { writeFileSync } from 'node:fs';
import path from 'node:path';
import globals from 'globals';
import { openStore } from '../../build/store/index.ts';
import { MB_PER_MIB, median, type Result } from '../support/benchmark.ts';
import { interleave } from '../support/interleave.ts';
import { REPOSITORY } from '../support/project.ts';
import { runCommand, runNode, type Run } from '../support/store-commands.ts';

const ESLINT = path.join(REPOSITORY, 'bench/node_modules/eslint/bin/eslint.js');

/** `check` on a whole store, against ESLint with one rule on only the scripts of that store's extensions. */
export async function checkEslint(folder: string): Promise<Result> {
  const title = "check against ESLint's no-undef";
  const skipped = (why: string): Result => ({ title: `${title}: skipped, as ${why}`, rows: [], checks: [] });
  const given = process.env['MAGENTO_ROOT'];
  if (!given) return skipped('MAGENTO_ROOT is not set');
  const root = path.resolve(given);
  const scripts = extensionScripts(root);
  if (!scripts.length) return skipped('the store has no extensions with scripts');

  const config = path.join(folder, 'eslint.config.mjs');
  const languageOptions = { sourceType: 'script', globals: { ...globals.browser, ...globals.amd } };
  writeFileSync(
    config,
    `export default ${JSON.stringify([{ languageOptions, rules: { 'no-undef': 'error' } }])};`,
  );

  const { ours, eslint } = await interleave(15, {
    eslint: async () => lint(root, config, scripts),
    ours: async () => runCommand('check', root),
  });
  if (ours.some(({ output }) => !Array.isArray(JSON.parse(output).findings))) {
    throw new Error(`check has nothing to say of ${root}.`);
  }

  const [time, theirs] = [ours, eslint].map((runs) => runs.map(({ milliseconds }) => milliseconds));
  const peakOf = (runs: Run[]): number => Math.max(...runs.map(({ peakMiB }) => peakMiB)) * MB_PER_MIB;
  return {
    title,
    rows: [
      { label: 'magemix check', samples: time!, unit: 'ms' },
      { label: `ESLint on ${scripts.length} scripts`, samples: theirs!, unit: 'ms' },
    ],
    checks: [
      { label: 'check / ESLint', value: median(time!) / median(theirs!), atMost: 1 },
      { label: 'check, peak memory in MB', value: peakOf(ours), atMost: 500 },
      { label: 'ESLint, peak memory in MB', value: peakOf(eslint) },
    ],
  };
}

/** The scripts in `view/AREA/web` of the enabled modules that are not Magento's, relative to the store. */
function extensionScripts(root: string): string[] {
  const store = openStore(root);
  return store.modules
    .filter(({ name, enabled }) => enabled && !name.startsWith('Magento_'))
    .map(({ folder }) => path.join(folder, 'view'))
    .flatMap((view) => store.namesIn(view).flatMap((area) => store.list(path.join(view, area, 'web'))))
    .map((file) => store.relative(file))
    .filter((file) => file.endsWith('.js') && !file.includes('/node_modules/'));
}

/** Comments in the scripts could turn other rules on. Throws unless ESLint has been through every file. */
function lint(root: string, config: string, scripts: string[]): Run {
  const flags = ['--config', config, '--no-inline-config', '--no-warn-ignored', '--format', 'json'];
  const run = runNode([ESLINT, ...flags, ...scripts], {}, root);
  const { length } = JSON.parse(run.output);
  if (length !== scripts.length)
    throw new Error(`ESLint accounts for ${length} of ${scripts.length} scripts.`);
  return run;
}
