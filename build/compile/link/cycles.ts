import type { Area } from '../../shared/areas.ts';
import type { Diagnostic } from '../../shared/diagnostic.ts';
import type { Links } from '../amd/links.ts';
import type { Module } from '../load/graph.ts';

export interface Linked {
  module: Module;
  links: Links;
  /** Where it is written, in the same order. */
  areas: Area[];
  paths: string[];
  /** The files that `bundle: true` has joined into it, its own first. */
  parts?: Linked[];
}

/**
 * Finds modules that wait for each other on one area's pages. A module waits for its imports,
 * and a target also waits for its mixins.
 */
export function findCycles(
  linked: Map<string, Linked>,
  mixinsOf: Map<string, string[]>,
  real: (id: string, importer: string) => string,
): Diagnostic[] {
  const problems: Diagnostic[] = [];
  const done = new Set<string>();

  function waitsFor(id: string): Iterator<string> {
    const imports = linked.get(id)?.links.dependencies.map(([next]) => real(next, id)) ?? [];
    return [...imports, ...(mixinsOf.get(id) ?? [])].values();
  }

  // A stack rather than recursion, as a chain of imports can be of any length.
  function visit(start: string): void {
    const path = [start];
    const pending = new Map([[start, waitsFor(start)]]);
    for (let id = path.at(-1); id !== undefined; id = path.at(-1)) {
      const next = pending.get(id)!.next();
      if (next.done) done.add(path.pop()!);
      else if (done.has(next.value)) continue;
      else if (pending.has(next.value))
        problems.push(...problemsOfCycle(path.slice(path.indexOf(next.value))));
      else {
        path.push(next.value);
        pending.set(next.value, waitsFor(next.value));
      }
    }
  }

  function problemsOfCycle(cycle: string[]): Diagnostic[] {
    const after = (index: number): string => cycle[(index + 1) % cycle.length]!;
    const target = cycle.findIndex((id, index) => mixinsOf.get(id)?.includes(after(index)));
    // The import that closes the ring, or the one that names the target.
    const ring = target < 0 ? cycle : [...cycle.slice(target + 1), ...cycle.slice(0, target)];
    const closing = cycle[Math.max(target, 0)]!;
    const last = linked.get(ring.at(-1) ?? closing);
    if (!last) return [];

    const { module, links } = last;
    const [, specifier = ''] = links.dependencies.find(([id]) => real(id, module.id) === closing) ?? [];
    const at = module.source.shape.requests.get(specifier) ?? { start: 0 };
    const chain = [...ring, closing].join(' → ');
    return [
      target < 0
        ? module.source.problem(
            at,
            `These modules import each other, so RequireJS would give one of them undefined: ${chain}.`,
            'Move what they share into a third file, or load one with import().',
          )
        : module.source.problem(
            at,
            `A mixin imports its own target, so the page would hang with no error: ${chain}.`,
            'Use the target that the mixin is given ("this" in a hook), "import type", or import() inside a hook.',
          ),
    ];
  }

  for (const id of linked.keys()) if (!done.has(id)) visit(id);
  return problems;
}
