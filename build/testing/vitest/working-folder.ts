import path from 'node:path';
import { remember } from '../../shared/collections.ts';
import { isFile } from '../../shared/paths.ts';
import { isStoreRoot } from '../../store/files/index.ts';
import type { StorefrontOptions } from '../model.ts';
import { contentsOf } from '../site/contents.ts';

/** By test file, as a search of a whole store is too slow for each test. */
const found = new Map<string, string[]>();

/** What a test file's storefronts have without being told. */
export function optionsIn(folder: string, testFile: string, given: StorefrontOptions): StorefrontOptions {
  if (isFile(path.join(folder, 'requirejs-config.ts'))) return { project: folder };
  if (given.project || given.modules) return {};

  const project = remember(found, `${folder}\0${testFile}`, () => {
    const { projects, handWritten } = contentsOf(folder);
    const holdsTest = (each: string): number => Number(path.resolve(testFile).startsWith(each + path.sep));
    // Of several themes the last is shown, and a theme's own tests are meant for it.
    return [...handWritten.map((each) => each.folder), ...projects].sort(
      (a, b) => holdsTest(a) - holdsTest(b),
    );
  });
  return isStoreRoot(folder) ? { project, store: process.env['MAGENTO_ROOT'] || folder } : { project };
}
