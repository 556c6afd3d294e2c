export * from './dictionaries.ts';
export * from './hidden.ts';
export * from './locales.ts';
export * from './lookup.ts';
export * from './served.ts';
export * from './strays.ts';
export * from './templates.ts';
