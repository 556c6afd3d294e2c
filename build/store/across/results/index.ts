export * from './kinds.ts';
export * from './results.ts';
