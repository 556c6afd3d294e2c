import type { ConfigFile } from '../../store/model.ts';

/** The `Vendor_Module` that an id starts with. */
export function moduleOf(id: string): string | undefined {
  return /^([A-Za-z][A-Za-z\d]*_\w+)\//.exec(id)?.[1];
}

export function ownerName({ owner }: ConfigFile): string {
  if (!owner) return 'lib/web';
  return owner.kind === 'theme' ? `the theme ${owner.name}` : owner.name;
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

/** "a", "a and b", "a, b and c". */
export function listOf(names: string[]): string {
  return names.length > 1 ? `${names.slice(0, -1).join(', ')} and ${names.at(-1)}` : (names[0] ?? '');
}

export function isTable(value: unknown): value is Record<string, any> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
