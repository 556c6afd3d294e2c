import { remember } from '../../../shared/collections.ts';
import { scriptsOf } from '../../configuration/fallback/index.ts';
import { perView, type View } from '../../model.ts';
import { listedIn } from '../../one-file/ids/index.ts';

const namedIn = perView((view, file) =>
  listedIn(view, file).flatMap(({ id, parameter }) =>
    parameter && !isMinifiersName(parameter) && id[0] !== '.' ? { id, parameter } : [],
  ),
);

/** For each parameter's name, the scripts that take each dependency under it. */
const namingOf = perView((view) => {
  const naming = new Map<string, Map<string, Set<string>>>();
  for (const file of scriptsOf(view).values()) {
    for (const { id, parameter } of namedIn(view, file)) {
      const byId = remember(naming, parameter, () => new Map<string, Set<string>>());
      remember(byId, id, () => new Set()).add(file);
    }
  }
  return naming;
});

/** The ids that two or more scripts, other than `file`, take under this name. The most usual comes first. */
export function usualIdsFor(view: View, name: string, file: string): string[] {
  return [...(namingOf(view).get(name) ?? [])]
    .filter(([, files]) => files.size - Number(files.has(file)) > 1)
    .sort(([, a], [, b]) => b.size - a.size)
    .map(([id]) => id);
}

/** One letter says nothing of what was meant, however many scripts happen to agree on it. */
export function isMinifiersName(name: string): boolean {
  return /^[a-z]$/i.test(name);
}
