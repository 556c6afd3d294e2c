export * from './csp.ts';
export * from './jquery-copies.ts';
export * from './jquery-removals.ts';
export * from './jquery.ts';
export * from './jshrink.ts';
export * from './minifier.ts';
export * from './translations.ts';
