/** What a test's process tells the plugin about a project that it has compiled. */
export interface Notice {
  project: string;
  testFile: string | undefined;
  /** Its own scripts. Empty if it did not compile. */
  sources: string[];
  /** What the compiler read or looked for. */
  files: string[];
  folders: string[];
}

/** The scripts that Vitest can measure, by their keys in the project, each with the name that it must run under. */
export type Measured = Record<string, { name: string; code: string; map: string }>;

/** A notice travels as the id of a module, which is all that a test's process can ask Vite for. */
export const NOTICE_PREFIX = 'virtual:magemix-notice/';

/** The global under which the plugin's setup file leaves Vitest's `import`. */
export const IMPORT_KEY: symbol = Symbol.for('magemix.import');

export function encode(value: unknown): string {
  return Buffer.from(JSON.stringify(value)).toString('base64url');
}

export function decode<Value>(text: string): Value {
  return JSON.parse(Buffer.from(text, 'base64url').toString());
}
