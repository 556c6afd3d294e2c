import type { Edit, Finding } from '../check/finding.ts';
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

/**
 * The findings of one file that can be mended in one pass. Edits that only touch must wait too, as each was made for
 * the text as it is: two entries for one empty list would lack their comma.
 */
export function mendableTogether(text: string, findings: Finding[]): Finding[] {
  const toReplacement = replacerFor(text);
  const repairs = new Set<string>();
  const taken: Replacement[] = [];
  return findings.filter(({ edits }) => {
    const own = edits.map(toReplacement);
    if (repairs.has(JSON.stringify(own))) return true;
    if (own.some((a) => taken.some((b) => a.start <= b.end && b.start <= a.end))) return false;
    repairs.add(JSON.stringify(own));
    taken.push(...own);
    return true;
  });
}
