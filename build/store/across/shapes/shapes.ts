import { remember } from '../../../shared/collections.ts';
import { InternalError } from '../../../shared/errors.ts';
import { perView, type Resolved, type View } from '../../model.ts';
import { emptyShape, shapeOfValue, type Detail } from './describe/shape.ts';
import { isLimit } from './interpret/budget.ts';
import type { Value } from './interpret/values.ts';
import type { Interpreter } from './interpreter.ts';
import { Loader } from './loader.ts';
import type { Shape, Shapes } from './model.ts';
import { Sources } from './sources.ts';

/** A module whose first mixins have been applied. */
interface Chain {
  key: string;
  machine: Interpreter;
  exports: Generator<Value, void>;
  applied: number;
  value: Value;
}

/**
 * What the modules of a view export, told from their source. It never runs their code.
 *
 * @example
 * shapesOf(store.view()).of('Magento_Ui/js/modal/modal', 'all').methods;
 */
export const shapesOf: (view: View) => Shapes = perView(makeShapes);

function makeShapes(view: View): Shapes {
  const sources = new Sources(view);
  const known = new Map<string, Shape>();

  const lengths = new Map<string, number>();
  let last: Chain | undefined;

  /** Goes on from the mixin that was last asked about, so that a chain is run once and not once for each link. */
  function advance(key: string, module: Resolved, count: number, hasMixins: boolean): Chain {
    let chain = last;
    last = undefined;
    if (chain?.key !== key || chain.applied > count) {
      const loader = new Loader(sources, hasMixins);
      const { machine } = loader;
      chain = { key, machine, exports: loader.exportsOf(module), applied: -1, value: undefined };
    }
    for (; chain.applied < count; chain.applied++) {
      chain.machine.budget.renew();
      chain.value = chain.exports.next().value as Value;
    }
    return (last = chain);
  }

  function shapeOf(
    id: string,
    mixins: number,
    hasMixins: boolean,
    detail: Detail = 'full',
    file?: string,
  ): Shape {
    const module = { ...view.resolve(id), ...(file && { id, path: id, file }) };
    try {
      const enabled = remember(lengths, id, () => module.mixins.filter((mixin) => mixin.enabled).length);
      const count = Math.min(mixins, enabled);
      const key = `${module.plugin}!${module.id} ${module.file} ${hasMixins}`;
      return remember(known, `${key} ${count} ${detail}`, () => {
        const { machine, value } = advance(key, module, count, hasMixins);
        return shapeOfValue(machine, value, detail);
      });
    } catch (error) {
      if (isLimit(error)) return emptyShape('unknown');
      throw new InternalError(error, `working out what "${id}" exports`, module.file);
    }
  }

  return {
    of: (id, mixins) => shapeOf(id, mixins === 'all' ? Infinity : mixins, mixins !== 0),
    outlineOf: (id) => shapeOf(id, 0, false, 'outline'),
    ofFile: (id, file) => shapeOf(id, 0, false, 'full', file),
    givenTo: (id, index) => shapeOf(id, index, true),
  };
}
