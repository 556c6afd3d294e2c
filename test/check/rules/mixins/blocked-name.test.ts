import { expect, test } from 'vitest';
import { amd, CART, codesOf, config, findingsOf, MIXIN, mixin, scripts, underlined } from '../../support.ts';

const named = (id: string, area = 'frontend') => ({
  ...scripts({ [id]: mixin() }),
  ...config('Acme_Fix', { [CART]: { [id]: true } }, {}, area),
});

test.each(['google-analytics-mixin', 'trackingCode', 'gtm'])('fires for a mixin named %s', (name) => {
  expect(codesOf(named(`Acme_Fix/js/${name}`))).toEqual(['warning blocked-name']);
});

test('fires for a target', () => {
  const target = 'Acme_Core/js/google-tag-manager-cart';
  expect(
    codesOf({ ...scripts({ [target]: amd() }), ...config('Acme_Fix', { [target]: { [MIXIN]: true } }) }),
  ).toEqual(['warning blocked-name']);
});

test.each(['order-tracking', 'uploads', 'tracking/popup'])('leaves %s alone', (name) => {
  expect(codesOf(named(`Acme_Fix/js/${name}`))).toEqual([]);
});

test('leaves the admin alone', () => {
  expect(codesOf(named('Acme_Fix/js/gtm', 'adminhtml'), { view: { area: 'adminhtml' } })).toEqual([]);
});

test('underlines the id', () => {
  const files = named('Acme_Fix/js/gtm');
  const [finding] = findingsOf(files);
  expect([underlined(files, finding!), finding!.subject]).toEqual(['"Acme_Fix/js/gtm"', ['gtm']]);
});

const [GA, HELPER] = ['Acme_Fix/js/google-analytics', 'Acme_Fix/js/helper'];
const OUTSIDE = 'https://www.googletagmanager.com/gtag/js';

test.each([
  [GA, {}],
  [OUTSIDE, {}],
  [HELPER, { [HELPER]: amd([GA]) }],
  [HELPER, { [HELPER]: amd([OUTSIDE]) }],
])('fires for a mixin that waits for %s', (id, others) => {
  const files = scripts({ [MIXIN]: mixin([id]), [GA]: amd(), ...others });
  const found = findingsOf(files);
  expect(found).toMatchObject([{ code: 'blocked-name', severity: 'warning', target: CART }]);
  expect([underlined(files, found[0]!), found[0]!.subject[1]]).toEqual([id, id]);
});

test('spares a dependency that is loaded later, or that the target has too', () => {
  const lazy = amd([], `require(['${GA}']); return function (target) { return target; };`);
  expect(codesOf(scripts({ [MIXIN]: lazy, [GA]: amd() }))).toEqual([]);
  expect(codesOf(scripts({ [MIXIN]: mixin([GA]), [CART]: amd([GA]), [GA]: amd() }))).toEqual([]);
});

test("fires for a theme's copy", () => {
  const files = {
    ...scripts({ [GA]: amd() }),
    'app/design/frontend/Acme/shop/Acme_Core/web/js/cart.js': amd([GA]),
  };
  expect(codesOf(files, { themes: { 'frontend/Acme/shop': undefined } })).toEqual(['warning blocked-name']);
});
