import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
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
    json: { help: 'Print JSON' },
    html: { help: 'Print one self-contained, searchable page' },
    out: { value: 'FILE', help: 'Write to this file instead' },
  },

  async run({ json, html, ...values }, operands) {
    if (json && html) throw new UsageError('Give --json or --html, not both.');
    // People write `--html report.html`, and no module's id ends like that.
    const named = html && !values.out ? operands.find((each) => /^[^!]*\.html?$/i.test(each)) : undefined;
    const ids = operands.filter((each) => each !== named);
    const out = values.out ?? named;

    const load = (): Promise<typeof import('../explain/index.ts')> => import('../explain/index.ts');
    const view = await openView(values, load);
    const explanation = (await load()).explain(view, ids);
    const text = html
      ? (await import('../explain/html/index.ts')).renderHtml(view, explanation)
      : json
        ? toJson(explanation)
        : renderTerminal(explanation, !out && hasColour(process.stdout));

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
    return ids.some(isUnknown) ? 1 : 0;
  },
});
