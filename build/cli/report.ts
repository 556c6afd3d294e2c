import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import {
  applyBaselineToViews,
  entriesFor,
  readBaseline,
  writeBaseline,
  type Entry,
} from '../check/baseline.ts';
import { selectModules, type Finding } from '../check/index.ts';
import { mergeFindings, nameOfView, type CheckedView, type MergedFinding } from '../check/merge.ts';
import { toSarif } from '../check/output/sarif.ts';
import { formatFindings, formatFixHint, formatStale, formatSummary } from '../check/output/terminal.ts';
import type { Rule } from '../check/rule.ts';
import { toFinding } from '../check/to-finding.ts';
import type { Task } from '../fix/index.ts';
import { pageAreaNamed } from '../shared/areas.ts';
import { distinct } from '../shared/collections.ts';
import { InternalError, isBuildError, isFileError, UsageError } from '../shared/errors.ts';
import { printable } from '../shared/format-diagnostic.ts';
import { count } from '../shared/wording.ts';
import { scriptsOf } from '../store/configuration/fallback/index.ts';
import { everyView } from '../store/files/index.ts';
import type { Store, View } from '../store/model.ts';
import type { Values } from './command.ts';
import { hasColour, printDiagnostics, printTrace, toJson } from './print.ts';
import { openViews, STORE_FLAGS } from './store-options.ts';

