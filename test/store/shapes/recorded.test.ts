import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { expect, test } from 'vitest';
import { openStore } from '../../../build/store/index.ts';
import { shapesOf } from '../../../build/store/across/shapes/shapes.ts';
import type { Shape } from '../../../build/store/across/shapes/model.ts';

const { MAGENTO_ROOT, MAGEMIX_SHAPES } = process.env;

type Recorded = Pick<Shape, 'kind' | 'widget' | 'methods'>;

// MAGEMIX_SHAPES is a JSON file of such shapes by id, taken from a Luma page of that release with mixins off.
test('the shapes of stock modules are those seen in a browser', ({ skip }) => {
  skip(
    !MAGENTO_ROOT || !MAGEMIX_SHAPES,
    'set MAGENTO_ROOT and MAGEMIX_SHAPES to compare with recorded shapes',
  );
  const recorded = Object.entries<Recorded>(JSON.parse(readFileSync(MAGEMIX_SHAPES!, 'utf8')));
  const shapes = shapesOf(openStore(MAGENTO_ROOT!).view({ area: 'frontend', theme: 'Magento/luma' }));
  const facts = ({ kind, widget, methods }: Recorded) => [kind, widget, methods];

  const misses = recorded
    .filter(([id, seen]) => !isDeepStrictEqual(facts(shapes.of(id, 0)), facts(seen)))
    .map(([id]) => id);
  expect(misses.length / recorded.length, misses.join(', ')).toBeLessThanOrEqual(0.03);
  // A miss must not pass for the whole truth.
  expect(misses.filter((id) => shapes.of(id, 0).isComplete)).toEqual([]);
});
