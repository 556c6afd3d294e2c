import { unescape } from 'node:querystring';
import { isFolder } from '../../shared/paths.ts';

const SCRIPT_NAMES = /(?<=[\s(])[^\s()]+(?=:\d+:\d+)/g;

let installed: unknown;

/**
 * Vitest reads the path of each frame of a failure from the disk, even a URL's. A folder there, such as the "/" of
 * an inline script's address, ends its whole run. So such a frame gets a fragment, and no longer names a folder.
 */
export function renameFolderFrames(): void {
  const prepare = Error.prepareStackTrace;
  if (!prepare || prepare === installed) return;
  // The errors of the page and of its frames come here too, as Node falls back on this realm.
  installed = Error.prepareStackTrace = (error, sites) => {
    const stack: unknown = prepare(error, sites);
    if (typeof stack !== 'string') return stack;
    return stack.replace(SCRIPT_NAMES, (name) => (isFolder(pathOf(name)) ? `${name}#script` : name));
  };
}

function pathOf(name: string): string {
  const url = URL.parse(name);
  return url ? unescape(url.pathname) + url.hash : name;
}
