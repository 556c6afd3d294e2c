import { unescape } from 'node:querystring';
import { runInThisContext } from 'node:vm';
import { isFolder } from '../../shared/paths.ts';

const SCRIPT_NAMES = /(?<=[\s(])[^\s()]+(?=:\d+:\d+)/g;

/** Marks our function, as a worker may load this file anew for each test file. */
const OURS = Symbol.for('magemix.folderFrames');

/**
 * Vitest reads the path of each frame of a failure from the disk, even a URL's. A folder there, such as the "/" of
 * an inline script's address, ends its whole run. So such a frame gets a fragment, and no longer names a folder.
 */
export function renameFolderFrames(): void {
  // Node falls back on its main realm for the errors of the page and its frames. In a `vm` pool, tests have another.
  const main: ErrorConstructor = runInThisContext('Error');
  Error.prepareStackTrace ??= main.prepareStackTrace;
  for (const realm of [main, Error]) {
    const prepare = realm.prepareStackTrace;
    if (!prepare || OURS in prepare) continue;
    realm.prepareStackTrace = (error, sites) => renamed(prepare(error, sites));
    Reflect.set(realm.prepareStackTrace, OURS, true);
  }
}

function renamed(stack: unknown): unknown {
  if (typeof stack !== 'string') return stack;
  return stack.replace(SCRIPT_NAMES, (name) => (isFolder(pathOf(name)) ? `${name}#script` : name));
}

function pathOf(name: string): string {
  const url = URL.parse(name);
  return url ? unescape(url.pathname) + url.hash : name;
}
