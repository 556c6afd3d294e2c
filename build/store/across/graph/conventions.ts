import { remember } from '../../../shared/collections.ts';
import { scriptsOf } from '../../configuration/fallback/index.ts';
import { textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';

const HEAD = /\bdefine\s*\(\s*\[([^[\]]{1,5000})\]\s*,\s*function\s*\(([^()]{1,2000})\)/;
const COMMENT = /\/\*[^]*?(?:\*\/|$)|\/\/.*/g;

/** For each parameter's name, the scripts that take each dependency under it. */
const namingOf = perView((view) => {
  const naming = new Map<string, Map<string, Set<string>>>();
  for (const file of scriptsOf(view).values()) {
    const [, list = '', parameters = ''] = HEAD.exec(textOf(view, file).slice(0, 10_000)) ?? [];
    const [ids, names] = [list, parameters].map((text) => text.replace(COMMENT, '').split(','));
    for (const [index, name] of names!.entries()) {
      const id = /['"]([^.'"][^'"]*)['"]/.exec(ids![index] ?? '')?.[1];
      const byId = remember(naming, name.trim(), () => new Map<string, Set<string>>());
      if (id) remember(byId, id, () => new Set()).add(file);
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
