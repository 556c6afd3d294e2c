import { formatChain } from '../../shared/wording.ts';
import { findHangs } from '../../store/graph/hangs.ts';
import { dependenciesOf, loadsOf, type Link } from '../../store/graph/links.ts';
import type { Resolved } from '../../store/model.ts';
import { areasUsedBy, type Installed } from './install.ts';
import { atImport, inSource, type Place } from './places.ts';
import type { StoreProblem } from './problem.ts';

/** Finds the cycles that run through the store's modules and one of ours. */
export function* checkCycles(installed: Installed): Generator<StoreProblem> {
  const { draft, store, mixins, views } = installed;
  const isOurs = ({ file }: Resolved): boolean =>
    !!file && store.ownerOf(file)?.name === draft.project.module;

  function placeOf(from: Resolved, link: Link): Place {
    const linked = draft.compiled.linked.get(from.id);
    const [, specifier] = linked?.links.dependencies.find(([id]) => id === link.name) ?? [];
    return linked && specifier
      ? atImport(linked.module, specifier)
      : inSource(draft, from.file!, link.line ?? 1);
  }

  for (const view of areasUsedBy(draft.project).flatMap(views)) {
    for (const { target, links } of findHangs(view, [...new Set(mixins.map((mixin) => mixin.target))])) {
      const ring = [target, ...links.map(({ to }) => to)];
      // The import by which the ring leaves the project.
      const exit = links.findLastIndex((link, index) => link.via !== 'mixin' && isOurs(ring[index]!));
      if (exit < 0) continue;
      yield {
        ...placeOf(ring[exit]!, links[exit]!),
        message: `This import closes a cycle, so the page would hang with no error: ${formatChain(ring.map(({ path }) => path))}.`,
        fix: 'Load it with import() inside a hook, or use "import type".',
      };
    }

    for (const id of draft.compiled.linked.keys()) {
      const own = view.resolve(id);
      for (const link of isOurs(own) ? dependenciesOf(view, own) : []) {
        const back = isOurs(link.to) ? undefined : loadsOf(view, link.to.id).get(own.path);
        if (!back) continue;
        const chain = formatChain([own.path, ...[link, ...back].map(({ to }) => to.path)]);
        yield {
          ...placeOf(own, link),
          message: `These modules import each other, so RequireJS would give one of them undefined: ${chain}.`,
          fix: 'Load it with import() where it is used.',
        };
      }
    }
  }
}
