import { AREAS, type Area } from '../../shared/areas.ts';
import type { Linked } from './cycles.ts';

/** The areas whose folder each id's file goes to: `base` alone if it is needed there, else each that needs it. */
export function assignAreas(
  roots: { id: string; area: Area }[],
  linked: Map<string, Linked>,
): Map<string, Area[]> {
  const areas = new Map<string, Area[]>();

  // AREAS starts with `base`, so what is there already is not placed again.
  for (const area of AREAS) {
    const ids = new Set(roots.filter((root) => root.area === area).map(({ id }) => id));
    for (const id of ids) {
      const placed = areas.get(id) ?? [];
      if (placed.includes('base')) continue;
      areas.set(id, [...placed, area]);

      const links = linked.get(id)?.links;
      for (const [next] of links?.dependencies ?? []) ids.add(withoutPlugin(next));
      for (const next of Object.values(links?.lazy ?? {})) ids.add(withoutPlugin(next.id));
    }
  }
  return areas;
}

function withoutPlugin(id: string): string {
  return id.slice(id.indexOf('!') + 1);
}
