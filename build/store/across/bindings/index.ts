export * from './contexts.ts';
export { drawingOf, regionsOf, type Drawing } from './drawing.ts';
export * from './model.ts';
export * from './outside.ts';
export * from './uses.ts';
