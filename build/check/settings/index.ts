import path from 'node:path';
import {
  coverageOf,
  isWithin,
  readCoverage,
  type Coverage,
  type IgnoreComment,
} from '../../js/ignore-comments.ts';
import { remember } from '../../shared/collections.ts';
import { customFilesOf } from '../../store/across/graph/index.ts';
import { everyView, isStock, textOf } from '../../store/files/index.ts';
import type { View } from '../../store/model.ts';
import { isBuilt } from '../../store/one-file/scripts/index.ts';
import { RULES } from '../rule-list.ts';
import type { Finding } from '../finding.ts';
import { toFinding } from '../to-finding.ts';
import { ignoresIn } from './comments.ts';
import { faultsOfComment } from './invalid.ts';
import { levelsOf, withLevels } from './levels.ts';

/** What the rules find in a view, with nothing silenced. */
export interface Outcome {
  findings: Finding[];
  /** The rules that failed. */
  failed: string[];
}

/** How the findings were made. */
interface Run extends Pick<Outcome, 'failed'> {
  /** The rules that were asked for. All of them by default. */
  codes?: string[] | undefined;
  /** The one module that was checked. */
  folder?: string | undefined;
  /** The view whose store has the configuration, if not the one that was checked. */
  configuredBy?: View | undefined;
  /** Runs one rule in another view. */
  runIn(view: View, code: string): Outcome;
}

/** In a file with one of these, the other rules may not have run. */
const UNREADABLE = ['syntax-error', 'config-invalid', 'xml-invalid'];

/**
 * The findings as the user wants them: without those that a comment silences, and at the levels of
 * `magemix.config.json`. With `run`, the comments' own faults are added.
 */
export function applySettings(view: View, findings: Finding[], run?: Run): Finding[] {
  const coverage = new Map<string, Coverage[]>();
  const isSilenced = (finding: Finding): boolean =>
    remember(coverage, finding.file, () =>
      coverageIn(view, path.resolve(view.store.root, finding.file)),
    ).some((each) => each.code !== 'internal-error' && silences(each, finding));
  const kept = findings.filter((finding) => !isSilenced(finding));
  return withLevels(run?.configuredBy ?? view, run ? [...kept, ...judgeComments(view, findings, run)] : kept);
}

function silences(coverage: Coverage, finding: Finding): boolean {
  return coverage.code === finding.code && isWithin(coverage, finding);
}

function coverageIn(view: View, file: string): Coverage[] {
  const text = textOf(view, file);
  if (isBuilt(view, file)) return readCoverage(text);
  return ignoresIn(view, file).flatMap((comment) => coverageOf(text, comment));
}

function* judgeComments(view: View, findings: Finding[], run: Run): Generator<Finding> {
  const { store } = view;
  const isAsked = (code: string): boolean => run.codes?.includes(code) ?? true;
  if (!isAsked('ignore-invalid') && !isAsked('ignore-unused')) return;
  const { code, markup, layouts } = customFilesOf(view);
  const files = new Set([
    ...code,
    ...markup,
    ...[...layouts, ...view.configFiles].map(({ file }) => file),
    path.join(store.root, 'app/etc/config.php'),
    ...findings.map(({ file }) => path.resolve(store.root, file)),
  ]);

  for (const file of files) {
    if (isStock(store, file) || (run.folder && !file.startsWith(run.folder + path.sep))) continue;
    // The build judges the comments of a built file, in its source.
    for (const comment of isBuilt(view, file) ? [] : ignoresIn(view, file)) {
      for (const report of isAsked('ignore-invalid') ? faultsOfComment(file, comment) : [])
        yield toFinding(view, 'ignore-invalid', report);
      // A run for one module does not find all that its files have.
      if (isAsked('ignore-unused') && !run.folder) yield* unusedCodesOf(view, file, comment, findings, run);
    }
  }
}

function* unusedCodesOf(
  view: View,
  file: string,
  comment: IgnoreComment,
  findings: Finding[],
  run: Run,
): Generator<Finding> {
  const name = view.store.relative(file);
  const levels = levelsOf(run.configuredBy ?? view);
  if (findings.some((each) => each.file === name && UNREADABLE.includes(each.code))) return;

  for (const [index, coverage] of coverageOf(textOf(view, file), comment).entries()) {
    const { code, span } = comment.codes[index]!;
    const isRun =
      code !== 'internal-error' &&
      RULES.some((rule) => rule.code === code) &&
      (run.codes?.includes(code) ?? true);
    const mayBeUsed = (outcome: Outcome): boolean =>
      outcome.failed.includes(code) ||
      outcome.findings.some((each) => each.file === name && silences(coverage, each));
    if (!isRun || levels.get(code) === 'off' || mayBeUsed({ findings, failed: run.failed })) continue;
    if (otherViewsOf(view, file).some((other) => mayBeUsed(run.runIn(other, code)))) continue;
    yield toFinding(view, 'ignore-unused', {
      severity: 'info',
      file,
      span,
      subject: [code],
      message: `This comment silences nothing: the next line has no "${code}" finding.`,
      fix: 'Remove it, or move it to the line above the finding.',
    });
  }
}

/** The other areas and themes that may have a finding in a file. */
function otherViewsOf(view: View, file: string): View[] {
  const owner = view.store.ownerOf(file);
  const isOfArea =
    owner && (owner.kind === 'theme' || file.startsWith(path.join(owner.folder, 'view', view.area, '/')));
  return everyView(view.store).filter(({ area, theme }) =>
    area === view.area ? theme !== view.theme : !isOfArea,
  );
}
