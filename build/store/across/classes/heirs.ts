import type { View } from '../../model.ts';
import { dependentsOf } from '../graph/index.ts';
import { definitionsIn, type Definition } from './definitions.ts';

/** The classes in a script that extend the module `host` directly. */
export function heirsIn(view: View, file: string, host: string): Definition[] {
  return definitionsIn(view, file).filter(({ base }) => base?.module.path === host);
}

/** The scripts that extend a module, at any depth, nearest first. It parses only as far as it is read. */
export function* descendantsOf(view: View, host: string): Generator<string> {
  const ids = new Set([host]);
  for (const id of ids) {
    for (const file of dependentsOf(view, id)) {
      if (ids.has(view.idOf(file)!) || !heirsIn(view, file, id).length) continue;
      ids.add(view.idOf(file)!);
      yield file;
    }
  }
}
