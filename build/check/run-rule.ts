import path from 'node:path';
import { BuildError, InternalError } from '../shared/errors.ts';
import { customFilesOf } from '../store/across/graph/index.ts';
import { appliedTo, isCustomised } from '../store/across/mixins/index.ts';
import { scriptsOf, templatesOf } from '../store/configuration/fallback/index.ts';
import { declarationsOf } from '../store/configuration/loader/index.ts';
import { perView, type MixinState, type View } from '../store/model.ts';
import { codeIn, isDepthLimit } from '../store/one-file/scripts/index.ts';
import type { Report, Rule } from './rule.ts';

/** All that a rule has to say about a view, or about the files in one folder and the targets that those name. */
export function* runRule(view: View, rule: Rule, folder = ''): Generator<Report> {
  const prefix = folder && folder + path.sep;
  const isOwn = (file: string): boolean => file.startsWith(prefix);
  const targets = namedIn(view, prefix);
  const isWanted = (file: string): boolean =>
    isOwn(file) || targets.values().some((target) => rule.mayAffect?.(view, file, target));
  const guard = guardFor(view, rule.code);
  const {
    checkView,
    checkConfig,
    checkMixin,
    checkScript,
    checkTemplate,
    checkCode,
    checkMarkup,
    checkLayout,
  } = rule;

  if (checkView) yield* guard(view.store.root, () => checkView(view, targets));
  for (const source of view.configFiles) {
    if (checkConfig && (isOwn(source.file) || rule.mayAffect))
      yield* guard(source.file, () => checkConfig(view, source));
  }
  for (const each of declarationsOf(view)) {
    const check = each.enabled ? rule.checkEnabled : rule.checkDisabled;
    if (check && targets.has(each.target)) yield* guard(each.source.file, () => check(view, each));
  }
  const customised = checkMixin ? [...targets].filter((target) => isCustomised(view, target)) : [];
  for (const mixin of customised.flatMap((target) => appliedTo(view, target))) {
    yield* guard(mixin.facts.file, () => checkMixin!(view, mixin));
  }
  for (const [id, file] of checkScript ? scriptsOf(view) : []) {
    if (isWanted(file)) yield* guard(file, () => checkScript!(view, id, file));
  }
  for (const [, file] of checkTemplate ? templatesOf(view) : []) {
    if (isOwn(file)) yield* guard(file, () => checkTemplate!(view, file));
  }
  for (const file of checkCode ? customFilesOf(view).code.filter(isWanted) : []) {
    for (const code of codeIn(view, file)) yield* guard(file, () => checkCode!(view, code));
  }
  for (const file of checkMarkup ? customFilesOf(view).markup.filter(isOwn) : []) {
    yield* guard(file, () => checkMarkup!(view, file));
  }
  for (const layout of checkLayout ? customFilesOf(view).layouts : []) {
    if (isOwn(layout.file)) yield* guard(layout.file, () => checkLayout!(view, layout));
  }
}

const namedIn = perView((view, prefix) => {
  const isNamed = ({ mentions }: MixinState): boolean =>
    !prefix || mentions.some(({ source }) => source.file.startsWith(prefix));
  return new Set([...view.targets].filter(([, states]) => states.some(isNamed)).map(([target]) => target));
});

/**
 * The reports of one check. If it meets a file that is unreadable or too deep, the gap is reported in turn, and the
 * checks after it still run. Any other error is thrown on as an InternalError.
 */
export function guarded(
  { store }: View,
  task: string,
  file: string,
  check: () => Iterable<Report>,
): Report[] {
  const reports: Report[] = [];
  try {
    for (const report of check()) reports.push(report);
  } catch (error) {
    const problem = error instanceof BuildError ? error.problems[0] : undefined;
    if (!problem && !isDepthLimit(store, file, error)) throw new InternalError(error, task, file);
    reports.push({
      severity: 'info',
      file: problem?.file ?? file,
      line: 1,
      message: `This rule could not finish here: ${problem?.message ?? 'The code is nested too deeply.'}`,
      fix: 'Check this by hand.',
    });
  }
  return reports;
}

/** `guarded` for a rule's checks. */
export function guardFor(
  view: View,
  code: string,
): (file: string, check: () => Iterable<Report>) => Report[] {
  return (file, check) => guarded(view, `running the rule "${code}"`, file, check);
}
