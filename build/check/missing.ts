import { absenceOf, capturesOf, deadEndsOf, type Missing } from '../store/across/graph/index.ts';
import type { Resolved, View } from '../store/model.ts';

/** Why what a file asks for is missing, unless the fault is in a `map` or `paths` entry, which is reported there. */
export function missingFor(view: View, resolved: Resolved): Missing | undefined {
  const absence = absenceOf(view, resolved);
  const bare = (path: string): string => path.replace(/\.html$/, '');
  if (!absence) return undefined;
  const redirected = [...deadEndsOf(view), ...capturesOf(view).flatMap(({ lost }) => lost)];
  return redirected.some(({ to }) => bare(to.path) === bare(resolved.path)) ? undefined : absence;
}

/** A module or theme that is absent may be an optional one, whose pages are absent too. */
export function mayBeOptional(absence: Missing): boolean {
  return 'module' in absence || 'theme' in absence;
}

export function fixForMissing(absence: Missing, optional: string): string {
  if ('meant' in absence && absence.meant) return `Did you mean "${absence.meant}"?`;
  if ('module' in absence) return `Install and enable ${absence.module}, or ${optional}.`;
  if ('area' in absence) return 'Move the file to view/base/web.';
  if ('theme' in absence) return 'Move the file into a module, or this use into that theme.';
  return 'Check the id. The code may have moved in this release.';
}
