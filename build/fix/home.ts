import { packageOf } from '../store/files/index.ts';
import type { View } from '../store/model.ts';
import { isBuilt } from '../store/one-file/scripts/index.ts';

/** Only an `own` file may be written. Composer would undo a change to a `vendor` file, and a build one to a `built` file. */
export function homeOf(view: View, file: string): 'own' | 'vendor' | 'built' {
  if (packageOf(view.store, file)) return 'vendor';
  return isBuilt(view, file) ? 'built' : 'own';
}
