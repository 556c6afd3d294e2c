import { BuildError } from '../shared/errors.ts';
import { scriptsOf } from '../store/graph/scripts.ts';
import { appliedOf } from '../store/mixins/applied.ts';
import { declarationsOf } from '../store/mixins/declarations.ts';
import type { View } from '../store/model.ts';
import { templatesOf } from '../store/views/templates.ts';
import type { Report, Rule } from './rule.ts';

/** All that a rule has to say about a view. */
export function* runRule(view: View, rule: Rule): Generator<Report> {
  const { checkView, checkConfig, checkEnabled, checkDisabled, checkMixin, checkScript, checkTemplate } =
    rule;
  if (checkView) yield* guarded(view.store.root, () => checkView(view));
  for (const source of checkConfig ? view.configFiles : [])
    yield* guarded(source.file, () => checkConfig!(view, source));
  for (const declaration of checkEnabled || checkDisabled ? declarationsOf(view) : []) {
    const check = declaration.enabled ? checkEnabled : checkDisabled;
    if (check) yield* guarded(declaration.source.file, () => check(view, declaration));
  }
  for (const mixin of checkMixin ? appliedOf(view) : [])
    yield* guarded(mixin.facts.file, () => checkMixin!(view, mixin));
  for (const [id, file] of checkScript ? scriptsOf(view) : [])
    yield* guarded(file, () => checkScript!(view, id, file));
  for (const [, file] of checkTemplate ? templatesOf(view) : [])
    yield* guarded(file, () => checkTemplate!(view, file));
}

/** The reports of one check. If it throws, the gap is reported in turn, and the checks after it still run. */
export function* guarded(file: string, check: () => Iterable<Report>): Generator<Report> {
  try {
    yield* check();
  } catch (error) {
    const problem = error instanceof BuildError ? error.problems[0] : undefined;
    const reason = problem?.message ?? (error instanceof Error ? error.message : String(error));
    yield {
      severity: 'info',
      file: problem?.file ?? file,
      line: 1,
      message: `This rule could not finish here: ${reason}`,
      fix: 'Check this by hand. If the file is sound, report it as a fault in magemix.',
    };
  }
}
