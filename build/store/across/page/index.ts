export * from './contents.ts';
export * from './scripts.ts';
