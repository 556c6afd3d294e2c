import { AREAS, type Area } from '../../shared/areas.ts';

/** The areas whose folder each file goes to: `base` alone if it is needed there, else each that needs it. */
export function assignAreas(
  roots: { source: string; area: Area }[],
  needsOf: (file: string) => string[],
): Map<string, Area[]> {
  const areas = new Map<string, Area[]>();

  // AREAS starts with `base`, so what is there already is not placed again.
  for (const area of AREAS) {
    const files = new Set(roots.filter((root) => root.area === area).map(({ source }) => source));
    for (const file of files) {
      const placed = areas.get(file) ?? [];
      if (placed.includes('base')) continue;
      areas.set(file, [...placed, area]);
      for (const next of needsOf(file)) files.add(next);
    }
  }
  return areas;
}
