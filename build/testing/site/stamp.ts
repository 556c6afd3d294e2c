import { statsOf } from '../../shared/paths.ts';

/** Text that changes when a file or folder does, or when it comes or goes. */
export function stampOf(file: string): string {
  const stats = statsOf(file);
  return stats ? `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size}` : '';
}

/** Notes the state of some files. The function gives those that have changed since. */
export function watchStamps(files: Iterable<string>): () => string[] {
  const stamps = [...files].map((file) => [file, stampOf(file)] as const);
  return () => stamps.filter(([file, stamp]) => stampOf(file) !== stamp).map(([file]) => file);
}
