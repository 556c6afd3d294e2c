import { isDeepStrictEqual } from 'node:util';
import { openChecker } from '../../build/check/api.ts';
import { customFilesOf } from '../../build/store/across/graph/index.ts';
import { openStore } from '../../build/store/index.ts';
import { median, type Result } from '../support/benchmark.ts';
import { interleave } from '../support/interleave.ts';
import { runCommand } from '../support/store-commands.ts';

const ROUNDS = 15;

/** Checking again after an edit to one of the extensions' files, against a cold `check` of the store. */
export async function recheck(): Promise<Result> {
  const title = 'Checking again after an edit';
  const skipped = (why: string): Result => ({ title: `${title}: skipped, as ${why}`, rows: [], checks: [] });
  const given = process.env['MAGENTO_ROOT'];
  if (!given) return skipped('MAGENTO_ROOT is not set');
  const store = openStore(given);
  const { code, markup } = customFilesOf(store.view());
  const [scripts, templates] = [code.filter((file) => file.endsWith('.js')), markup];
  if (!scripts.length || !templates.length)
    return skipped('the store has no extensions with scripts and templates');

  const checker = openChecker(store.root);
  checker.check();
  const edits = new Map<string, string>();

  /** Each edit is to another file. It moves all the lines, and adds a fault. */
  function editor(files: string[], fault: string): () => Promise<number> {
    let round = 0;
    return async () => {
      const file = files[Math.floor((round++ * files.length) / (ROUNDS + 1))]!;
      edits.set(file, `${fault}\n${edits.get(file) ?? store.read(file)}`);
      const start = performance.now();
      checker.setText(file, edits.get(file));
      checker.check();
      return performance.now() - start;
    };
  }

  const { cold, script, template } = await interleave(ROUNDS, {
    cold: async () => runCommand('check', store.root).milliseconds,
    script: editor(scripts, "require(['Magento_Ui/js/absent']);"),
    template: editor(templates, '<div data-mage-init=\'{"Magento_Ui/js/absent": {}}\'></div>'),
  });

  const fresh = openChecker(store.root);
  for (const [file, text] of edits) fresh.setText(file, text);
  if (!isDeepStrictEqual(checker.check(), fresh.check()))
    throw new Error('Checking again gave other findings than a fresh check.');

  return {
    title,
    rows: [
      { label: 'magemix check', samples: cold, unit: 'ms' },
      { label: 'again, after an edit to a script', samples: script, unit: 'ms' },
      { label: 'again, after one to a template', samples: template, unit: 'ms' },
    ],
    checks: [
      { label: 'script / cold', value: median(script) / median(cold), atMost: 0.15 },
      { label: 'template / cold', value: median(template) / median(cold), atMost: 0.15 },
    ],
  };
}
