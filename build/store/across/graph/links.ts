import type { Span } from '../../../js/walk.ts';
import { perView, type MixinState, type Resolved, type View } from '../../model.ts';
import { listedIn } from '../../one-file/ids/index.ts';

/** A module that has to load before another can. */
export interface Link {
  to: Resolved;
  /** As the asking file writes it. */
  name: string;
  /** In the asking file. Missing if the configuration makes the link. */
  span?: Span | undefined;
  /** A `shim` dependency and a mixin itself load without mixins of their own. */
  via: 'define' | 'shim' | 'mixin';
}

/** What a module waits for before its factory runs. */
export function dependenciesOf(view: View, { id, file }: Pick<Resolved, 'id' | 'file'>): Link[] {
  return linksOf(view, `${id}\0${file ?? ''}`);
}

const linksOf = perView((view, key): Link[] => {
  const [id, file] = key.split('\0') as [string, string];
  const linkTo = (name: string, via: Link['via'], span?: Span): Link => ({
    name,
    via,
    span,
    to: view.resolve(name, id),
  });
  return [
    ...(file ? listedIn(view, file) : []).map((each) => linkTo(each.id, 'define', each)),
    ...shimDepsOf(view, id).map((name) => linkTo(name, 'shim')),
  ].filter(({ to }) => to.file && !to.plugin);
});

export function shimDepsOf(view: View, id: string): string[] {
  const shim = view.config.shim?.[id];
  const deps: unknown = Array.isArray(shim) ? shim : shim?.deps;
  return Array.isArray(deps) ? deps.map(String) : [];
}

/** The enabled mixins that load along with a module. */
export function mixinLinksOf(view: View, mixins: MixinState[]): Link[] {
  return mixins
    .filter(({ enabled }) => enabled)
    .map(({ id }): Link => ({ name: id, to: view.resolve(id), via: 'mixin' }))
    .filter(({ to }) => to.file);
}

/** All that these modules wait for, mixins aside, by path. Each has the chain of links that leads to it first. */
export function closureOf(view: View, starts: Resolved[]): Map<string, Link[]> {
  const chains = new Map<string, Link[]>(starts.map(({ path }) => [path, []]));
  const queue = [...starts];
  for (const module of queue) {
    for (const link of dependenciesOf(view, module)) {
      if (chains.has(link.to.path)) continue;
      chains.set(link.to.path, [...chains.get(module.path)!, link]);
      queue.push(link.to);
    }
  }
  return chains;
}

/** The closure of one id, itself included. */
export const loadsOf: (view: View, id: string) => Map<string, Link[]> = perView((view, id) =>
  closureOf(view, [view.resolve(id)]),
);
