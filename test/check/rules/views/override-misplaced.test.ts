import { expect, test } from 'vitest';
import { marksOf } from './support.ts';
import { checkStore } from '../../../../build/check/index.ts';
import { makeStore, type Tree } from '../../../support/store.ts';

const ORIGINALS = [
  'Magento_Cart/view/frontend/web/js/view/mini.js',
  'Magento_Cart/view/frontend/web/template/mini/content.html',
  'Magento_Cart/view/base/templates/list.phtml',
  'Magento_Cart/view/frontend/layout/default.xml',
  'lib/web/mage/menu.js',
  'lib/web/jquery/ui/widgets/tabs.js',
];

function check(paths: string[], others: Tree = {}) {
  const files = [...ORIGINALS, ...paths.map((path) => `app/design/frontend/Acme/shop/${path}`)];
  const tree = { ...Object.fromEntries(files.map((file) => [file, ''])), ...others };
  const store = makeStore(tree, { themes: { 'frontend/Acme/shop': undefined } });
  return checkStore(store.view({ theme: 'Acme/shop' }), { codes: ['override-misplaced'] });
}

test.each([
  ['Magento_Cart/view/frontend/web/js/view/mini.js', 'Magento_Cart/web/js/view/mini.js'],
  ['Magento_Cart/js/view/mini.js', 'Magento_Cart/web/js/view/mini.js'],
  ['Magento_Cart/web/js/mini.js', 'Magento_Cart/web/js/view/mini.js'],
  ['web/Magento_Cart/js/view/mini.js', 'Magento_Cart/web/js/view/mini.js'],
  ['Magento_Cart/web/templates/mini/content.html', 'Magento_Cart/web/template/mini/content.html'],
  ['Magento_Cart/template/list.phtml', 'Magento_Cart/templates/list.phtml'],
  ['module-cart/templates/list.phtml', 'Magento_Cart/templates/list.phtml'],
  ['Magento_Cart/view/frontend/layout/default.xml', 'Magento_Cart/layout/default.xml'],
  ['web/js/mage/menu.js', 'web/mage/menu.js'],
  ['lib/web/mage/menu.js', 'web/mage/menu.js'],
  ['web/jquery/ui/tabs.js', 'web/jquery/ui/widgets/tabs.js'],
])('%s belongs in %s', (path, place) => {
  expect(check([path])).toMatchObject([{ severity: 'warning', fix: expect.stringContaining(`"${place}"`) }]);
  expect(check([place])).toEqual([]);
  expect(check([path, place])).toEqual([]);
});

test.each([
  'Magento_Cart/web/js/own.js',
  'Magento_Gone/js/view/mini.js',
  'Magento_Cart/layout/override/base/default.xml',
  'web/js/menu.js',
])('accepts %s', (path) => expect(check([path])).toEqual([]));

test('accepts a namesake that a page loads', () => {
  const config = {
    'Magento_Cart/view/frontend/requirejs-config.js': "var config = { deps: ['Magento_Cart/js/mini'] };",
  };
  expect(check(['Magento_Cart/web/js/mini.js'], config)).toEqual([]);
});

test('is about the path in the theme', () => {
  const files = { 'app/design/frontend/Acme/shop/Acme_Core/js/cart.js': 'define({});' };
  expect(marksOf('override-misplaced', files, { themes: { 'frontend/Acme/shop': undefined } })).toEqual([
    ['define({});', ['Acme_Core/js/cart.js']],
  ]);
});
