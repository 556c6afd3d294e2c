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

function distance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let i = 0; i < from.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < to.length; j++) {
      next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + (from[i] === to[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[to.length]!;
}
