import { perView, type View } from '../../model.ts';
import type { Method } from './definitions.ts';
import { callsOriginal, classMethodsIn, layersUnder, mixinsOver, originalsOf } from './methods.ts';
import { isReplaced } from './replaced.ts';

/** A subclass's method that keeps other modules' mixins on its bases from running. */
export interface Shadow {
  method: Method;
  mixins: string[];
}

export const shadowsIn: (view: View, file: string) => Shadow[] = perView((view, file) =>
  classMethodsIn(view, file).flatMap((method) => {
    const isMixedIn = (each: Method): boolean => 'mixin' in each.owner && each.name === method.name;
    if (!layersUnder(view, method).some(({ methods }) => methods.some(isMixedIn))) return [];
    // A mixin that takes the method's place is overridden like any base class. One that wraps it means to add.
    const mixins = originalsOf(view, method)
      .filter((each) => 'mixin' in each.owner && callsOriginal(each))
      .filter((each) => view.store.ownerOf(each.file) !== view.store.ownerOf(file))
      // One that is declared on the subclass too does run.
      .filter((each) => !mixinsOver(view, method).some(({ facts }) => facts.file === each.file))
      .flatMap(({ owner }) => ('mixin' in owner ? owner.mixin.id : []));
    if (!mixins.length || callsOriginal(method) !== false || isReplaced(view, method)) return [];
    return { method, mixins: [...new Set(mixins)] };
  }),
);
