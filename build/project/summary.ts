import { printable, shortPath } from '../shared/format-diagnostic.ts';
import type { BuildResult } from './model.ts';

/** One line on what a build did. */
export function summarise(
  { module, out, files, written, removed, store }: BuildResult,
  milliseconds: number,
): string {
  const changes = [
    `${written.length} of ${files.length} files written`,
    removed.length && `${removed.length} removed`,
  ];
  const checked = store ? `, checked against ${describeStore(store)}` : '';
  return `Built ${module} in ${shortPath(out)}: ${changes.filter(Boolean).join(', ')}${checked} (${Math.round(milliseconds)} ms)`;
}

export function describeStore({ root, themes }: NonNullable<BuildResult['store']>): string {
  const place = shortPath(root);
  return printable(`the store ${place === '.' ? root : place} with ${themes.join(' and ') || 'no theme'}`);
}
