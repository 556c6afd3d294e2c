import {
  LEAST_UPPER_BOUND,
  originalPositionFor,
  TraceMap,
  type SourceMapInput,
} from '@jridgewell/trace-mapping';
import path from 'node:path';
import type { SourceMap } from 'rolldown';

/** Where a place in generated code came from, or else the next place in its line. Both count from 1. */
export function originOf(
  map: SourceMapInput,
  { line, column }: { line: number; column: number },
): { file: string; line: number; column: number } | undefined {
  const trace = new TraceMap(map);
  const place = { line: Math.max(line, 1), column: Math.max(column - 1, 0) };
  const found = [place, { ...place, bias: LEAST_UPPER_BOUND } as const]
    .map((each) => originalPositionFor(trace, each))
    .find((each) => each.line !== null);
  return found && { file: found.source ?? '', line: found.line, column: found.column + 1 };
}

/** One of Rolldown's maps with absolute sources. It is a native object, whose fields a spread would miss. */
export function plainMap(map: SourceMap, folder: string): SourceMapInput {
  const { version, names, mappings, sourcesContent } = map;
  const sources = map.sources.map((each) => path.resolve(folder, each ?? ''));
  return { version, names, mappings, sourcesContent, sources } as SourceMapInput;
}
