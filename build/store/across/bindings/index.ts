export { isDefault } from './class-settings.ts';
export * from './contexts.ts';
export { drawingOf, regionsOf, type Drawing } from './drawing.ts';
export { componentsOfScript } from './holders.ts';
export type * from './model.ts';
export * from './outside.ts';
export * from './rendering.ts';
export * from './uses.ts';
export { valuesOf } from './values.ts';
