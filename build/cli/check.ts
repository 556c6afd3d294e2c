import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { applyBaseline, entryFor, readBaseline, writeBaseline, type Entry } from '../check/baseline.ts';
import { checkStore, selectModules, type Finding } from '../check/index.ts';
import { toSarif } from '../check/output/sarif.ts';
import { formatFindings, formatStale, formatSummary } from '../check/output/terminal.ts';
import { UsageError } from '../shared/errors.ts';
import { printable } from '../shared/format-diagnostic.ts';
import { count } from '../shared/wording.ts';
import { scriptsOf } from '../store/graph/scripts.ts';
import { defineCommand, type Values } from './command.ts';
import { hasColour, toJson } from './print.ts';
import { openView, STORE_FLAGS } from './store-options.ts';

const FLAGS = {
  ...STORE_FLAGS,
  module: { value: 'NAME', multiple: true, help: 'Report only on this module or theme (repeatable)' },
  strict: { help: 'Fail on warnings too' },
  json: { help: 'Print the findings as JSON' },
  sarif: { help: 'Print the findings as SARIF 2.1.0, or write them to the FILE that follows' },
  out: { value: 'FILE', help: 'Write the JSON or SARIF to this file' },
  baseline: { value: 'FILE', help: 'Leave out the findings that this file accepts' },
  'update-baseline': { help: 'Accept the present findings, by writing them to the baseline' },
} as const;

export default defineCommand({
  operands: { help: '[--sarif FILE]', most: 1 },
  flags: FLAGS,

  async run(values, [operand]) {
    refuseConflicts(values, operand);
    const { json, sarif, strict, baseline, out = operand, 'update-baseline': isUpdate } = values;
    const isForProgram = (json || sarif) && !out;
    const note = (text: string): void => console[isForProgram ? 'error' : 'log'](text);

    let entries = baseline && (!isUpdate || existsSync(baseline)) ? readBaseline(baseline) : [];
    const view = await openView(values, scriptsOf);
    const isSelected = selectModules(view.store, values.module ?? []);
    const isInScope = (entry: Entry): boolean => entry.area === view.area && isSelected(entry);
    const all = checkStore(view).filter(isSelected);

    if (baseline && isUpdate) {
      const accepted = all.map((finding) => entryFor(view.area, finding));
      entries = [...entries.filter((entry) => !isInScope(entry)), ...accepted];
      writeBaseline(baseline, entries);
      note(`Wrote ${count(accepted.length, 'finding')} to ${printable(baseline)}.`);
    }
    const { fresh, stale } = applyBaseline(view.area, all, entries.filter(isInScope));

    if (json || sarif) {
      const { area, theme } = view;
      emit(sarif ? toSarif(view, fresh) : { area, theme: theme?.name ?? null, findings: fresh }, out);
    }
    if (!isForProgram) for (const text of formatFindings(view, fresh, hasColour(process.stdout))) note(text);
    if (stale.length > 0) note(formatStale(stale));
    if (!isForProgram) note(formatSummary(view, fresh, all.length - fresh.length));

    const fails = ({ severity }: Finding): boolean =>
      severity === 'error' || (severity === 'warning' && !!strict);
    return fresh.some(fails) ? 1 : 0;
  },
});

function refuseConflicts(values: Values<typeof FLAGS>, operand: string | undefined): void {
  const { json, sarif, out, baseline } = values;
  const refuse = (fact: string): never => {
    throw new UsageError(`${fact} See "magemix check --help".`);
  };
  if (operand !== undefined && (!sarif || out)) refuse(`"magemix check" does not take "${operand}".`);
  if (json && sarif) refuse('Give --json or --sarif, not both.');
  if (out && !json && !sarif) refuse('--out needs --json or --sarif.');
  if (values['update-baseline'] && !baseline) refuse('--update-baseline needs --baseline FILE.');
  const report = out ?? operand;
  if (report && baseline && path.resolve(report) === path.resolve(baseline)) {
    refuse('The report would overwrite the baseline.');
  }
}

function emit(data: object, file: string | undefined): void {
  const text = toJson(data);
  if (!file) return console.log(text);
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, `${text}\n`);
}
