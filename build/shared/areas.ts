export const AREAS = ['base', 'frontend', 'adminhtml'] as const;

export type Area = (typeof AREAS)[number];

export const PAGE_AREAS = ['frontend', 'adminhtml'] as const;

export type PageArea = (typeof PAGE_AREAS)[number];

/** Whether some page loads both areas. */
export function areasMeet(one: Area, other: Area): boolean {
  return one === other || one === 'base' || other === 'base';
}
