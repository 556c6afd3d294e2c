export * from './blocks.ts';
export * from './js-layout.ts';
export * from './layouts.ts';
export * from './merged-layout.ts';
export * from './settings.ts';
