import { nearest } from '../shared/nearest.ts';
import { baseOf, unknownCallsIn } from '../store/across/classes/index.ts';
import { copyIn } from '../store/across/graph/index.ts';
import { shapesOf } from '../store/across/shapes/index.ts';
import type { View } from '../store/model.ts';
import { didYouMean } from './edits/did-you-mean.ts';
import { weigh } from './impact.ts';
import { atMethod, eachMethod, softenIfUnsure } from './method-rule.ts';
import type { Report } from './rule.ts';
import { describeCopy } from './wording.ts';

/** The part of `method-missing` that judges calls of `this.x()`. */
export const unknownCalls: ReturnType<typeof eachMethod> = eachMethod(function* (view, method) {
  for (const { name, span, holder } of unknownCallsIn(view, method)) {
    const base = baseOf(view, method);
    const copy = blameCopy(view, base?.file, name) ?? blameCopy(view, method.file, name);
    const near = nearest(name, holder.methods ?? []);
    const lack = base ? `neither it nor "${base.path}" has such a method` : 'it has no such method';
    const message = `${view.idOf(method.file)} calls "${name}" on this, but ${lack}. So "${method.name}" throws there.${copy?.cause ?? ''}`;
    const fix = copy?.fix ?? (near ? `Did you mean "${near}"?` : 'Add the method, or remove the call.');
    const report: Report = {
      ...atMethod(method, span),
      subject: [name, method.name],
      severity: 'error',
      message,
      fix,
      ...didYouMean(view, { file: method.file, span }, name, copy ? undefined : near),
    };
    yield weigh(view, softenIfUnsure(view, method, report), 'fails');
  }
});

/** What to say if `file` is a copy, and the file that it hides has the method. */
export function blameCopy(
  view: View,
  file: string | undefined,
  name: string,
): { cause: string; fix: string } | undefined {
  const copy = file && copyIn(view, file);
  if (!copy || !shapesOf(view).ofFile(copy.id, copy.hidden).members.has(name)) return undefined;
  return {
    cause: ` ${describeCopy(view, file, copy)} is the cause: the file that it hides has the method.`,
    fix: `Bring ${view.store.relative(file)} up to date with ${view.store.relative(copy.hidden)}, or replace that copy with a mixin.`,
  };
}
