import path from 'node:path';
import { BuildError, InternalError } from '../shared/errors.ts';
import { oncePer } from '../shared/tracking.ts';
import { customFilesOf } from '../store/across/graph/index.ts';
import { appliedTo, isCustomised } from '../store/across/mixins/index.ts';
import { scriptsOf, templatesOf } from '../store/configuration/fallback/index.ts';
import { layoutAt } from '../store/configuration/layout/index.ts';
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
  const { checkView, checkMixin, checkScript, checkTemplate, checkCode, checkMarkup, checkLayout } = rule;
  const checks = checksOf(rule);

  if (checkView) yield* checks.view(view, prefix);
  yield* checks.configs(view, prefix);
  for (const target of checkMixin ? targets : []) yield* checks.mixins(view, target);
  for (const [id, file] of checkScript ? scriptsOf(view) : [])
    if (isWanted(file)) yield* checks.script(view, id);
  for (const [, file] of checkTemplate ? templatesOf(view) : [])
    if (isOwn(file)) yield* checks.template(view, file);
  for (const file of checkCode ? customFilesOf(view).code.filter(isWanted) : [])
    yield* checks.code(view, file);
  for (const file of checkMarkup ? customFilesOf(view).markup.filter(isOwn) : [])
    yield* checks.markup(view, file);
  for (const { file } of checkLayout ? customFilesOf(view).layouts : [])
    if (isOwn(file)) yield* checks.layout(view, file);
}

type Checks = Record<
  'view' | 'configs' | 'mixins' | 'script' | 'template' | 'code' | 'markup' | 'layout',
  (view: View, key: string) => Report[]
>;

/** A rule's checks, each cached by its subject, so that after an edit only those that it affects run again. */
const checksOf = oncePer((rule: Rule): Checks => {
  const guard = (view: View, file: string, check: () => Iterable<Report> | undefined): Report[] =>
    guardFor(view, rule.code)(file, () => check() ?? []);
  return {
    view: perView((view, prefix) =>
      guard(view, view.store.root, () => rule.checkView!(view, namedIn(view, prefix))),
    ),
    configs: perView((view, prefix) => [
      ...view.configFiles
        .filter(({ file }) => rule.checkConfig && (file.startsWith(prefix) || rule.mayAffect))
        .flatMap((source) => guard(view, source.file, () => rule.checkConfig!(view, source))),
      ...declarationsOf(view)
        .filter(({ target }) => namedIn(view, prefix).has(target))
        .flatMap((each) =>
          guard(view, each.source.file, () =>
            rule[each.enabled ? 'checkEnabled' : 'checkDisabled']?.(view, each),
          ),
        ),
    ]),
    mixins: perView((view, target) =>
      (isCustomised(view, target) ? appliedTo(view, target) : []).flatMap((mixin) =>
        guard(view, mixin.facts.file, () => rule.checkMixin!(view, mixin)),
      ),
    ),
    script: perView((view, id) => {
      const file = scriptsOf(view).get(id)!;
      return guard(view, file, () => rule.checkScript!(view, id, file));
    }),
    template: perView((view, file) => guard(view, file, () => rule.checkTemplate!(view, file))),
    code: perView((view, file) =>
      codeIn(view, file).flatMap((code) => guard(view, file, () => rule.checkCode!(view, code))),
    ),
    markup: perView((view, file) => guard(view, file, () => rule.checkMarkup!(view, file))),
    layout: perView((view, file) => guard(view, file, () => rule.checkLayout!(view, layoutAt(view, file)!))),
  };
});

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
