export * from './bindings.ts';
export * from './branches.ts';
export { hasHole, HOLE, type PhpBlock } from './holes.ts';
export * from './html.ts';
export * from './init.ts';
export * from './json.ts';
export * from './php-template.ts';
export * from './self-closed.ts';
export * from './xml-tree.ts';
