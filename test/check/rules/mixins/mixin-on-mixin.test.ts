import { expect, test } from 'vitest';
import { amd, CART, codesOf, config, findingsOf, MIXIN, mixin, scripts, underlined } from '../../support.ts';

const outer = {
  ...scripts({ 'Acme_Top/js/outer': mixin() }),
  ...config('Acme_Top', { [MIXIN]: { 'Acme_Top/js/outer': true } }),
};

test('names the real target', () => {
  expect(findingsOf(outer)).toMatchObject([{ code: 'mixin-on-mixin', fix: expect.stringContaining(CART) }]);
});

test('is silent if the file is also an ordinary dependency', () => {
  expect(codesOf({ ...outer, ...scripts({ 'Acme_Fix/js/user': amd([MIXIN]) }) })).toEqual([]);
});

test('underlines the target', () => {
  const [finding] = findingsOf(outer);
  expect([underlined(outer, finding!), finding!.subject]).toEqual([`"${MIXIN}"`, [MIXIN]]);
});