/** The flags of the commands that report findings. */
export const REPORT_FLAGS = {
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

type Options = Values<typeof REPORT_FLAGS> & { html?: boolean };

/** What a job that mends has done. */
export interface Mended {
  checked: CheckedView[];
  /** More keys for the JSON. */
  json: object;
  /** Paragraphs for the terminal. */
  texts: string[];
}

/** What one of those commands does in its own way. */
interface Job {
  name: string;
  /** It may pass a failure of ours to `onFailure` and go on, or throw it. */
  findingsOf(view: View, onFailure: (failure: InternalError) => void): Finding[];
  /** Those of its findings' codes that are not the checker's. */
  rules?: readonly Rule[];
  /** Mends the store first. The report is then about the store as that has left it. */
  mend?(task: Task): Promise<Mended>;
  /** Acts on what the baseline does not accept, and gives what is then to be reported. */
  act?(checked: CheckedView[]): CheckedView[];
  toHtml?(views: View[], findings: MergedFinding[]): string;
}

/** Opens the views, holds their findings against the baseline, and prints them. Resolves to the exit status. */
export async function report(job: Job, values: Options, operand: string | undefined): Promise<number> {
  refuseConflicts(job.name, values, operand);
  const {
    all,
    json,
    sarif,
    html,
    strict,
    baseline,
    info: listsInfo = false,
    out = operand,
    'update-baseline': isUpdate,
  } = values;
  const isForProgram = (json || sarif || html) && !out;
  const note = (text: string): void => console[isForProgram ? 'error' : 'log'](text);

  const entries = baseline && (!isUpdate || existsSync(baseline)) ? readBaseline(baseline) : [];
  const area = pageAreaNamed(values.area ?? 'frontend');
  const viewsOf = all ? everyView : (store: Store) => [store.view({ area, theme: values.theme })];
  const opened = await openViews(values.store, viewsOf, scriptsOf);
  const isSelected = selectModules(opened[0]!.store, values.module ?? []);
  warnOfDisabled(opened[0]!.store, values.module ?? []);
  const runs = opened.map((view) => runOn(view, job));
  const [failure] = runs.flatMap(({ failures }) => failures);
  const select = (some: CheckedView[]): CheckedView[] =>
    some.map(({ view, findings }) => ({ view, findings: findings.filter(isSelected) }));

  if (job.mend && failure) note('The run is not complete, so nothing was mended.');
  const wanted = (some: CheckedView[]): Finding[] =>
    applyBaselineToViews(select(some), entries).fresh.flatMap(({ findings }) => findings);
  const mended = failure ? undefined : await job.mend?.({ checked: runs, viewsOf, wanted });
  const checked = select(mended?.checked ?? runs);
  const views = checked.map(({ view }) => view);
  const total = mergeFindings(checked).length;

  // An entry does not say whose mixins its finding concerns, so one that accepts a selected finding counts too.
  const unused = new Set(applyBaselineToViews(checked, entries).stale);
  const isInScope = (entry: Entry): boolean =>
    views.some((view) => view.area === entry.area) && (isSelected(entry) || !unused.has(entry));
  let inScope = entries.filter(isInScope);
  if (baseline && isUpdate && failure)
    note(`The run is not complete, so ${printable(baseline)} was not written.`);
  else if (baseline && isUpdate) {
    inScope = entriesFor(checked);
    writeBaseline(baseline, [...entries.filter((entry) => !isInScope(entry)), ...inScope]);
    note(`Wrote ${count(total, 'finding')} to ${printable(baseline)}.`);
  }
  const { fresh: unaccepted, stale } = applyBaselineToViews(checked, inScope);
  const accepted = total - mergeFindings(unaccepted).length;
  const fresh = failure ? withFailures(unaccepted, runs) : (job.act?.(unaccepted) ?? unaccepted);
  const findings = mergeFindings(fresh);

  if (html) emit(job.toHtml!(views, findings), out);
  else if (sarif) emit(toSarif(views, findings, job.rules), out);
  else if (json && all) emit({ views: views.map(nameOfView), findings, ...mended?.json }, out);
  else if (json) emit({ ...nameOfView(views[0]!), findings: fresh[0]!.findings, ...mended?.json }, out);

  const inColour = hasColour(process.stdout);
  if (!isForProgram) for (const text of formatFindings(views, findings, { inColour, listsInfo })) note(text);
  for (const text of mended?.texts ?? []) note(text);
  if (stale.length > 0 && !failure) note(formatStale(stale));
  const hint = !isForProgram && job.name === 'check' && !job.mend && formatFixHint(views[0]!.store, findings);
  if (hint) note(hint);
  if (!isForProgram) note(formatSummary(views, findings, accepted, listsInfo));

  if (failure) {
    printTrace(failure);
    return 2;
  }
  const fails = ({ severity }: Finding): boolean =>
    severity === 'error' || (severity === 'warning' && !!strict);
  return findings.some(fails) ? 1 : 0;
}

interface Run extends CheckedView {
  failures: InternalError[];
}

function runOn(view: View, job: Job): Run {
  const failures: InternalError[] = [];
  try {
    return { view, failures, findings: job.findingsOf(view, (failure) => failures.push(failure)) };
  } catch (error) {
    if (error instanceof UsageError || isBuildError(error) || isFileError(error)) throw error;
    return { view, failures: [...failures, new InternalError(error, `running "${job.name}"`)], findings: [] };
  }
}

/** They are added last, so that no filter or baseline can take them out. */
function withFailures(checked: CheckedView[], runs: Run[]): CheckedView[] {
  return checked.map(({ view, findings }, index) => {
    const failed = runs[index]!.failures.map(({ problem: { file = view.store.root, message, fix } }) =>
      toFinding(view, 'internal-error', { severity: 'error', file, line: 1, message, fix }),
    );
    return { view, findings: [...findings, ...distinct(failed)] };
  });
}

function refuseConflicts(name: string, values: Options, operand: string | undefined): void {
  const { all, json, sarif, html, out, baseline } = values;
  const refuse = (fact: string): never => {
    throw new UsageError(`${fact} See "magemix ${name} --help".`);
  };
  if (operand !== undefined && (!(sarif || html) || out))
    refuse(`"magemix ${name}" does not take "${operand}".`);
  for (const flag of ['area', 'theme'] as const) {
    if (all && values[flag]) refuse(`--all covers every ${flag}, so give --all or --${flag}, not both.`);
  }
  if (json && sarif) refuse('Give --json or --sarif, not both.');
  if (html && (json || sarif)) refuse('Give --html without --json or --sarif.');
  if (out && !json && !sarif && !html)
    refuse(`--out needs --json${name === 'check' ? '' : ', --html'} or --sarif.`);
  if (values['update-baseline'] && !baseline) refuse('--update-baseline needs --baseline FILE.');
  const report = out ?? operand;
  if (report && baseline && path.resolve(report) === path.resolve(baseline)) {
    refuse('The report would overwrite the baseline.');
  }
}

/** "No findings" would otherwise read as if such a module worked. */
function warnOfDisabled(store: Store, names: string[]): void {
  const disabled = store.modules.filter(({ name, enabled }) => !enabled && names.includes(name));
  const warnings = disabled.map(({ name }) => ({
    message: `${name} is not enabled, so Magento does not load it, and it was not checked.`,
    fix: `Run "bin/magento module:enable ${name}" and "bin/magento setup:upgrade".`,
  }));
  printDiagnostics(warnings, 'warning');
}

function emit(data: object | string, file: string | undefined): void {
  const text = typeof data === 'string' ? data : toJson(data);
  if (!file) return console.log(text);
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, `${text}\n`);
}
