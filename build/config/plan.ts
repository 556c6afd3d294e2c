import type { Area } from '../shared/areas.ts';
import { moduleOf } from '../shared/ids.ts';
import type { Mention, OwnMixin } from './own-mixins.ts';

/** What one area's file says about mixins. */
export interface MixinPlan {
  /** `config.mixins`. */
  states: Map<string, Map<string, boolean>>;
  /** By target, the orders that a literal cannot express. */
  placements: Map<string, Placement[]>;
}

/** One of our mixins, with the other modules' mixins that it must come after and before. */
export interface Placement {
  id: string;
  after: string[];
  before: string[];
}

/** Plans an area's file from each target's ordered mixins and the mentions that turn a mixin off. */
export function planMixins(
  area: Area,
  module: string,
  targets: Map<string, OwnMixin[]>,
  off: Mention[],
): MixinPlan {
  const plan: MixinPlan = { states: new Map(), placements: new Map() };

  for (const [target, ordered] of targets) {
    if (!ordered.some(({ entry }) => entry.area === area)) continue;
    const base = baseStates(ordered, module);
    const onPage = ordered.filter(({ entry }) => entry.area === area || entry.area === 'base');
    const inArea = onPage.filter(({ entry }) => entry.area === area);
    const here = new Map(inArea.map(({ id, entry }) => [id, !entry.isOff]));
    plan.states.set(target, area === 'base' ? base : here);

    const own = new Set(ordered.map(({ id }) => id));
    const wanted = new Set(onPage.map(({ id }) => id));
    const merged = [...new Set([...base.keys(), ...here.keys()])].filter((id) => wanted.has(id));
    const isForeign = (id: string): boolean => !own.has(id);
    // The literals fall short where a mixin of both areas needs a different place in each.
    if (onPage.some(({ id, entry }, index) => entry.appliedBefore.some(isForeign) || merged[index] !== id)) {
      const placements = onPage.map(({ id, entry }) => ({
        id,
        after: entry.appliedAfter.filter(isForeign),
        before: entry.appliedBefore.filter(isForeign),
      }));
      plan.placements.set(target, placements);
    }
  }

  for (const mention of off) {
    if (mention.area !== area) continue;
    const states = plan.states.get(mention.target) ?? new Map<string, boolean>();
    plan.states.set(mention.target, states.set(mention.id, false));
  }
  return plan;
}

/**
 * The base file merges first, and a first mention fixes a mixin's position. So a `false` there holds the
 * place of an area's mixin that must come before a base one.
 */
function baseStates(ordered: OwnMixin[], module: string): Map<string, boolean> {
  const states = new Map<string, boolean>();
  const end = ordered.findLastIndex(({ entry }) => entry.area === 'base') + 1;
  for (const { id, entry } of ordered.slice(0, end)) {
    // Someone else may have turned on a foreign id in the other area, where `false` would turn it off.
    if (entry.area === 'base' || moduleOf(id) === module)
      states.set(id, entry.area === 'base' && !entry.isOff);
  }
  return states;
}
