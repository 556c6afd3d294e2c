import * as fc from 'fast-check';
import { JSDOM } from 'jsdom';
import { expect, test } from 'vitest';
import { paletteFor } from '../../build/explain/html/palette.ts';
import { jsLayout, pageXml, THEME } from '../support/layouts.ts';
import { mixinConfig } from '../support/store.ts';
import { BOX, explainIn, makeShop, NEW, NOTE, OLD } from './support.ts';

const shop = makeShop({
  [`${THEME}/Acme_Shop/web/template/hint.html`]: '<i></i>',
  [`${THEME}/requirejs-config.js`]: mixinConfig({ [NOTE]: { 'Acme_Shop/js/effect': true } }),
  'Other_Fix/view/frontend/layout/cms_index_index.xml': pageXml(''),
  'Other_Fix/view/frontend/layout/cms_page_view.xml': pageXml(
    `<referenceBlock name="basket">${jsLayout({ basket: { children: { '&lt;img src=x&gt;': { component: OLD } } } })}</referenceBlock>`,
  ),
});

async function pageOf(...ids: string[]) {
  const { window } = new JSDOM((await explainIn(shop, '--html', ...ids)).stdout, {
    runScripts: 'dangerously',
  });
  const all = (selector: string) => [...window.document.querySelectorAll(selector)];
  const texts = (selector: string) =>
    all(selector).flatMap((each) => (each.closest('[hidden]') ? [] : each.textContent));
  return { window, all, texts, query: window.document.querySelector('input')! };
}

test('pages share a tree unless they change it, and a node says whose file it gets', async () => {
  const { all, texts } = await pageOf();
  expect(texts('#trees ~ article > p')).toEqual([
    'On cms_page_view, in the block basket',
    'On every page, in the block basket',
  ]);
  expect(texts('.tree b')).toContain('<img src=x>');
  expect(all('img')).toEqual([]);
  expect(texts('.tree small').join()).toMatch(
    /template Acme_Shop\/hint from Acme\/shop.*script from Other_Fix/,
  );
  expect(texts(`${all('.tree a')[0].getAttribute('href')} h2`)).toEqual([NOTE]);
});

test('what map replaces is listed, and is credited to the vendor of the new file', async () => {
  const { texts } = await pageOf();
  expect(texts('#replacements ~ article b')).toEqual([NEW, 'Other_Fix/js/box-mixin']);
  expect((await pageOf(BOX)).texts('.chain .vendor')).toEqual(['Other']);
});

test('a page about one id has only its trees and replacements', async () => {
  expect((await pageOf(OLD)).texts('h3')).toEqual([OLD, 'basket']);
});

test('a search opens a tree at the components that match, also after Back', async () => {
  const { window, all, texts, query } = await pageOf();
  query.value = 'telephone';
  window.dispatchEvent(new window.Event('pageshow'));
  expect(texts('article:last-child .tree b')).toEqual(['basket', 'form-fields', 'telephone']);
  expect(all('article details[open]')).toHaveLength(2);
  expect(texts('h2')).toEqual(['Component trees']);

  all('.tree a')[0].click();
  expect(texts('h2')).toContain(NOTE);
});

test('the vendors on a chain never share a colour', async () => {
  const chains = fc.array(fc.uniqueArray(fc.nat(30).map(String), { maxLength: 20, size: 'max' }));
  await fc.assert(
    fc.property(chains, (all) => {
      const { palette, style } = paletteFor(all);
      const colourOf = (vendor: string) => new RegExp(`\\.${palette(vendor)} (.*)`).exec(style)![1];
      for (const chain of all) expect(new Set(chain.map(colourOf)).size).toBe(chain.length);
    }),
    { seed: 1 },
  );
});
