import { createRequire } from 'node:module';
import path from 'node:path';
import { readText } from '../shared/text-file.ts';

/** The names that one of the package's own declaration files has a block for. A second block would clash. */
export function shippedNames(file: 'stock.d.cts' | 'aliases.d.cts'): Set<string> {
  const root = path.dirname(createRequire(import.meta.url).resolve('magemix/package.json'));
  const text = readText(path.join(root, 'types', file));
  return new Set(Array.from(text.matchAll(/^declare module '(.+)' \{/gm), (match) => match[1]!));
}
