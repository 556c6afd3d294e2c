import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Explanation } from '../explain/model.ts';
import { renderSearch } from '../explain/search/terminal.ts';
import { renderTerminal } from '../explain/terminal.ts';
import { UsageError } from '../shared/errors.ts';
import { printable } from '../shared/format-diagnostic.ts';
import type { View } from '../store/model.ts';
import { defineCommand } from './command.ts';
import { hasColour, printDiagnostics, toJson } from './print.ts';
import { openView, STORE_FLAGS } from './store-options.ts';

/** How many scripts a search lists. Working out the helper for each takes time. */
const MOST_FOUND = { text: 8, json: 30 };

export default defineCommand({
  operands: { help: '[ID...]', most: Infinity },
  flags: {
    ...STORE_FLAGS,
    search: { value: 'WORD', help: 'Find the script to hook, by a name or by text that shoppers see' },
    json: { help: 'Print JSON' },
    html: { help: 'Print one self-contained, searchable page' },
    out: { value: 'FILE', help: 'Write to this file instead' },
  },

  async run({ json, html, search, ...values }, operands) {
    if (json && html) throw new UsageError('Give --json or --html, not both.');
    if (search !== undefined) refuseBadSearch(search, operands, html);
    // People write `--html report.html`, and no module's id ends like that.
    const named = html && !values.out ? operands.find((each) => /^[^!]*\.html?$/i.test(each)) : undefined;
    const ids = operands.filter((each) => each !== named);
    const out = values.out ?? named;
    const inColour = !out && hasColour(process.stdout);

    const load = (): Promise<typeof import('../explain/index.ts')> => import('../explain/index.ts');
    const view = await openView(values, load);
    const explainer = await load();

    if (search !== undefined) {
      const result = explainer.search(view, search, json ? MOST_FOUND.json : MOST_FOUND.text);
      const faults = explainer.explainFaults(view);
      print(json ? toJson({ ...result, faults }) : renderSearch(result, inColour), out);
      if (!json) printFaults(view, faults);
      return 0;
    }

    const explanation = explainer.explain(view, ids);
    const text = html
      ? (await import('../explain/html/index.ts')).renderHtml(view, explanation, ids)
      : json
        ? toJson(explanation)
        : renderTerminal(explanation, inColour);
    print(text, out);
    if (!json) printFaults(view, explanation.faults);
    const isUnknown = (id: string): boolean => !view.resolve(id).file && !view.resolve(id).isExternal;
    return ids.some(isUnknown) ? 1 : 0;
  },
});

function refuseBadSearch(search: string, operands: string[], html: boolean | undefined): void {
  if (html) throw new UsageError('Give --search or --html, not both.');
  if (operands.length) {
    const words = [search, ...operands].join(' ');
    throw new UsageError(`--search takes no ids. Put several words in quotes: --search "${words}".`);
  }
  if (!/[\p{L}\p{N}]/u.test(search))
    throw new UsageError('--search needs a word with a letter or a digit in it.');
}

function print(text: string, out: string | undefined): void {
  if (out) {
    mkdirSync(path.dirname(out), { recursive: true });
    writeFileSync(out, `${text}\n`);
  }
  console.log(out ? `Wrote ${printable(out)}.` : text);
}

function printFaults({ store }: View, faults: Explanation['faults']): void {
  printDiagnostics(
    faults.map((fault) => ({ ...fault, file: path.join(store.root, fault.file) })),
    'warning',
  );
}
