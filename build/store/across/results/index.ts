export * from './kinds.ts';
export * from './results.ts';
export * from './quote-moments.ts';
