import path from 'node:path';
import { parseManifest } from '../output/manifest.ts';
import { MANIFEST } from '../output/paths.ts';
import { isBuildError, unless } from '../shared/errors.ts';
import { relative } from '../shared/paths.ts';
import { packageOf, textOf } from '../store/files/index.ts';
import type { View } from '../store/model.ts';
import { isBuilt } from '../store/one-file/scripts/index.ts';

export type Home = 'own' | 'vendor' | 'built';

/** Only an `own` file may be written. Composer would undo a change to a `vendor` file, and a build one to a `built` file. */
export function homeOf(view: View, file: string): Home {
  if (packageOf(view.store, file)) return 'vendor';
  return isBuilt(view, file) || isInManifest(view, file) ? 'built' : 'own';
}

/** A template that the build copies has no mark. If the manifest is damaged, any file may be such a copy. */
function isInManifest(view: View, file: string): boolean {
  const folder = view.store.ownerOf(file)?.folder;
  const manifest = folder && path.join(folder, MANIFEST);
  if (!manifest || !view.store.has(manifest)) return false;
  const listed = unless([isBuildError], () => parseManifest(textOf(view, manifest), manifest));
  return listed?.has(relative(folder, file)) ?? true;
}
