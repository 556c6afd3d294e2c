/** `1 finding`, `2 findings`. */
export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

/** "a", "a and b", "a, b and c". */
export function listOf(names: string[]): string {
  return names.length > 1 ? `${names.slice(0, -1).join(', ')} and ${names.at(-1)}` : (names[0] ?? '');
}

/** "a, b and 3 more". */
export function someOf(all: string[]): string {
  const names = [...new Set(all)];
  return listOf(names.length > 3 ? [...names.slice(0, 2), `${names.length - 2} more`] : names);
}

export function formatChain(ids: string[]): string {
  return ids.join(' → ');
}
