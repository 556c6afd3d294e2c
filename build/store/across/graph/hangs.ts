import { findComponents } from '../../../shared/strong-components.ts';
import type { Resolved, View } from '../../model.ts';
import { dependenciesOf, mixinLinksOf, type Link } from './links.ts';

/** A cycle that RequireJS cannot break: its links lead from `target`, with its mixins, back to that. */
export interface Hang {
  target: Resolved;
  links: Link[];
}

/**
 * RequireJS breaks a cycle by handing one module `undefined`, but it cannot see through a loader plugin.
 * A module with mixins is loaded by the `mixins!` plugin, so a cycle through it never ends.
 */
export function findHangs(view: View, targets: string[]): Hang[] {
  const nodes = new Map<string, { module: Resolved; isMixed: boolean }>();

  function nodeOf({ to, via }: Pick<Link, 'to' | 'via'>): string {
    const isMixed = via === 'define' && to.mixins.some(({ enabled }) => enabled);
    const node = `${isMixed ? 'mixins!' : ''}${to.id}`;
    nodes.set(node, { module: to, isMixed });
    return node;
  }

  function linksOf(node: string): Link[] {
    const { module, isMixed } = nodes.get(node)!;
    return [...(isMixed ? mixinLinksOf(view, module.mixins) : []), ...dependenciesOf(view, module)];
  }

  const starts = targets.map((target) => nodeOf({ to: view.resolve(target), via: 'define' }));
  const components = findComponents(starts, (node) => linksOf(node).map(nodeOf));

  function wayBack(start: string, first: Link): Link[] | undefined {
    const chains = new Map([[nodeOf(first), [first]]]);
    for (const [node, chain] of chains) {
      if (node === start) return chain;
      if (components.get(node) !== components.get(start)) continue;
      for (const link of linksOf(node))
        if (!chains.has(nodeOf(link))) chains.set(nodeOf(link), [...chain, link]);
    }
    return undefined;
  }

  return starts.flatMap((start) => {
    const { module: target, isMixed } = nodes.get(start)!;
    if (!isMixed) return [];
    return linksOf(start).flatMap((first) => {
      const links = wayBack(start, first);
      return links ? [{ target, links }] : [];
    });
  });
}
