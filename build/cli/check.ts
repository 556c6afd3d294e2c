import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import {
  applyBaselineToViews,
  entriesFor,
  readBaseline,
  writeBaseline,
  type Entry,
} from '../check/baseline.ts';
import { checkStore, selectModules, type Finding } from '../check/index.ts';
import { mergeFindings, nameOfView } from '../check/merge.ts';
import { toSarif } from '../check/output/sarif.ts';
import { formatFindings, formatStale, formatSummary } from '../check/output/terminal.ts';
import { UsageError } from '../shared/errors.ts';
import { printable } from '../shared/format-diagnostic.ts';
import { count } from '../shared/wording.ts';
import { scriptsOf } from '../store/graph/scripts.ts';
import { everyView } from '../store/themes.ts';
import { defineCommand, type Values } from './command.ts';
import { hasColour, toJson } from './print.ts';
import { openView, openViews, STORE_FLAGS } from './store-options.ts';

const FLAGS = {
  ...STORE_FLAGS,
  all: { help: 'Check both areas under every custom theme' },
  module: { value: 'NAME', multiple: true, help: 'Report only on this module or theme (repeatable)' },
  info: { help: 'List the info findings, which are otherwise only counted' },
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
    const {
      all,
      json,
      sarif,
      strict,
      baseline,
      info: listsInfo = false,
      out = operand,
      'update-baseline': isUpdate,
    } = values;
    const isForProgram = (json || sarif) && !out;
    const note = (text: string): void => console[isForProgram ? 'error' : 'log'](text);

    let entries = baseline && (!isUpdate || existsSync(baseline)) ? readBaseline(baseline) : [];
    const views = all
      ? await openViews(values.store, everyView, scriptsOf)
      : [await openView(values, scriptsOf)];
    const isSelected = selectModules(views[0]!.store, values.module ?? []);
    const isInScope = (entry: Entry): boolean =>
      views.some(({ area }) => area === entry.area) && isSelected(entry);
    const checked = views.map((view) => ({ view, findings: checkStore(view).filter(isSelected) }));
    const total = mergeFindings(checked).length;

    if (baseline && isUpdate) {
      entries = [...entries.filter((entry) => !isInScope(entry)), ...entriesFor(checked)];
      writeBaseline(baseline, entries);
      note(`Wrote ${count(total, 'finding')} to ${printable(baseline)}.`);
    }
    const { fresh, stale } = applyBaselineToViews(checked, entries.filter(isInScope));
    const findings = mergeFindings(fresh);

    if (sarif) emit(toSarif(views, findings), out);
    else if (json && all) emit({ views: views.map(nameOfView), findings }, out);
    else if (json) emit({ ...nameOfView(views[0]!), findings: fresh[0]!.findings }, out);

    const inColour = hasColour(process.stdout);
    if (!isForProgram)
      for (const text of formatFindings(views, findings, { inColour, listsInfo })) note(text);
    if (stale.length > 0) note(formatStale(stale));
    if (!isForProgram) note(formatSummary(views, findings, total - findings.length, listsInfo));

    const fails = ({ severity }: Finding): boolean =>
      severity === 'error' || (severity === 'warning' && !!strict);
    return findings.some(fails) ? 1 : 0;
  },
});

function refuseConflicts(values: Values<typeof FLAGS>, operand: string | undefined): void {
  const { all, json, sarif, out, baseline } = values;
  const refuse = (fact: string): never => {
    throw new UsageError(`${fact} See "magemix check --help".`);
  };
  if (operand !== undefined && (!sarif || out)) refuse(`"magemix check" does not take "${operand}".`);
  for (const flag of ['area', 'theme'] as const) {
    if (all && values[flag]) refuse(`--all covers every ${flag}, so give --all or --${flag}, not both.`);
  }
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
