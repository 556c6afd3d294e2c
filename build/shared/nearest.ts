import { distance } from 'fastest-levenshtein';

/** The candidate that `word` is most likely a slip for, if any is close. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = word.toLowerCase();
  let best: string | undefined;
  let limit = Math.min(Math.max(2, Math.floor(typed.length / 3)), 4) + 1;
  for (const candidate of candidates) {
    const known = candidate.toLowerCase();
    const edits = typed.length > 3 && known.endsWith(typed) ? 1 : distance(typed, known);
    if (edits < limit) [best, limit] = [candidate, edits];
  }
  return best;
}

export function suggest(word: string, candidates: Iterable<string>): string | undefined {
  const found = nearest(word, candidates);
  return found && `Did you mean "${found}"?`;
}

/** Whether two names differ by no more than a slip of the keyboard. `v1` and `v2` are different things. */
export function isSlip(typed: string, real: string): boolean {
  if (Math.abs(typed.length - real.length) > 1) return false;
  const [a, b] = [typed.toLowerCase(), real.toLowerCase()];
  const shortest = Math.min(a.length, b.length);
  let start = 0;
  let end = 0;
  while (start < shortest && a[start] === b[start]) start++;
  while (start + end < shortest && a.at(-1 - end) === b.at(-1 - end)) end++;

  const [left, right] = [a.slice(start, a.length - end), b.slice(start, b.length - end)];
  if (typed === real || /\d/.test(left + right)) return false;
  return (left.length < 2 && right.length < 2) || (left.length === 2 && right === left[1]! + left[0]!);
}
