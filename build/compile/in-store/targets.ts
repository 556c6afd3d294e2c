import { fateOf, isAlsoOn } from '../../check/facts/targets.ts';
import type { View } from '../../store/model.ts';
import { describeAbsence } from './absence.ts';
import type { Installed } from './install.ts';
import { atTarget } from './places.ts';
import type { StoreProblem } from './problem.ts';

/** Finds the mixins that the loader would never apply. */
export function* checkTargets({ draft, mixins, views, isStale }: Installed): Generator<StoreProblem> {
  for (const mixin of mixins) {
    const { id, target, entry } = mixin;
    const faults = views(entry.area).map((view) => faultOf(view, target, id, isStale));
    // A mixin of both areas is of use if one of them has its target.
    const fault = faults.every(Boolean) && faults[0];
    if (fault) yield { ...atTarget(draft, mixin), ...fault };
  }
}

function faultOf(
  view: View,
  target: string,
  mixin: string,
  isStale: Installed['isStale'],
): StoreProblem | undefined {
  const fate = fateOf(view, target);
  const { file } = view.resolve(target);
  if (fate.is === 'missing' || (file && isStale(file))) {
    const { fact, fix } = describeAbsence(view, fate.is === 'missing' ? fate.absence : { why: 'unknown' });
    return { message: `The target "${target}" ${fact}.`, fix };
  }
  if (!('path' in fate) || isAlsoOn(view, fate.path, mixin)) return undefined;
  const reason = fate.is === 'remapped' ? 'the store replaces it with' : 'in this store it is an alias of';
  return {
    message: `A mixin on "${target}" would never be applied: ${reason} "${fate.path}".`,
    fix: `Use "${fate.path}".`,
  };
}
