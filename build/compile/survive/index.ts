import type { SourceMapInput } from '@jridgewell/remapping';

export interface Survived {
  code: string;
  maps: SourceMapInput[];
  warnings: { offset: number; message: string; fix: string }[];
}

/** The interface of the last compiler step. It rewrites nothing yet. */
export function survive(code: string, _options: { minify: boolean }): Survived {
  return { code, maps: [], warnings: [] };
}
