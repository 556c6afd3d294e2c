/** An id and the folders above it, longest first. */
export function prefixesOf(id: string): string[] {
  const prefixes = [id];
  for (let end = id.length - 1; end >= 0; end--) if (id[end] === '/') prefixes.push(id.slice(0, end));
  return prefixes;
}
