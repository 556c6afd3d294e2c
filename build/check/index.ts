import path from 'node:path';
import { compare, distinct } from '../shared/collections.ts';
import { InternalError, UsageError } from '../shared/errors.ts';
import { suggest } from '../shared/nearest.ts';
import type { Store, View } from '../store/model.ts';
import { RULES } from './rule-list.ts';
import { ABOUT_THE_RUN, type Finding } from './finding.ts';
import type { Report, Rule } from './rule.ts';
import { guardFor, runRule } from './run-rule.ts';
import { applySettings, type Outcome } from './settings/index.ts';
import { toFinding } from './to-finding.ts';

export { ABOUT_THE_RUN, type Finding } from './finding.ts';

export interface CheckOptions {
  /** The rules to run. All of them by default. */
  codes?: string[] | undefined;
  /** A module's folder. To save time, the rules pass over most of what has no bearing on that module. */
  folder?: string | undefined;
  /** Is told of each rule that fails, and the other rules still run. Without it, the first failure is thrown. */
  onFailure?: ((failure: InternalError) => void) | undefined;
  /** The view whose store has the `magemix.config.json`, if not the one that is checked. */
  configuredBy?: View | undefined;
}

/** The faults of one area and theme, ordered by file and line, with paths relative to the store. */
export function checkStore(view: View, options: CheckOptions = {}): Finding[] {
  const runIn = (other: View, code: string): Outcome =>
    runRules(other, { codes: [code], onFailure: options.onFailure });
  const { findings, failed } = runRules(view, options);
  return applySettings(view, findings, { ...options, failed, runIn }).sort(byPlace);
}

function runRules(view: View, { codes, folder, onFailure }: CheckOptions): Outcome {
  const failed: string[] = [];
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
        failed.push(rule.code);
        return [];
      }
    });
  }

  const found = findingsOf((rule) => runRule(view, rule, folder));
  const derived = folder ? [] : findingsOf((rule) => rule.checkFindings?.(view, found) ?? []);
  return { findings: distinct([...found, ...derived]), failed };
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
