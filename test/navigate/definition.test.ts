import { expect, test } from 'vitest';
import { definitionsAt } from '../../build/navigate/definition.ts';
import * as shop from './support.ts';

const { BOX, BOX_MIXIN, CART, CONFIG, FIRST, KNOCKOUT, LAYOUT, MINI, NEW, OLD, PHTML } = shop;
const { PROJECT, SECOND, SHOP, SOURCE, THEME, THEME_QUOTE, openShop } = shop;

function definitions(file: string, marked: string, changes = {}) {
  const { ask, shown } = openShop(changes);
  return shown(ask(definitionsAt, file, marked));
}

const CASES = [
  ['a relative id, to the copy of the theme', CART, "'./qu|ote'", THEME_QUOTE],
  ['a text! resource', CART, 'text!Acme_Core/templ|ate', KNOCKOUT],
  ['a Knockout template', CART, "'|Acme_Core/cart'", KNOCKOUT],
  ['a mapped id', MINI, "js/old|'", NEW],
  ['an id that is mapped back for its asker', NEW, 'js/o|ld', OLD],
  ['an alias in data-mage-init', PHTML, '"b|ox"', BOX],
  ['an inline require', PHTML, 'js/qu|ote', THEME_QUOTE],
  ['the template of a block', LAYOUT, 'cart.ph|tml', PHTML],
  ['a component in XML', LAYOUT, 'js/ca|rt', CART],
  ['a script in the head', LAYOUT, 'js/b|ox.js', BOX],
  ['a key of map', CONFIG, 'b|ox:', BOX],
  ['a value of map, which is not mapped again', CONFIG, "'Acme_Core/js/o|ld' }", OLD],
  ['a key of paths', CONFIG, 'bas|ket', CART],
  ['a value of paths', CONFIG, "js/c|art' }", CART],
  ['a key of shim', CONFIG, 'js/mi|ni', MINI],
  ['a dependency in shim', CONFIG, "['b|ox']", BOX],
  ['a target', CONFIG, "js/c|art': {", CART],
  ['a mixin', CONFIG, 'js/fi|rst', FIRST],
  ['the source of a mixin in a project', PROJECT, 'src/c|art.ts', SOURCE],
  ['an id in replaces', PROJECT, 'js/fi|rst', FIRST],
  ['a target in disable', PROJECT, "js/b|ox'", BOX],
  ['the target of a renamed helper', SOURCE, 'js/c|art', CART],
  ['an import of a script of the store', SOURCE, 'js/qu|ote', THEME_QUOTE],
  ['an override, to the target', FIRST, 'to|tal', `${CART} total`],
  ['an override, to the mixin before it', SECOND, 'to|tal', `${FIRST} total`],
  ['_super in a mixin', FIRST, '_su|per', `${CART} total`],
  ['a chained _super in a subclass, to the last mixin of its base', MINI, '_su|per', `${SECOND} total`],
  ['_super in a widget', BOX_MIXIN, '_su|per', `${BOX} open`],
  ['a method of this', CART, 'this.t|ax', `${CART} tax`],
  ['a method of a plain object', THEME_QUOTE, 'this.ze|ro', `${THEME_QUOTE} zero`],
  ['a member of a dependency', CART, 'quote.s|um', `${THEME_QUOTE} sum`],
  ['a member of a dependency in an inline script', PHTML, 'quote.s|um', `${THEME_QUOTE} sum`],
  ['a method in a binding, to the one that runs', KNOCKOUT, 'to|tal', `${SECOND} total`],
  ['a setting in a shorthand', KNOCKOUT, 'ti|tle', `${CART} title`],
  ['a name inside a scope', PHTML, 't|ax()', `${CART} tax`],
  ['a scope', PHTML, "'c|art'", `${LAYOUT} <item name="component">Acme_Core/js/cart</item>`],
  ['registry.get', MINI, "get('c|art", `${LAYOUT} <item name="component">Acme_Core/js/cart</item>`],
] as const;

const VARIANTS = {
  'plain files': (text: string) => text,
  'files with a BOM, CRLF and tabs': (text: string) =>
    `\ufeff${text.replaceAll('\n', '\r\n').replaceAll('    ', '\t')}`,
};

