import { shortPath } from '../format-problem.ts';
import type { BuildResult } from './builder.ts';

/** One line on what a build did. */
export function summarise(
  { module, out, files, written, removed }: BuildResult,
  milliseconds: number,
): string {
  const changes = [
    `${written.length} of ${files.length} files written`,
    removed.length && `${removed.length} removed`,
  ];
  return `Built ${module} in ${shortPath(out)}: ${changes.filter(Boolean).join(', ')} (${Math.round(milliseconds)} ms)`;
}
