import { targetStatusOf, isAlsoOn } from '../../store/mixins/target-status.ts';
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
  const status = targetStatusOf(view, target);
  const { file } = view.resolve(target);
  if (status.is === 'missing' || (file && isStale(file))) {
    const { fact, fix } = describeAbsence(
      view,
      status.is === 'missing' ? status.absence : { why: 'unknown' },
    );
    return { message: `The target "${target}" ${fact}.`, fix };
  }
  if (!('path' in status) || isAlsoOn(view, status.path, mixin)) return undefined;
  const reason = status.is === 'remapped' ? 'the store replaces it with' : 'in this store it is an alias of';
  return {
    message: `A mixin on "${target}" would never be applied: ${reason} "${status.path}".`,
    fix: `Use "${status.path}".`,
  };
}
