import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { BuildError } from '../shared/errors.ts';
import { isFolder } from '../shared/paths.ts';

export const MODULE_FOLDER = 'module';

const LITTER = /^(\.DS_Store|Thumbs\.db|\.git|\.gitkeep|node_modules)$|~$|\.sw[a-p]$/;

/** The files of a project's `module/` folder, which go into the output as they are. By path below it. */
export function readModuleFolder(root: string, visited: Set<string>): Map<string, Buffer> {
  const folder = path.join(root, MODULE_FOLDER);
  return isFolder(folder) ? readFolder(folder, visited) : new Map();
}

/** Follows links, and adds each folder to `visited`. */
export function readFolder(
  top: string,
  visited: Set<string>,
  isLeftOut?: (name: string) => boolean,
): Map<string, Buffer> {
  const files = new Map<string, Buffer>();

  function read(folder: string, prefix: string, above: string[]): void {
    visited.add(folder);
    const real = realpathSync(folder);
    if (above.includes(real)) {
      throw new BuildError({
        file: folder,
        message: 'This link leads to a folder above itself.',
        fix: 'Remove it.',
      });
    }
    for (const name of readdirSync(folder).toSorted()) {
      const file = path.join(folder, name);
      if (LITTER.test(name) || isLeftOut?.(prefix + name)) continue;
      const stats = statSync(file, { throwIfNoEntry: false });
      if (!stats) throw new BuildError({ file, message: 'This link leads nowhere.', fix: 'Remove it.' });
      if (stats.isDirectory()) read(file, `${prefix}${name}/`, [...above, real]);
      else if (stats.isFile()) files.set(prefix + name, readFileSync(file));
    }
  }

  read(top, '', []);
  return files;
}
