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
