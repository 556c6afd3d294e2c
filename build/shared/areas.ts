import { UsageError } from './errors.ts';

export const AREAS = ['base', 'frontend', 'adminhtml'] as const;

export type Area = (typeof AREAS)[number];

export const PAGE_AREAS = ['frontend', 'adminhtml'] as const;

export type PageArea = (typeof PAGE_AREAS)[number];

/** The area that a user has named. Any other name is a UsageError. */
export function pageAreaNamed(name: string): PageArea {
  const area = PAGE_AREAS.find((each) => each === name);
  if (!area) throw new UsageError(`There is no area "${name}". Use ${PAGE_AREAS.join(' or ')}.`);
  return area;
}

/** Whether some page loads both areas. */
export function areasMeet(one: Area, other: Area): boolean {
  return one === other || one === 'base' || other === 'base';
}
