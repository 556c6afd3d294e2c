export * from './amd.ts';
export * from './code.ts';
export * from './defines.ts';
export * from './vendored.ts';
