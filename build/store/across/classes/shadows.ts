import { perView, type View } from '../../model.ts';
import { appliedTo } from '../mixins/index.ts';
import type { Method } from './definitions.ts';
import { relativesOf } from './hints.ts';
import { baseOf, callsOriginal, classMethodsIn, methodsOf, originalsOf } from './methods.ts';

/** A subclass's method that keeps other modules' mixins on its bases from running. */
export interface Shadow {
  method: Method;
  mixins: string[];
}

export const shadowsIn: (view: View, file: string) => Shadow[] = perView((view, file) =>
  classMethodsIn(view, file).flatMap((method) => {
    const [base, wrappers] = [baseOf(view, method), wrappersByName(view).get(method.name)];
    if (!base || !wrappers?.some((each) => relativesOf(view, base).includes(each.file))) return [];
    if (callsOriginal(method) !== false) return [];

    // A mixin that takes the method's place is overridden like any base class. One that wraps it means to add.
    const mixins = originalsOf(view, method)
      .filter((each) => callsOriginal(each) && view.store.ownerOf(each.file) !== view.store.ownerOf(file))
      .flatMap(({ owner }) => ('mixin' in owner ? owner.mixin.id : []));
    return mixins.length ? { method, mixins: [...new Set(mixins)] } : [];
  }),
);

const wrappersByName = perView((view) => {
  const mixins = [...view.targets.keys()].flatMap((target) => appliedTo(view, target));
  return Map.groupBy(mixins.flatMap(methodsOf).filter(callsOriginal), ({ name }) => name);
});
