import { describe, expect, test, vi } from 'vitest';
import type { StorefrontOptions } from '../../build/testing/index.ts';
import { LIBRARIES, mixins, open } from './support.ts';

const CUSTOMER_DATA = 'Magento_Customer/js/customer-data';

const init = (table: object) => `<script type="text/x-magento-init">${JSON.stringify(table)}</script>`;

describe.for(LIBRARIES)('$name', ({ store, isSkipped }) => {
  const openWith = (options?: StorefrontOptions) => open({ store, ...options });
  const load = async (id: string): Promise<any> => (await openWith()).load(id);

  describe.skipIf(isSkipped)('behave alike in', () => {
    test('the page', async () => {
      const { window, $, logs, requests, load } = await openWith();
      expect([window.BASE_URL, window.LOCALE, window.$]).toEqual(['https://store.test/', 'en-US', undefined]);
      expect(window.document.cookie).toBe(`form_key=${window.FORM_KEY}`);
      expect(await load('jquery')).toBe($);
      expect(await load('domReady!')).toBe(window.document);
      await load('jquery-ui-modules/dialog');
      expect($.fn).toHaveProperty('dialog');
      expect([...logs, ...requests]).toEqual([]);
    });

    test('the mixin loader', async () => {
      const storefront = await openWith({
        files: { 'Acme_A/one': 'define(() => (x) => x + 1)', 'Acme_A/two': 'define(() => (x) => x * 10)' },
        config: [
          mixins('Acme_A/target', 'Acme_A/one', 'Acme_A/two'),
          { map: { '*': { alias: 'Acme_A/target' } } },
        ],
      });
      storefront.define('Acme_A/target', () => 1);
      storefront.define('Acme_A/user', ['./target'], (target) => target);
      expect(storefront.appliedMixins('alias')).toEqual([]);
      expect([await storefront.load('Acme_A/user'), await storefront.load('alias')]).toEqual([20, 20]);
      expect(storefront.appliedMixins('alias')).toEqual(['Acme_A/one', 'Acme_A/two']);
    });

    test('text', async () => {
      const storefront = await openWith({ files: { 'Acme_A/é b.html': '<b>é</b>' } });
      expect(await storefront.load('text!Acme_A/é b.html')).toBe('<b>é</b>');
      await expect(storefront.load('text!Acme_A/gone.html')).rejects.toThrow('Acme_A/gone.html');
    });

    test('wrapper', async () => {
      const wrapper = await load('mage/utils/wrapper');
      const join = (...parts: string[]) => parts.join();
      expect(wrapper.wrap(join, (original: any) => `${original()} ${original('c')}`)('a', 'b')).toBe('a,b c');
      const method = wrapper.wrapSuper(join, function (this: any) {
        return `${this._super()}!`;
      });
      expect(method.call({}, 'a')).toBe('a!');
      expect(() => method('a')).toThrow('_super');
      expect(wrapper.extend({ join }, { join: (original: any) => `(${original()})` }).join('a')).toBe('(a)');
    });

    test('translation', async () => {
      const storefront = await openWith({ translations: { Cart: 'Panier' } });
      const $t = await storefront.load('mage/translate');
      storefront.setTranslations({ Pay: 'Payer' });
      expect([$t('Cart'), storefront.window.jQuery.mage.__('Pay'), $t('Other')]).toEqual([
        'Panier',
        'Payer',
        'Other',
      ]);
    });

    test('the UI class', async () => {
      const Base = (await load('uiClass')).extend({
        defaults: { name: 'a', deep: { x: 1 }, label: '${ $.name }!' },
        greet: (word: string) => word,
      });
      const Child = Base.extend({
        defaults: { deep: { y: 2 } },
        greet(this: any) {
          return `${this._super()} ${this.label}`;
        },
      });
      const child = Child({ name: 'b' });
      expect([child.greet('hi'), child.deep, child instanceof Base]).toEqual(['hi b!', { x: 1, y: 2 }, true]);
    });

    test('elements and the registry', async () => {
      const storefront = await openWith();
      const [Element, registry] = [
        await storefront.load('uiElement'),
        await storefront.load('uiRegistry'),
      ] as any[];
      const seen: unknown[] = [];
      const Reader = Element.extend({
        defaults: {
          total: 0,
          tracks: { total: true },
          imports: { total: 'cart:sum' },
          listens: { total: 'note' },
        },
        note: (value: number) => void seen.push(value),
      });
      const reader = new Reader({ name: 'reader' });
      const cart = new Element({ name: 'cart', index: 'c' }).observe({ sum: 5, items: [] });
      const found = vi.fn();
      registry.get('cart', (item: unknown) => found(item));
      registry.set('cart', cart);
      await storefront.idle();
      cart.set('sum', 7);

      expect([reader.total, cart.sum(), cart.get('sum'), seen]).toEqual([7, 7, 7, [5, 7]]);
      expect(cart.items.push).toBeTypeOf('function');
      expect(found).toHaveBeenCalledOnce();
      expect([registry.get('index = c') === cart, registry.has('other')]).toEqual([true, false]);
    });

    test('customer data', async () => {
      const storefront = await openWith({ customerData: { cart: { items: [1] } } });
      const customerData: any = await storefront.load(CUSTOMER_DATA);
      expect(customerData.get('cart')().items).toBeInstanceOf(storefront.window.Array);
      expect(customerData.get('customer')()).toEqual({});
      expect(customerData.getInitCustomerData().state()).toBe('resolved');

      storefront.setCustomerData('customer', { firstname: 'Ann' });
      await customerData.reload(['customer']);
      expect(customerData.get('customer')()).toEqual({ firstname: 'Ann' });
      storefront.setCustomerData('cart', undefined);
      expect(customerData.get('cart')()).toEqual({});
    });

    test('data-mage-init and x-magento-init', async () => {
      const storefront = await openWith();
      const calls: unknown[] = [];
      const note = (config: object, element: any) => void calls.push([config, element && element.id]);
      storefront.define('Acme_A/function', () => note);
      storefront.define('Acme_A/object', () => ({ 'Acme_A/object': note }));
      storefront.define('Acme_A/widget', ['jquery', 'jquery-ui-modules/widget'], ($) =>
        $.widget('acme.badge', {}),
      );
      const element = await storefront.mount(`
        <p id="p" data-mage-init='{"Acme_A/function": {"a": 1}, "Acme_A/widget": {"size": 3}}'></p>
        ${init({ '#p': { 'Acme_A/function': { b: 2 } }, '*': { 'Acme_A/object': { c: 3 } } })}
        <script>require(['jquery'], ($) => $('#p').text('ran'));</script>`);

      expect(calls).toEqual([
        [{ a: 1, b: 2 }, 'p'],
        [{ c: 3 }, false],
      ]);
      expect([(storefront.$(element) as any).badge('option', 'size'), element.textContent]).toEqual([
        3,
        'ran',
      ]);
      await expect(storefront.mount(`<p data-mage-init='{"Acme_A/gone": {}}'>`)).rejects.toThrow(
        'Acme_A/gone',
      );
    });

    test('components with templates, mounted one after another', async () => {
      const storefront = await openWith({
        translations: { Hello: 'Salut' },
        files: {
          'Acme_A/template/hello.html': `<i data-bind="i18n: 'Hello'"></i> <b data-bind="text: who"></b>`,
        },
      });
      for (const name of ['one', 'two']) {
        const child = { component: 'uiElement', config: { template: 'Acme_A/hello', who: name } };
        const components = { [name]: { component: 'uiComponent', children: { child } } };
        const element = await storefront.mount(`
          <div data-bind="scope: '${name}'"><!-- ko template: getTemplate() --><!-- /ko --></div>
          ${init({ '*': { 'Magento_Ui/js/core/app': { components } } })}`);
        expect(element.textContent!.trim()).toBe(`Salut ${name}`);
      }
    });

    test('url, storage, template, cookies and messages', async () => {
      const storefront = await openWith({ cookies: { a: 'x y' } });
      const ids = [
        'mage/url',
        'mage/storage',
        'mage/template',
        'Magento_Ui/js/model/messageList',
        'mage/cookies',
      ];
      const [urls, storage, template, messages] = await Promise.all(ids.map(storefront.load));
      urls.setBaseUrl(storefront.window.BASE_URL);
      const { requests } = storefront.answer('POST /rest/totals', { total: 3 });

      expect(await storage.post('rest/totals', '{"a":1}')).toEqual({ total: 3 });
      expect(requests).toMatchObject([{ data: { a: 1 }, headers: { 'content-type': 'application/json' } }]);
      expect(template('<b><%- a %></b>', { a: '<' })).toBe('<b>&lt;</b>');
      expect(storefront.window.jQuery.mage.cookies.get('a')).toBe('x y');
      messages.addErrorMessage({ message: 'No %1', parameters: ['cart'] });
      expect([messages.getErrorMessages()(), messages.hasMessages()]).toEqual([['No cart'], true]);
    });
  });
});
