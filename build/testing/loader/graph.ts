import { normalise, type Context } from './requirejs.ts';

/** Who waits for whom, among the modules that have not finished loading. */
export class Graph {
  /** What the mixin loader asked for on behalf of each target: the target, then its mixins. */
  readonly mixinRequests = new Map<string, string[]>();
  /** Why a module will never load. */
  readonly broken = new Map<string, Error>();
  /** The id under which each address was fetched. RequireJS fetches an address only once. */
  readonly fetchedAs = new Map<string, string>();
  readonly #context: Context;

  constructor(context: Context) {
    this.#context = context;
  }

  /** Says in words who wants a module: ", a mixin on X". */
  describeNeed(id: string): string {
    for (const [target, [, ...mixins]] of this.mixinRequests) {
      if (mixins.some((mixin) => normalise(this.#context, mixin) === id)) return `, a mixin on ${target},`;
    }
    const users = Object.values(this.#context.registry)
      .filter(({ map }) => map.isDefine && !map.prefix)
      .filter(({ map }) => this.#waitsFor(map.id).some((each) => plain(each) === id))
      .map(({ map }) => map.id);
    return users.length ? `, which ${users.join(' and ')} ${users.length > 1 ? 'need' : 'needs'},` : '';
  }

  /** Why a module has not loaded though nothing is on its way. Only a known fault is certain. */
  explain(wanted: string): { reason: Error | string; isCertain: boolean } {
    const id = normalise(this.#context, wanted);
    const seen = new Set<string>();
    let stuck = [id];

    const visit = (path: string[]): Error | string | undefined => {
      const last = path.at(-1)!;
      if (path.indexOf(last) < path.length - 1)
        return this.#describeCycle(wanted, path.slice(path.indexOf(last)));
      if (this.broken.has(last) || seen.has(last)) return this.broken.get(last);
      seen.add(last);
      const twin = this.#twinOf(last);
      if (twin) {
        return `${wanted} never loads: the file of ${last} has been loaded as ${twin}, and RequireJS does not fetch a file under a second id. A browser would hang here. Use one id, or alias it with map instead of paths.`;
      }
      const next = this.#waitsFor(last);
      if (!next.length) stuck = path;
      for (const each of next) {
        const found = visit([...path, each]);
        if (found) return found;
      }
      return undefined;
    };

    const viaPlugin = `mixins!${id}`;
    const reason = visit([
      viaPlugin in this.#context.registry || this.broken.has(viaPlugin) ? viaPlugin : id,
    ]);
    if (reason) return { reason, isCertain: true };
    const chain = names(stuck);
    const way = chain.length > 1 ? ` (${chain.join(' → ')})` : '';
    return {
      reason: `${wanted} never loads: it waits for ${chain.at(-1)}, which does not finish${way}.`,
      isCertain: false,
    };
  }

  /** The targets that have been asked for and have yet to get their mixins. */
  waiting(): string[] {
    return [...this.mixinRequests.keys()].filter((target) => {
      const pending = this.#context.registry[`mixins!${target}`];
      return pending && !pending.inited;
    });
  }

  /** All that a module waits for, directly or through others. */
  needsOf(id: string): Set<string> {
    const needs = new Set(this.#waitsFor(id));
    for (const need of needs) for (const each of this.#waitsFor(need)) needs.add(each);
    return needs;
  }

  /** The other id that took this one's file, if the file has run without defining this one. */
  #twinOf(id: string): string | undefined {
    const { registry, defined } = this.#context;
    const pending = registry[id];
    if (!pending?.fetched || pending.inited || pending.shim || pending.map.prefix) return undefined;
    const twin = this.fetchedAs.get(pending.map.url ?? '');
    return twin && twin !== id && twin in defined ? twin : undefined;
  }

  #waitsFor(id: string): string[] {
    const { registry, defined } = this.#context;
    const pending = registry[id];
    if (!pending) return [];
    const asked = pending.map.prefix === 'mixins' ? this.mixinRequests.get(pending.map.name) : undefined;
    const unlisted = asked ?? (pending.inited ? [] : (pending.shim?.deps ?? []));
    return [
      ...unlisted.map((each) => normalise(this.#context, each)),
      ...pending.depMaps.flatMap((each, index) =>
        typeof each === 'string' || pending.depMatched[index] ? [] : each.id,
      ),
    ].filter((each) => this.broken.has(each) || (each in registry && !(each in defined)));
  }

  #describeCycle(wanted: string, cycle: string[]): string {
    const start = cycle.findIndex(
      (id, index) => id.startsWith('mixins!') && plain(cycle[index + 1] ?? id) !== plain(id),
    );
    const chain = names(start < 0 ? cycle : [...cycle.slice(start, -1), ...cycle.slice(0, start + 1)]);
    const fact = start < 0 ? 'these wait for each other' : `the mixin ${chain[1]} depends on its own target`;
    return `${wanted} never loads, because of a cycle: ${fact} (${chain.join(' → ')}). A browser would hang here.`;
  }
}

function plain(id: string): string {
  return id.replace(/^mixins!|_unnormalized\d+$/g, '');
}

function names(path: string[]): string[] {
  return path.map(plain).filter((name, index, all) => name !== all[index - 1]);
}
