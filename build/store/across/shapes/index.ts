export * from './library/absent-bases.ts';
export * from './model.ts';
export * from './shapes.ts';
export * from './sources.ts';
