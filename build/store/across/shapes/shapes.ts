import { InternalError } from '../../../shared/errors.ts';
import { Reads } from '../../../shared/tracking.ts';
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
  /** Each shape depends on all that the chain has read so far. */
  reads: Reads;
  machine: Interpreter;
  exports: Generator<Value, void>;
  applied: number;
  value: Value;
}

/** Whether the modules have mixins, how many of its own are applied, and a file to take in the place of its own. */
type Question = [id: string, hasMixins: boolean, count: number, detail: Detail, file: string | null];

/**
 * What the modules of a view export, told from their source. It never runs their code.
 *
 * @example
 * shapesOf(store.view()).of('Magento_Ui/js/modal/modal', 'all').methods;
 */
export function shapesOf(view: View): Shapes {
  function ask(
    id: string,
    hasMixins: boolean,
    mixins: number,
    detail: Detail = 'full',
    file?: string,
  ): Shape {
    const count = mixins && Math.min(mixins, mixinCountOf(view, id));
    return shapeOf(view, JSON.stringify([id, hasMixins, count, detail, file ?? null] satisfies Question));
  }
  return {
    of: (id, mixins) => ask(id, mixins !== 0, mixins === 'all' ? Infinity : mixins),
    outlineOf: (id) => ask(id, false, 0, 'outline'),
    ofFile: (id, file) => ask(id, false, 0, 'full', file),
    givenTo: (id, index) => ask(id, true, index),
  };
}

const mixinCountOf = perView((view, id) => view.resolve(id).mixins.filter(({ enabled }) => enabled).length);

const lastChains = new WeakMap<View, Chain>();

const shapeOf = perView((view, question): Shape => {
  const [id, hasMixins, count, detail, file] = JSON.parse(question) as Question;
  const module = { ...view.resolve(id), ...(file && { id, path: id, file }) };
  const key = `${module.plugin}!${module.id} ${module.file} ${hasMixins}`;

  // It goes on from the mixin that was last asked about, so that a chain is run once and not once for each link.
  const last = lastChains.get(view);
  lastChains.delete(view);
  const goesOn = last?.key === key && last.applied <= count && last.reads.isRecent;
  const reads = goesOn ? last.reads : new Reads();
  try {
    return reads.during(() => {
      const chain = goesOn ? last : { key, reads, ...startChain(view, module, hasMixins) };
      for (; chain.applied < count; chain.applied++) {
        chain.machine.budget.renew();
        chain.value = chain.exports.next().value as Value;
      }
      lastChains.set(view, chain);
      return shapeOfValue(chain.machine, chain.value, detail);
    });
  } catch (error) {
    if (isLimit(error)) return emptyShape('unknown');
    throw new InternalError(error, `working out what "${id}" exports`, module.file);
  } finally {
    reads.handOn();
  }
});

function startChain(view: View, module: Resolved, hasMixins: boolean): Omit<Chain, 'key' | 'reads'> {
  const loader = new Loader(new Sources(view), hasMixins);
  return { machine: loader.machine, exports: loader.exportsOf(module), applied: -1, value: undefined };
}
