import path from 'node:path';
import { compare, distinct } from '../shared/collections.ts';
import { InternalError, UsageError } from '../shared/errors.ts';
import { suggest } from '../shared/nearest.ts';
import { pagesOf } from '../store/across/graph/index.ts';
import { ownersOfMixin } from '../store/configuration/loader/index.ts';
import { textOf } from '../store/files/index.ts';
import type { Store, View } from '../store/model.ts';
import { rangeOf } from './range.ts';
import { RULES } from './rule-list.ts';
import type { Finding, Report, Rule } from './rule.ts';
import { guardFor, runRule } from './run-rule.ts';

export type { Finding } from './rule.ts';

export interface CheckOptions {
  /** The rules to run. All of them by default. */
  codes?: string[] | undefined;
  /** A module's folder. To save time, the rules pass over most of what has no bearing on that module. */
  folder?: string | undefined;
  /** Is told of each rule that fails, and the other rules still run. Without it, the first failure is thrown. */
  onFailure?: ((failure: InternalError) => void) | undefined;
}

/** The faults of one area and theme, ordered by file and line, with paths relative to the store. */
export function checkStore(view: View, { codes, folder, onFailure }: CheckOptions = {}): Finding[] {
  const known = RULES.map(({ code }) => code);
  const unknown = codes?.find((code) => !known.includes(code));
  if (unknown !== undefined) {
    throw new UsageError(`There is no rule "${unknown}". ${suggest(unknown, known) ?? ''}`.trim());
  }

  function findingsOf(check: (rule: Rule) => Iterable<Report>): Finding[] {
    return RULES.filter(({ code }) => !codes || codes.includes(code)).flatMap((rule) => {
      try {
        const reports = guardFor(view, rule.code)(view.store.root, () => check(rule));
        return reports.map((report) => toFinding(view, rule.code, report));
      } catch (error) {
        if (!onFailure || !(error instanceof InternalError)) throw error;
        onFailure(error);
        return [];
      }
    });
  }

  const found = findingsOf((rule) => runRule(view, rule, folder));
  const derived = folder ? [] : findingsOf((rule) => rule.checkFindings?.(view, found) ?? []);
  return distinct([...found, ...derived]).sort(byPlace);
}

export function toFinding(view: View, code: string, report: Report): Finding {
  const { store } = view;
  const { severity, file, target, mixin, mixins, module, subject = [], affects = [], message, fix } = report;
  const owners = new Set([
    ...(mixin ? ownersOfMixin(view, mixin, target) : []),
    ...affects.flatMap((id) => ownersOfMixin(view, id)),
  ]);
  const concerns = [...owners].filter((name) => name !== store.ownerOf(file)?.name);
  const about = Object.entries({ target, mixin, mixins, module }).filter(([, value]) => value !== undefined);
  return {
    code,
    severity,
    file: store.relative(file) || '.',
    ...rangeOf(textOf(view, file), report),
    ...Object.fromEntries(about),
    ...(concerns.length > 0 && { concerns }),
    subject,
    pages: report.pages ?? pagesOf(view, (mixin && target && view.resolve(target).file) || file),
    message,
    fix,
    edits: [],
  };
}

/** The mildest first. */
export function bySeverity(a: Pick<Finding, 'severity'>, b: Pick<Finding, 'severity'>): number {
  const order = ['info', 'warning', 'error'];
  return order.indexOf(a.severity) - order.indexOf(b.severity);
}

export function byPlace(a: Finding, b: Finding): number {
  const [left, right] = [a, b].map((each) => JSON.stringify(each)) as [string, string];
  return compare(a.file, b.file) || a.line - b.line || compare(left, right);
}

/** These say that the run itself cannot be trusted, whichever module it is for. */
export const ABOUT_THE_RUN: string[] = [
  'internal-error',
  'module-missing',
  'not-read',
  'theme-ambiguous',
  'theme-unsupported',
];

type Selector = (finding: Pick<Finding, 'code' | 'file' | 'mixin' | 'module' | 'concerns'>) => boolean;

/** Picks the findings in the files of these modules or themes, or about their mixins. No names pick all. */
export function selectModules(store: Store, names: string[]): Selector {
  const known = [...store.modules, ...store.themes].map(({ name }) => name);
  for (const name of names) {
    if (known.includes(name)) continue;
    throw new UsageError(`The store has no module "${name}". ${suggest(name, known) ?? ''}`.trim());
  }
  if (names.length === 0) return () => true;

  return ({ code, file, mixin, module, concerns = [] }) =>
    ABOUT_THE_RUN.includes(code) ||
    [module, ...concerns, mixin?.split('/')[0], store.ownerOf(path.resolve(store.root, file))?.name].some(
      (name) => name !== undefined && names.includes(name),
    );
}
