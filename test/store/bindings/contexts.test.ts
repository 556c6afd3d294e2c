import { expect, test } from 'vitest';
import { contextsIn, drawingOf, regionsOf } from '../../../build/store/across/bindings/index.ts';
import { componentsNamed } from '../../../build/store/across/components/index.ts';
import { makeStore } from '../../support/store.ts';
import { knockout, page, PHTML, RENDER } from './support.ts';

const viewOf = (files) => makeStore(files).view();
const region = (name: string) => `<each args="getRegion(${name})" render=""></each>`;

test('gives the contexts of each binding', () => {
  const row = '<p text="price()"></p>';
  const view = viewOf(page(`<each args="data: elems, as: 'child'" render=""></each>`, { row }));
  const file = view.findFile('Acme_Page/template/row.html')!;
  const [[binding, contexts]] = contextsIn(view, file);
  expect(binding.name).toBe('text');
  expect(contexts).toMatchObject([
    { data: { component: { name: 'box.row' } }, parent: { data: { component: { name: 'box' } } } },
  ]);
  expect([...contexts[0]!.aliases.keys()]).toEqual(['child']);
});

test('ends where templates render each other', () => {
  const view = viewOf({
    ...page('<render args="formTmpl"></render>'),
    ...knockout({ form: `<each args="items()"><render args="'Acme_Page/form'"></render></each>` }),
  });
  expect(contextsIn(view, view.findFile('Acme_Page/template/form.html')!).size).toBe(2);
});

test.each([
  [region("'top'"), 'drawn'],
  ['<each args="elems" render=""></each>', 'drawn'],
  [`<with args="getChild('row')" render=""></with>`, 'drawn'],
  [`<scope args="requestChild('row')" render=""></scope>`, 'drawn'],
  [`<scope args="'box.row'" render=""></scope>`, 'drawn'],
  [region('area()'), 'drawn', "area() { return 't' + this.rest; }"],
  [region('area()'), 'never', "area() { return 'b' + this.rest; }"],
  [region("'bottom'"), 'never'],
  [`<each args="getRegion('top')"><p></p></each>`, 'never'],
  [region('items()'), 'unknown'],
  ['<each args="items()" render=""></each>', 'unknown'],
  ['<scope args="items()" render=""></scope>', 'unknown'],
  [`<render args="'Acme_Page/gone'"></render>`, 'unknown'],
  [`<if args="isOpen">${region("'top'")}</if>`, 'unknown'],
])('the child of %s is %s', (html, drawing, members = '') => {
  const view = viewOf(page(html, { members }));
  expect(drawingOf(view, componentsNamed(view, 'box.row')[0]!)).toBe(drawing);
});

test('a scope that prints other blocks may draw any child', () => {
  const view = viewOf({
    ...page(''),
    [PHTML]: `<div data-bind="scope: 'box'">${RENDER}<?= $block->getChildHtml() ?></div>`,
  });
  expect(drawingOf(view, componentsNamed(view, 'box.row')[0]!)).toBe('unknown');
});

test("lists the regions of a component's templates, of its scope, and of its children's", () => {
  const view = viewOf({
    ...page(`${region("'top'")}<render args="formTmpl"></render>`, {
      row: `<each args="$parent.getRegion('beside')"></each>${region("'own'")}`,
    }),
    ...knockout({ form: region("'fields'") }),
    [PHTML]: `<div data-bind="scope: 'box'">${RENDER}<p data-bind="foreach: getRegion('foot')"></p></div>`,
  });
  expect(regionsOf(view, componentsNamed(view, 'box')[0]!)).toEqual(['top', 'beside', 'fields', 'foot']);
});
