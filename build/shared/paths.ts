import { realpathSync, statSync, type Stats } from 'node:fs';
import path from 'node:path';
import { unless, isFileError } from './errors.ts';

/** Missing for any path that cannot be looked at, such as a link that loops. */
export function statsOf(file: string): Stats | undefined {
  return unless([isFileError], () => statSync(file, { throwIfNoEntry: false }));
}

export function isFile(file: string): boolean {
  return Boolean(statsOf(file)?.isFile());
}

export function isFolder(folder: string): boolean {
  return Boolean(statsOf(folder)?.isDirectory());
}

/** An absolute path with its links followed, as far as it exists. */
export function realPath(file: string): string {
  try {
    return realpathSync.native(file);
  } catch (error) {
    if (!isFileError(error)) throw error;
    const folder = path.dirname(file);
    return folder === file ? file : path.join(realPath(folder), path.basename(file));
  }
}

/** With forward slashes on every system. */
export function relative(from: string, to: string): string {
  // The usual case, which a store asks for thousands of times.
  if (path.sep === '/' && to.startsWith(`${from}/`) && !/\/\.|\/\/|\/$/.test(to))
    return to.slice(from.length + 1);
  return path.relative(from, to).replaceAll(path.sep, '/');
}

/** The nearest `name` in a folder above `file`. */
export function findAbove(file: string, name: string): string | undefined {
  const folder = path.dirname(file);
  if (statsOf(path.join(folder, name))) return path.join(folder, name);
  return folder === file ? undefined : findAbove(folder, name);
}

/** Whether a path is the folder or below it. Both are absolute and in normal form. */
export function isWithin(folder: string, file: string): boolean {
  return file === folder || file.startsWith(folder.endsWith(path.sep) ? folder : folder + path.sep);
}
