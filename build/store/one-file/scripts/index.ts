export * from './amd.ts';
export * from './code.ts';
export * from './defines.ts';
export * from './imports.ts';
export * from './under-loader.ts';
export * from './vendored.ts';
export * from './wrappers.ts';