test.for(Object.entries(VARIANTS))('follows each kind of name in %s', ([, change]) => {
  const files = Object.fromEntries(Object.entries(SHOP).map(([name, text]) => [name, change(text)]));
  const { ask, shown } = openShop(files);
  for (const [what, file, marked, expected] of CASES)
    expect.soft(shown(ask(definitionsAt, file, marked)), what).toEqual([expected]);
});

test.for([
  ['a mixin without a file', CONFIG, 'js/o|ff'],
  ['a method that overrides none', FIRST, 'ex|tra'],
  ['a member that the component lacks', KNOCKOUT, 'abs|ent'],
  ['a parameter', CART, '(Comp|onent,'],
  ['an import of the project', SOURCE, './o|wn.ts'],
] as const)('has no answer for %s', ([, file, marked]) => {
  expect(definitions(file, marked)).toEqual([]);
});

test('goes to the copy of a .phtml file in the theme', () => {
  const copy = `${THEME}/Acme_Core/templates/cart.phtml`;
  expect(definitions(LAYOUT, 'cart.ph|tml', { [copy]: '' })).toEqual([copy]);
});

test('gives a template without a module to the class of its block', () => {
  const layout = 'Acme_Fix/view/frontend/layout/default.xml';
  const changes = {
    [LAYOUT]: SHOP[LAYOUT]!.replace('<block ', '<block class="Acme\\Core\\Block\\Cart" '),
    [layout]: '<page><body><referenceBlock name="cart" template="cart.phtml"/></body></page>',
    'Acme_Fix/view/frontend/templates/cart.phtml': '',
  };
  expect(definitions(layout, 'cart.ph|tml', changes)).toEqual([PHTML]);
});

test('finds the class of a block without a name', () => {
  const layout = 'Acme_Fix/view/frontend/layout/default.xml';
  const block = '<block class="Acme\\Core\\Block\\Cart" template="cart.phtml"/>';
  const changes = {
    [layout]: `<page><body><referenceBlock name="cart">${block}</referenceBlock></body></page>`,
  };
  expect(definitions(layout, 'cart.ph|tml', changes)).toEqual([PHTML]);
});

test.for(['.html', ''])('follows a map of a template with the extension "%s"', (extension) => {
  const other = 'Acme_Fix/view/frontend/web/template/cart.html';
  const entry = `'Acme_Core/template/cart${extension}': 'Acme_Fix/template/cart${extension}'`;
  const changes = { [other]: '', [CONFIG]: `var config = { map: { '*': { ${entry} } } };` };
  expect(definitions(CART, "'Acme_Core/c|art'", changes)).toEqual([other]);
  expect(definitions(CONFIG, 'Acme_Co|re', changes)).toEqual([other]);
  expect(definitions(CONFIG, 'Acme_F|ix', changes)).toEqual([other]);
});

test('reads a config that is built by assignments', () => {
  const changes = {
    [CONFIG]: `var config = { config: { mixins: {} } };
      config.config.mixins['Acme_Core/js/cart'] = { 'Acme_Fix/js/first': true };`,
  };
  expect(definitions(CONFIG, 'js/c|art', changes)).toEqual([CART]);
  expect(definitions(CONFIG, 'js/f|irst', changes)).toEqual([FIRST]);
});

test('follows a binding to a class that no page has yet', () => {
  const script = 'Acme_Fix/view/frontend/web/js/draft.js';
  const template = 'Acme_Fix/view/frontend/web/template/draft.html';
  const changes = {
    [script]: `define(['uiComponent'], (Component) =>
      Component.extend({ defaults: { template: 'Acme_Fix/draft' }, greet() {} }));`,
    [template]: '<b text="greet()"></b>',
  };
  expect(definitions(template, 'gr|eet', changes)).toEqual([`${script} greet`]);
});

test('does not take a member of a result for one of this', () => {
  const changes = { [CART]: SHOP[CART]!.replace('this.tax()', 'this.tax().title') };
  expect(definitions(CART, '().ti|tle', changes)).toEqual([]);
});

test('answers from unsaved text', () => {
  const { ask, shown, files, pathOf } = openShop();
  expect(shown(ask(definitionsAt, SECOND, 'to|tal'))).toEqual([`${FIRST} total`]);
  expect(files.edit(pathOf(FIRST), SHOP[FIRST]!.replace('total', 'other'))).toBe(true);
  expect(shown(ask(definitionsAt, SECOND, 'to|tal'))).toEqual([`${CART} total`]);
});
