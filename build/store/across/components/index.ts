export { APP } from './in-markup.ts';
export * from './members.ts';
export * from './model.ts';
export { perComponent, rootOf, withDescendants } from './nodes.ts';
export * from './php-keys.ts';
export { settingFromCode, textIn } from './settings.ts';
export * from './references.ts';
export * from './trees.ts';
