export const MODULE_NAME: RegExp = /^[A-Z][A-Za-z0-9]*_[A-Z][A-Za-z0-9]*$/;

export const THEME_PATH: RegExp = /^(frontend|adminhtml)\/[A-Za-z\d][\w-]*\/[A-Za-z\d][\w.-]*$/;

/** RequireJS skips these keys when it merges. Before 2.3.7 it writes through them to built-in objects. */
export const UNMERGEABLE_KEYS: readonly string[] = ['__proto__', 'constructor'];

/** What is wrong with an AMD id, as the end of a sentence that starts with the id. */
export function faultInId(id: string): string | undefined {
  if (id === '') return 'is empty.';
  if (/[\s\p{Cc}\p{Cf}]/u.test(id)) return 'contains a space or an invisible character.';
  if (id.includes('\\')) return 'contains a backslash. Use forward slashes.';
  if (/\.[jt]s$/.test(id)) return `ends in ${id.slice(-3)}. An AMD id has no extension.`;
  if (id.includes('::')) return 'is a layout path. Write Vendor_Module/js/name.';
  if (/^\/|:/.test(id)) return 'is a URL or an absolute path. Write Vendor_Module/js/name.';
  if (/(^|\/)\.\.?(\/|$)/.test(id)) return 'is relative. Write the whole id, as in Vendor_Module/js/name.';
  if (/\/(\/|$)/.test(id)) return 'has a stray slash.';
  if (id.includes('!')) return 'names a loader plugin, which cannot be used here.';
  // Objects list numeric keys first, which would undo the order of mixins.
  if (/^\d+$/.test(id) || UNMERGEABLE_KEYS.includes(id)) return 'cannot be a key in RequireJS configuration.';
  return undefined;
}

/** An id and the folders above it, longest first. */
export function prefixesOf(id: string): string[] {
  const prefixes = [id];
  for (let end = id.length - 1; end >= 0; end--) if (id[end] === '/') prefixes.push(id.slice(0, end));
  return prefixes;
}

/** The `Vendor_Module` that an id starts with. */
export function moduleOf(id: string): string | undefined {
  return /^([A-Za-z][A-Za-z\d]*_\w+)\//.exec(id)?.[1];
}
