import { traceSegment, type TraceMap } from '@jridgewell/trace-mapping';
import type { Edit, Finding } from '../check/finding.ts';

/**
 * The source of a finding in the `lines` of a built script, as it was at the build. It has the edits too if they and
 * the finding lie in one stretch of a line, which is the same in the source.
 */
export function moveToSource(
  map: TraceMap,
  lines: string[],
  finding: Finding,
): { name: string; text: string; edits?: Edit[] } | undefined {
  const { line, edits } = finding;
  const ranges = [finding, ...edits];
  const start = Math.min(...ranges.filter((each) => each.line === line).map(({ column }) => column)) - 1;
  const segment = traceSegment(map, line - 1, start);
  if (!segment || segment.length === 1) return undefined;
  const [from, index, sourceLine, sourceColumn] = segment;
  const source = { name: map.sources[index] ?? '', text: map.sourcesContent![index] ?? '' };
  if (ranges.some((each) => each.line !== line || each.endLine !== line)) return source;

  const built = lines[line - 1]!.slice(from, Math.max(...ranges.map(({ endColumn }) => endColumn)) - 1);
  const written = source.text.split('\n')[sourceLine]?.slice(sourceColumn) ?? '';
  const offsets = offsetsOfSame(built, written);
  // New text with a quote could end a string of the source, if that has other quotes.
  const unsafe = written.startsWith(built) ? /[\r\n]/ : /[\r\n'"]/;
  const isMovable = ({ column, endColumn, text }: Edit): boolean =>
    [column, endColumn].every((each) => offsets.has(each - 1 - from)) && !unsafe.test(text);
  if (!edits.every(isMovable)) return source;

  const move = (column: number): number => sourceColumn + 1 + offsets.get(column - 1 - from)!;
  const moved = edits.map(({ column, endColumn, text }) => ({
    line: sourceLine + 1,
    column: move(column),
    endLine: sourceLine + 1,
    endColumn: move(endColumn),
    text,
  }));
  return { ...source, edits: moved };
}

/** Where each place of `built` is in `written`, or nothing unless that starts with the same code. Quotes may differ. */
function offsetsOfSame(built: string, written: string): Map<number, number> {
  const [ours, theirs] = [built, written].map((text) => text.match(/\\?[^]/g) ?? []);
  const offsets = new Map([[0, 0]]);
  let [here, there] = [0, 0];
  for (const [index, character] of ours!.entries()) {
    const other = theirs![index] ?? '';
    if (character !== other && ![character, other].every((each) => /['"]/.test(each))) return new Map();
    offsets.set((here += character.length), (there += other.length));
  }
  return offsets;
}
