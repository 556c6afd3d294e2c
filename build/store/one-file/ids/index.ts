export * from './ids.ts';
export * from './imports.ts';
export * from './local-requires.ts';
export * from './model.ts';
