export * from './declared.ts';
export * from './members.ts';
export * from './model.ts';
export { rootOf, withDescendants } from './nodes.ts';
export * from './php-keys.ts';
export * from './references.ts';
export { textIn } from './settings.ts';
export * from './trees.ts';
