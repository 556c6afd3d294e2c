import { describe, expect, test } from 'vitest';
import type { StorefrontOptions } from '../../build/testing/index.ts';
import { makeTree } from '../support/store.ts';
import { LIBRARIES, open } from './support.ts';

const CUSTOMER_DATA = 'Magento_Customer/js/customer-data';

const inline = (id: string, callback = '() => {}') => `<script>require(['${id}'], ${callback});</script>`;
const component = (node: object) => `
  <div data-bind="scope: 'note'"><!-- ko template: getTemplate() --><!-- /ko --></div>
  <script type="text/x-magento-init">
    ${JSON.stringify({ '*': { 'Magento_Ui/js/core/app': { components: { note: node } } } })}
  </script>`;

describe.for(LIBRARIES)('$name', ({ store, isSkipped }) => {
  describe.skipIf(isSkipped)('reject', () => {
    async function mountNote(template: string, members = '') {
      const files = {
        'Acme_A/template/note.html': template,
        'Acme_A/note': `define(['uiElement'], (Element) => Element.extend({
          refuse() { throw new Error('refused'); }, ${members} }))`,
      };
      const storefront = await open({ store, files });
      return storefront.mount(component({ component: 'Acme_A/note', template: 'Acme_A/note' }));
    }

    test.for([
      ['<b data-bind="text: absent"></b>', 'absent is not defined'],
      ['<b data-bind="text: refuse()"></b>', 'refused'],
      ['<b data-bind="text: name name"></b>', 'Unable to parse bindings'],
      ['<p><!-- ko if: true --><b></b></p>', 'Cannot find closing comment tag'],
      ['<p data-bind="foreach: [1]"><b data-bind="text: $data.a.b"></b></p>', "reading 'b'"],
    ])('the template %s', async ([template, message]) => {
      await expect(mountNote(template!)).rejects.toThrow(message);
    });

    test('a component that throws as it starts, but not a healthy one', async () => {
      await expect(mountNote('<b></b>', 'initialize() { this.refuse(); }')).rejects.toThrow('refused');
      expect((await mountNote('<b data-bind="text: name"></b>')).textContent).toBe('note');
    });

    test("a throw in a jQuery promise's callback, unless it is handled", async ({ skip }) => {
      const { window, idle, $ } = await open({ store, loadOrder: 'usual' });
      const throwing = "jQuery.when().then(() => { throw new Error('lost'); }).then(() => {})";
      skip($.fn.jquery < '3', 'Before version 3, jQuery lets the error through.');
      window.eval(`var got = []; ${throwing}.catch((e) => got.push(e.message)); ${throwing}.fail((e) => got.push(e.message));
        ${throwing}.then(() => {}).then(null, (e) => got.push(e.message));`);
      await idle();
      expect(window.got).toEqual(['lost', 'lost', 'lost']);
      window.eval(throwing);
      await expect(idle()).rejects.toThrow('A callback of a jQuery promise threw: Error: lost');
    });
  });

  describe.skipIf(isSkipped)('under the worst load order', () => {
    const worst = (options?: StorefrontOptions) => open({ store, loadOrder: 'worst', ...options });

    test('customer data is not ready for a script of the page, unless that waits', async ({ skip }) => {
      const early = inline(CUSTOMER_DATA, "(data) => data.invalidate(['wishlist'])");
      const usual = await open({ store, loadOrder: 'usual', html: early });
      skip(!('initStorage' in (await usual.load(CUSTOMER_DATA))), 'This release makes its storage at once.');
      await expect(worst({ html: early })).rejects.toThrow('TypeError');

      const waiting =
        "(data) => data.getInitCustomerData().done(() => { data.invalidate(['a']); done = true; })";
      expect((await worst({ html: inline(CUSTOMER_DATA, waiting) })).window.done).toBe(true);
    });

    test("customer data is ready for a component's function, and for the test", async () => {
      const files = { 'Acme_A/a': `define(['${CUSTOMER_DATA}'], (data) => () => data.set('a', { b: 1 }))` };
      const storefront = await worst({ files, html: `<p data-mage-init='{"Acme_A/a": {}}'></p>` });
      expect((await storefront.load(CUSTOMER_DATA)).get('a')()).toEqual({ b: 1 });
      const other = await worst({ customerData: { cart: { b: 2 } } });
      expect((await other.load(CUSTOMER_DATA)).get('cart')()).toEqual({ b: 2 });
    });

    test("Magento's own modules may use customer data as they load", async () => {
      const store = makeTree({
        'Magento_Early/view/frontend/web/early.js': `define(['${CUSTOMER_DATA}'], (data) => data.set('a', {}) ?? 1)`,
      });
      expect(await (await worst({ store })).load('Magento_Early/early')).toBe(1);
    });

    test.for([
      ['jquery', 'Acme_A/plugin'],
      ['Acme_A/plugin', 'jquery'],
    ])('a plain plugin needs its shim, when asked for as %s, %s', async (ids) => {
      const files = {
        'Acme_A/plugin': 'jQuery.fn.spin = () => "spun";',
        'Acme_A/start': `define(${JSON.stringify(ids)}, () => jQuery().spin())`,
      };
      expect(await (await open({ store, files, loadOrder: 'usual' })).load('Acme_A/start')).toBe('spun');
      await expect((await worst({ files })).load('Acme_A/start')).rejects.toThrow('jQuery is not defined');
      await expect(worst({ files, html: inline('Acme_A/start') })).rejects.toThrow('jQuery is not defined');

      const config = { shim: { 'Acme_A/plugin': { deps: ['jquery'] } } };
      expect(await (await worst({ files, config })).load('Acme_A/start')).toBe('spun');
    });

    test.for([
      ['mage/cookies', 'Acme_A/reader'],
      ['Acme_A/reader', 'mage/cookies'],
    ])('a module does not get what only its neighbour declares: %s, %s', async (ids) => {
      const files = (more: string) => ({
        'Acme_A/reader': `define(['jquery', ${more}], ($) => $.mage.cookies.get('a'))`,
        'Acme_A/start': `define(${JSON.stringify(ids)}, () => 'ran')`,
      });
      await expect((await worst({ files: files('') })).load('Acme_A/start')).rejects.toThrow('Acme_A/reader');
      expect(await (await worst({ files: files("'mage/cookies'") })).load('Acme_A/start')).toBe('ran');
    });

    test('markup is bound once, and `$` can be taken before jQuery has come', async () => {
      const { $, mount } = await worst();
      expect(() => $('p')).toThrow('jQuery arrives in the first load');
      for (const word of ['a', 'b']) await mount(`<p data-bind="text: '${word}'"></p>`);
      expect([$('p').text(), typeof $.ajax]).toEqual(['ab', 'function']);
    });
  });
});

test('under the worst load order, modules that declare all that they use always load', async () => {
  let seed = 1;
  const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  for (let run = 0; run < 10; run++) {
    const ids = Array.from({ length: 12 }, (_, index) => `Acme_A/m${index}`);
    const [files, shim]: Record<string, any>[] = [{}, {}];
    for (const [index, id] of ids.entries()) {
      const deps = ids.slice(0, index).filter(() => random() < 0.3);
      const body = `${JSON.stringify(deps)}.forEach((id) => ran[id].length); ran['${id}'] = [];`;
      if (random() < 0.5) [files[id], shim[id]] = [body, { deps }];
      else files[id] = `define(${JSON.stringify(deps)}, () => { ${body} })`;
    }
    const storefront = await open({
      store: false,
      loadOrder: 'worst',
      files,
      config: { shim },
      globals: { ran: {} },
    });
    await Promise.all(ids.map(storefront.load));
    expect(Object.keys(storefront.window.ran)).toHaveLength(ids.length);
  }
});

test('an unknown load order is refused', async () => {
  await expect(open({ loadOrder: 'bad' as never })).rejects.toThrow('Give usual or worst');
});
