export * from './data/index.ts';
export type {
  Answer,
  ExtraConfig,
  LogEntry,
  Reply,
  Route,
  SentRequest,
  StorefrontOptions,
  StorefrontWindow,
} from './model.ts';
export { StorefrontError } from './page/failures.ts';
export { createStorefront, type Storefront } from './storefront.ts';
export { test, type StorefrontFixtures } from './vitest/fixture.ts';
