import type { View } from '../model.ts';
import { describe, emptyShape, type Detail } from './describe/shape.ts';
import { Loader } from './loader.ts';
import type { Shape, Shapes } from './model.ts';
import { remember, Sources } from './sources.ts';

const cache = new WeakMap<View, Shapes>();

/**
 * What the modules of a view export, told from their source. It never throws and never runs their code.
 *
 * @example
 * shapesOf(store.view()).of('Magento_Ui/js/modal/modal', 'all').methods;
 */
export function shapesOf(view: View): Shapes {
  if (!cache.has(view)) cache.set(view, makeShapes(view));
  return cache.get(view)!;
}

function makeShapes(view: View): Shapes {
  const sources = new Sources(view);
  const known = new Map<string, Shape>();

  function shapeOf(id: string, mixins: number, hasMixins: boolean, detail: Detail = 'full'): Shape {
    try {
      const module = sources.resolve(id);
      const count = Math.min(mixins, module.mixins.filter(({ enabled }) => enabled).length);
      return remember(known, `${module.plugin}!${module.id} ${count} ${hasMixins} ${detail}`, () => {
        const loader = new Loader(view, sources, hasMixins);
        return describe(loader.machine, loader.exportOf(module, count), detail);
      });
    } catch {
      return emptyShape('unknown');
    }
  }

  return {
    of: (id, mixins) => shapeOf(id, mixins === 'all' ? Infinity : mixins, mixins !== 0),
    outlineOf: (id) => shapeOf(id, 0, false, 'outline'),
    givenTo: (id, index) => shapeOf(id, index, true),
  };
}
