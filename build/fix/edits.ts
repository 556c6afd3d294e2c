import type { Edit } from '../check/finding.ts';
import type { Replacement } from '../check/rule.ts';
import { distinct } from '../shared/collections.ts';

/** Identical edits are made once, and insertions at one place keep their order. Edits that overlap are an error. */
export function applyEdits(text: string, edits: Edit[]): string {
  return applyReplacements(text, edits.map(replacerFor(text)));
}

export function applyReplacements(text: string, replacements: Replacement[]): string {
  let [result, done] = ['', 0];
  for (const each of distinct(replacements).sort((a, b) => a.start - b.start || a.end - b.end)) {
    if (each.start < done) throw new RangeError(`Two edits overlap at offset ${each.start}.`);
    result += text.slice(done, each.start) + each.text;
    done = each.end;
  }
  return result + text.slice(done);
}

/** A function that turns the lines and columns of an edit into offsets into `text`. */
export function replacerFor(text: string): (edit: Edit) => Replacement {
  const starts = [0, ...text.matchAll(/\r\n?|\n/g).map((found) => found.index + found[0].length)];
  const offsetOf = (line: number, column: number): number => (starts[line - 1] ?? text.length) + column - 1;
  return (edit) => ({
    start: offsetOf(edit.line, edit.column),
    end: offsetOf(edit.endLine, edit.endColumn),
    text: edit.text,
  });
}
