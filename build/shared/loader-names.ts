import { prefixesOf } from './ids.ts';

/** An id that RequireJS uses as it stands, without `paths`, the base URL or an added `.js`. */
export const LITERAL_URL: RegExp = /^\/|:|\?|\.js$/;

/** Makes a relative id absolute, and drops the `.` and `..` segments that RequireJS drops. */
export function absolute(id: string, from: string | undefined): string {
  if (!id.includes('.')) return id;
  const parts = id.split('/');
  if (from && id.startsWith('.')) parts.unshift(...from.split('/').slice(0, -1));
  const kept: string[] = [];
  for (const [index, part] of parts.entries()) {
    const staysAbove =
      !kept.length || kept.at(-1) === '..' || (kept.length === 1 && parts[index + 1] === '..');
    if (part === '..' && !staysAbove) kept.pop();
    else if (part !== '.') kept.push(part);
  }
  return kept.join('/');
}

/** Any entry for the asking module beats those under `*`. Within each, the longest prefix of the id wins. */
export function mapped(id: string, from: string | undefined, map: Record<string, any>): string {
  const prefixes = prefixesOf(id);
  for (const scopes of from ? [prefixesOf(from), ['*']] : [['*']]) {
    for (const prefix of prefixes) {
      for (const scope of scopes) {
        const value = own(own(map, scope), prefix);
        if (value) return value + id.slice(prefix.length);
      }
    }
  }
  return id;
}

/** Where `paths` sends an id. RequireJS tries the further entries of a list only for the whole id. */
export function locations(id: string, paths: Record<string, any>): string[] {
  if (LITERAL_URL.test(id)) return [id];
  const prefix = prefixesOf(id).find((each) => own(paths, each));
  if (prefix === undefined) return [id];
  const choices: unknown[] = [paths[prefix]].flat();
  if (!choices.length) return [id];
  return (prefix === id ? choices : choices.slice(0, 1)).map((choice) => choice + id.slice(prefix.length));
}

/** `require.toUrl` takes whatever follows the last dot for an extension, even in `jquery/jquery.cookie`. */
export function splitExtension(id: string): [name: string, extension: string] {
  const dot = id.lastIndexOf('.');
  return dot < 0 || (dot <= 1 && /^\.\.?(\/|$)/.test(id)) ? [id, ''] : [id.slice(0, dot), id.slice(dot)];
}

export function own(table: any, key: string): any {
  return table && Object.hasOwn(table, key) ? table[key] : undefined;
}
