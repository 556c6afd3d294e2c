import { areasMeet } from '../shared/areas.ts';
import type { Faults } from './faults.ts';
import { nameMixin, type OwnMixin } from './own-mixins.ts';

/** `first` must be applied before the mixin that holds this, maybe because another module's lies between. */
interface Predecessor {
  first: OwnMixin;
  via?: string;
}

type Graph = Map<OwnMixin, Predecessor[]>;

/** One target's mixins in the order to apply them: as listed, except where a constraint says otherwise. */
export function orderMixins(listed: OwnMixin[], root: string, faults: Faults): OwnMixin[] {
  if (listed.length === 1) return listed;
  const graph = constraints(listed);
  const name = (mixin: OwnMixin): string => nameMixin(mixin, root);
  const overrides = listed.flatMap((mixin) => {
    const later = graph.get(mixin)!.find(({ first }) => first.index > mixin.index);
    return later ? [{ mixin, ...later }] : [];
  });
  if (overrides.length === 0) return listed;

  const waiting = new Set(listed);
  const ordered: OwnMixin[] = [];
  while (waiting.size > 0) {
    const next = firstReady(waiting, graph);
    if (!next) {
      const cycle = findCycle(waiting, graph);
      const steps = cycle.flatMap(({ first, via }) => (via ? [name(first), via] : [name(first)]));
      faults.errors.push({
        at: ['mixins', cycle[0]!.first.index],
        message: `The order of the mixins on ${listed[0]!.target} is a cycle: ${[...steps, steps[0]].join(' before ')}.`,
        fix: 'Remove one of these appliedAfter or appliedBefore ids.',
      });
      return listed;
    }
    waiting.delete(next);
    ordered.push(next);
  }

  for (const { mixin, first, via } of overrides) {
    faults.warnings.push({
      at: ['mixins', mixin.index],
      message: `${name(mixin)} is listed before ${name(first)} but is applied after it, ${via ? `as ${via} must lie between them` : 'as appliedAfter or appliedBefore asks'}.`,
      fix: 'List them in the order that they apply.',
    });
  }
  return ordered;
}

function constraints(mixins: OwnMixin[]): Graph {
  const graph: Graph = new Map(mixins.map((mixin) => [mixin, []]));
  const byId = Map.groupBy(mixins, ({ id }) => id);
  const befores = mixins.flatMap((first) => first.entry.appliedBefore.map((id) => ({ first, id })));
  const beforeId = Map.groupBy(befores, ({ id }) => id);

  function add(first: OwnMixin, second: OwnMixin, via?: string): void {
    if (areasMeet(first.entry.area, second.entry.area)) graph.get(second)!.push({ first, via });
  }

  for (const mixin of mixins) {
    for (const { first } of beforeId.get(mixin.id) ?? []) add(first, mixin);
    for (const id of mixin.entry.appliedAfter) {
      const own = byId.get(id);
      if (own) for (const first of own) add(first, mixin);
      else for (const { first } of beforeId.get(id) ?? []) add(first, mixin, id);
    }
  }
  return graph;
}

function firstReady(waiting: Set<OwnMixin>, graph: Graph): OwnMixin | undefined {
  for (const mixin of waiting) if (!graph.get(mixin)!.some(({ first }) => waiting.has(first))) return mixin;
  return undefined;
}

/** Every waiting mixin waits for another, so walking back from any of them must come round. */
function findCycle(waiting: Set<OwnMixin>, graph: Graph): Predecessor[] {
  const walked = new Map<OwnMixin, Predecessor>();
  let mixin = [...waiting][0]!;
  while (!walked.has(mixin)) {
    const step = graph.get(mixin)!.find(({ first }) => waiting.has(first))!;
    walked.set(mixin, step);
    mixin = step.first;
  }
  return [...walked.values()].slice([...walked.keys()].indexOf(mixin)).reverse();
}
