import { perView, type Resolved, type View } from '../model.ts';
import { listedIn } from './imports.ts';

/** A module that has to load before another can. */
export interface Link {
  to: Resolved;
  /** As the asking file writes it. */
  name: string;
  /** In the asking file. Missing if the configuration makes the link. */
  line?: number | undefined;
  /** A `shim` dependency and a mixin itself load without mixins of their own. */
  via: 'define' | 'shim' | 'mixin';
}

type Asker = Pick<Resolved, 'id' | 'file'>;

const linksByAsker = perView(() => new Map<string, Link[]>());

/** What a module waits for before its factory runs. */
export function dependenciesOf(view: View, { id, file }: Asker): Link[] {
  const known = linksByAsker(view);
  const key = `${id}\0${file}`;
  if (known.has(key)) return known.get(key)!;

  const shim = view.config.shim?.[id];
  const shimmed: unknown = Array.isArray(shim) ? shim : shim?.deps;
  const links = [
    ...(file ? listedIn(view, file) : []).map(({ id: name, line }) => ({
      name,
      line,
      via: 'define' as const,
    })),
    ...(Array.isArray(shimmed) ? shimmed : []).map((name) => ({ name: String(name), via: 'shim' as const })),
  ]
    .map((link) => ({ ...link, to: view.resolve(link.name, id) }))
    .filter(({ to }) => to.file && !to.plugin);
  known.set(key, links);
  return links;
}

/** The enabled mixins that load along with a module. */
export function mixinLinksOf(view: View, { mixins }: Resolved): Link[] {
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
