export * from './amd.ts';
export * from './code.ts';
export * from './defines.ts';
export * from './jquery-uses.ts';
export * from './this-value.ts';
export * from './under-loader.ts';
export * from './vendored.ts';
export * from './wrappers.ts';
