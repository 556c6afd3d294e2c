import path from 'node:path';
import { expect, test } from 'vitest';
import { tsc } from '../../runtime/types/tsc.ts';
import { makeProject, REPOSITORY } from '../../support/project.ts';

const USES = `
  import { type Data, defineFixture } from 'fixtures';
  declare const data: Data;

  const mug = data.product({ price: '$other.price$' }, { as: 'mug' });
  const prices: number[] = data.product({}, { count: 2 }).map(({ price }) => price);
  data.cart({ items: [{ product: mug }, { product: '$mug$', qty: 2 }, { product: { price: 8 } }] });
  data.checkout({ cart: data.cart(), customer: null, config: { acme: { on: true } } });
  data.configurableProduct({ attributes: [{ code: 'size', options: ['S', { label: 'L', surcharge: 1 }] }] });
  // @ts-expect-error text that is no reference
  data.product({ price: '$5' });
  // @ts-expect-error
  data.product({ prize: 5 });
  // @ts-expect-error
  data.customer({ addresses: [{ town: 'Reedport' }] });
  // @ts-expect-error a simple product has none
  mug.swatchConfig;

  const card = defineFixture({
    name: 'card',
    defaults: (id) => ({ id, points: 100 }),
    apply: ({ points }) => ({ worth: points / 10 }),
    revert: ({ worth }) => void worth.toFixed(),
  });
  const worth: number = data.apply(card, { points: 5 }).worth;
  data.apply(card, {}, { count: 2 }).length;
  // @ts-expect-error
  data.apply(card, { points: true });
`;

test('right uses compile and wrong ones do not', () => {
  const compilerOptions = {
    paths: { fixtures: [path.join(REPOSITORY, 'build/testing/data/index.ts')] },
    typeRoots: [path.join(REPOSITORY, 'node_modules/@types')],
  };
  const tsconfig = {
    extends: path.join(REPOSITORY, 'tsconfig.json'),
    compilerOptions,
    include: ['uses.ts', path.join(REPOSITORY, 'types')],
  };
  expect(tsc(makeProject({ 'uses.ts': USES, 'tsconfig.json': JSON.stringify(tsconfig) }))).toEqual([]);
});
