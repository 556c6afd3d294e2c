import { expect, test } from 'vitest';
import { hoverAt } from '../../build/navigate/hover.ts';
import { lensesIn } from '../../build/navigate/lenses.ts';
import { mixinConfig } from '../support/store.ts';
import * as shop from './support.ts';

const {
  BOX_MIXIN,
  CART,
  CONFIG,
  FIRST,
  KNOCKOUT,
  MINI,
  OLD,
  PHTML,
  QUOTE,
  SECOND,
  SOURCE,
  THEME,
  THEME_QUOTE,
} = shop;

function hover(file: string, marked: string, changes = {}) {
  return shop.openShop(changes).ask(hoverAt, file, marked)?.markdown;
}

function lenses(file: string, changes = {}) {
  const { view, pathOf, shown } = shop.openShop(changes);
  return lensesIn(view, pathOf(file)).map(({ start, end, title, locations }) => ({
    on: view.store.read(pathOf(file)).slice(start, end),
    title,
    to: shown(locations),
  }));
}

const MIXINS = `Mixins, in the order that they apply, so the last is the outermost:

1. \`Acme_Fix/js/first\`: \`total\` and \`extra\`
2. \`Acme_Fix/js/second\`: \`total\`

\`Acme_Fix/js/off\` is disabled by \`app/code/Acme/Fix/view/frontend/requirejs-config.js\`.`;

test('a target has its file and its mixins in order', () => {
  const expected = `\`app/code/Acme/Core/view/frontend/web/js/cart.js\`\n\n${MIXINS}`;
  expect(hover(CONFIG, "js/c|art': {")).toBe(expected);
  expect(hover(MINI, 'js/c|art')).toBe(expected);
  expect(hover(SOURCE, 'js/c|art')).toBe(expected);
  expect(hover(CART, 'def|ine')).toBe(MIXINS);
});

test('a method has the same chain in the target, in a mixin and in a binding', () => {
  const expected = `Mixins on \`total\` of \`Acme_Core/js/cart\`, in the order that they apply, so the last is the outermost:

1. \`Acme_Fix/js/first\` wraps it
2. \`Acme_Fix/js/second\` replaces it`;
  for (const file of [CART, FIRST, SECOND, KNOCKOUT]) expect(hover(file, 'to|tal')).toBe(expected);
  expect(hover(FIRST, 'ex|tra')).toContain('1. `Acme_Fix/js/first` defines it');
  expect(hover(CART, 't|ax:')).toBeUndefined();
});

test('says which file is served in the place of another', () => {
  expect(hover(QUOTE, 'def|ine')).toBe(`Pages get \`${THEME_QUOTE}\` in the place of this file.`);
  expect(hover(MINI, 'js/o|ld')).toMatch(/new\.js`, in the place of `.*old\.js`$/);
});

test('says that a mixin on an alias never applies', () => {
  const config = mixinConfig(
    { box: { 'Acme_Fix/js/box-mixin': true } },
    { map: { '*': { box: 'Acme_Core/js/box' } } },
  );
  const changes = { [CONFIG]: config };
  expect(hover(CONFIG, '"b|ox": {', changes)).toContain('never apply. Use `Acme_Core/js/box`.');
  expect(lenses(CONFIG, changes)).toEqual([]);
});

test('a name cannot leave its code span', () => {
  const changes = { [SECOND]: shop.SHOP[SECOND]!.replace('total', "'`\\n\\n[a](b)'") };
  expect(hover(CART, 'def|ine', changes)).toContain('2. `Acme_Fix/js/second`: `` `  [a](b) ``\n');
});

test('lenses in a target lead to its mixins, and to their methods', () => {
  const title = '2 mixins: Acme_Fix → Acme_Fix';
  expect(lenses(CART)).toEqual([
    { on: '', title, to: [`${FIRST} (Cart) =>`, `${SECOND} (Cart) =>`] },
    { on: 'total', title, to: [`${FIRST} total`, `${SECOND} total`] },
  ]);
});

test('a config has a lens on each target, and a mixin on each method that it shares', () => {
  expect(lenses(CONFIG).map(({ on }) => on)).toEqual(['Acme_Core/js/cart', 'Acme_Core/js/box']);
  expect(lenses(FIRST).map(({ on }) => on)).toEqual(['total']);
  expect(lenses(BOX_MIXIN)).toEqual([]);
});

test('a replaced file has only a lens to the one that is served', () => {
  const [script, template] = [`${THEME}/Acme_Core/web/js/cart.js`, `${THEME}/Acme_Core/templates/cart.phtml`];
  const changes = { [script]: shop.SHOP[CART], [template]: '' };
  expect(lenses(CART, changes)).toEqual([{ on: '', title: `Replaced by ${script}`, to: [script] }]);
  expect(lenses(script, changes).map(({ on }) => on)).toEqual(['', 'total']);
  expect(lenses(PHTML, changes).map(({ to }) => to)).toEqual([[template]]);
  expect(lenses(OLD).map(({ to }) => to)).toEqual([[shop.NEW]]);
});

test('a script of the other area has no lens', () => {
  const admin = CART.replace('frontend', 'adminhtml');
  expect(lenses(admin, { [admin]: shop.SHOP[CART] })).toEqual([]);
});
