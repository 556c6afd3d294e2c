import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Explanation } from '../explain/model.ts';
import { renderPage } from '../explain/page-terminal.ts';
import { renderSearch } from '../explain/search/terminal.ts';
import { renderTerminal } from '../explain/terminal.ts';
import { UsageError } from '../shared/errors.ts';
import { printable } from '../shared/format-diagnostic.ts';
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
    page: {
      value: 'HANDLE[,HANDLE]',
      help: 'Show what a page starts and loads. Name a component to get its XML',
    },
    json: { help: 'Print JSON' },
    html: { help: 'Print one self-contained, searchable page' },
    out: { value: 'FILE', help: 'Write to this file instead' },
  },

  async run({ json, html, page, search, ...values }, operands) {
    if (json && html) throw new UsageError('Give --json or --html, not both.');
    const modes = Object.entries({ search, page, html }).flatMap(([name, given]) =>
      given ? `--${name}` : [],
    );
    if (modes.length > 1) throw new UsageError(`Give ${modes[0]} or ${modes[1]}, not both.`);
    if (search) refuseBadSearch(search, operands);
    // People write `--html report.html`, and no module's id ends like that.
    const named = html && !values.out ? operands.find((each) => /^[^!]*\.html?$/i.test(each)) : undefined;
    const ids = operands.filter((each) => each !== named);
    const out = values.out ?? named;

    const load = (): Promise<typeof import('../explain/index.ts')> => import('../explain/index.ts');
    const view = await openView(values, load);
    const explainer = await load();

    function print<Data extends Pick<Explanation, 'faults'>>(
      data: Data,
      render: (data: Data, inColour: boolean) => string,
    ): void {
      write(json ? toJson(data) : render(data, !out && hasColour(process.stdout)), out);
      const faults = data.faults.map((fault) => ({ ...fault, file: path.join(view.store.root, fault.file) }));
      if (!json) printDiagnostics(faults, 'warning');
    }

    if (search) {
      const found = explainer.search(view, search, json ? MOST_FOUND.json : MOST_FOUND.text);
      print({ ...found, faults: explainer.explainFaults(view) }, renderSearch);
      return 0;
    }
    if (page) {
      print((await import('../explain/page.ts')).explainPage(view, page, ids), renderPage);
      return 0;
    }
    const asHtml = html && (await import('../explain/html/index.ts')).renderHtml;
    print(explainer.explain(view, ids), asHtml ? (data) => asHtml(view, data, ids) : renderTerminal);
    const isUnknown = (id: string): boolean => !view.resolve(id).file && !view.resolve(id).isExternal;
    return ids.some(isUnknown) ? 1 : 0;
  },
});

function refuseBadSearch(search: string, operands: string[]): void {
  if (operands.length) {
    const words = [search, ...operands].join(' ');
    throw new UsageError(`--search takes no ids. Put several words in quotes: --search "${words}".`);
  }
  if (!/[\p{L}\p{N}]/u.test(search))
    throw new UsageError('--search needs a word with a letter or a digit in it.');
}

function write(text: string, out: string | undefined): void {
  if (out) {
    mkdirSync(path.dirname(out), { recursive: true });
    writeFileSync(out, `${text}\n`);
  }
  console.log(out ? `Wrote ${printable(out)}.` : text);
}
