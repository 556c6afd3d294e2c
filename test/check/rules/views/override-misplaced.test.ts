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
  ['web/js/view/mini.js', 'Magento_Cart/web/js/view/mini.js'],
  ['view/frontend/web/js/view/mini.js', 'Magento_Cart/web/js/view/mini.js'],
  ['web/template/mini/content.html', 'Magento_Cart/web/template/mini/content.html'],
  ['templates/Magento_Cart/list.phtml', 'Magento_Cart/templates/list.phtml'],
  ['Magento/Cart/templates/list.phtml', 'Magento_Cart/templates/list.phtml'],
  ['Cart/templates/list.phtml', 'Magento_Cart/templates/list.phtml'],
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
  'web/js/mini.js',
  'templates/list.phtml',
  'src/js/view/mini.js',
])('accepts %s', (path) => expect(check([path])).toEqual([]));

test.each(['templates/list.phtml', 'Magento_Page/templates/list.phtml'])('knows %s by its lines', (path) => {
  const text = ['first', 'second', 'third'].map((word) => `<p>The ${word} item</p>\n`).join('');
  const tree = (copy: string) => ({
    'Magento_Page/view/frontend/templates/page.phtml': '',
    'Magento_Cart/view/base/templates/list.phtml': text,
    [`app/design/frontend/Acme/shop/${path}`]: copy,
  });
  expect(check([], tree(text.replace('third', 'last')))).toMatchObject([
    { fix: expect.stringContaining('"Magento_Cart/templates/list.phtml"') },
  ]);
  expect(check([], tree('<p>Something of its own</p>'))).toEqual([]);
});

test('accepts a copy that map puts in the place of the original', () => {
  const map = "var config = { map: { '*': { 'Magento_Cart/js/view/mini': 'js/view/mini' } } };";
  expect(check(['web/js/view/mini.js'], { 'Magento_Cart/view/frontend/requirejs-config.js': map })).toEqual(
    [],
  );
});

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

test("accepts a theme's own copy of a library that a module has too", () => {
  const library = { 'Magento_Cart/view/base/web/js/slide/slide.min.js': '' };
  expect(check(['web/parts/js/slide/slide.min.js'], library)).toEqual([]);
});
