import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { renderPage } from '../explain/page-terminal.ts';
import { renderTerminal } from '../explain/terminal.ts';
import { UsageError } from '../shared/errors.ts';
import { printable } from '../shared/format-diagnostic.ts';
import { defineCommand } from './command.ts';
import { hasColour, printDiagnostics, toJson } from './print.ts';
import { openView, STORE_FLAGS } from './store-options.ts';

export default defineCommand({
  operands: { help: '[ID...]', most: Infinity },
  flags: {
    ...STORE_FLAGS,
    page: {
      value: 'HANDLE[,HANDLE]',
      help: 'Show what a page starts and loads. Name a component to get its XML',
    },
    json: { help: 'Print JSON' },
    html: { help: 'Print one self-contained, searchable page' },
    out: { value: 'FILE', help: 'Write to this file instead' },
  },

  async run({ json, html, page, ...values }, operands) {
    if (json && html) throw new UsageError('Give --json or --html, not both.');
    if (page && html) throw new UsageError('Give --page or --html, not both.');
    // People write `--html report.html`, and no module's id ends like that.
    const named = html && !values.out ? operands.find((each) => /^[^!]*\.html?$/i.test(each)) : undefined;
    const ids = operands.filter((each) => each !== named);
    const out = values.out ?? named;

    const load = (): Promise<typeof import('../explain/index.ts')> => import('../explain/index.ts');
    const view = await openView(values, load);
    const inColour = !out && hasColour(process.stdout);
    const explanation = page
      ? (await import('../explain/page.ts')).explainPage(view, page, ids)
      : (await load()).explain(view, ids);
    const text = json
      ? toJson(explanation)
      : 'handles' in explanation
        ? renderPage(explanation, inColour)
        : html
          ? (await import('../explain/html/index.ts')).renderHtml(view, explanation)
          : renderTerminal(explanation, inColour);

    if (out) {
      mkdirSync(path.dirname(out), { recursive: true });
      writeFileSync(out, `${text}\n`);
    }
    console.log(out ? `Wrote ${printable(out)}.` : text);
    if (!json) {
      const faults = explanation.faults.map((fault) => ({
        ...fault,
        file: path.join(view.store.root, fault.file),
      }));
      printDiagnostics(faults, 'warning');
    }
    const isUnknown = (id: string): boolean => !view.resolve(id).file && !view.resolve(id).isExternal;
    return !page && ids.some(isUnknown) ? 1 : 0;
  },
});
