export * from './data/index.ts';
export type * from './model.ts';
export { StorefrontError } from './page/failures.ts';
export { createStorefront } from './storefront.ts';
export { test, type StorefrontFixtures } from './vitest/fixture.ts';
