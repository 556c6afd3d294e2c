import { exitsOf } from '../../../js/exits.ts';
import { isFunction, type Node } from '../../../js/walk.ts';
import type { View } from '../../model.ts';
import { readAmd } from '../../one-file/scripts/index.ts';
import { References, type Elsewhere } from './references.ts';
import { Values } from './values.ts';

/** Finds what another file of the same module or theme returns, for the script in `file`. */
export function importsOf(view: View, file: string): (id: string) => Elsewhere | undefined {
  return (id) => {
    const { file: other, plugin, mixins } = view.resolve(id, view.idOf(file));
    // A mixin on that file could change anything, and a stranger's file is seldom a table of hooks.
    if (!other || plugin || mixins.length || view.store.ownerOf(other) !== view.store.ownerOf(file))
      return undefined;
    const amd = readAmd(view.store, other);
    const factory = amd.fault ? undefined : amd.define?.factory;
    if (!isFunction(factory)) return undefined;

    const [exit, ...more] = exitsOf(factory);
    const node: Node | undefined = more.length ? undefined : exit?.value;
    const { dependencies } = amd.define!;
    return (
      node && { node, home: new References(new Values(amd), factory, dependencies, importsOf(view, other)) }
    );
  };
}
