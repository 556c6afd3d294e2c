import { describe, expect, expectTypeOf, test, vi } from 'vitest';
import type { StorefrontOptions } from '../../build/testing/index.ts';
import type { ModuleValue } from '../../src/runtime/types/modules.ts';
import { makeTree, mixinConfig } from '../support/store.ts';
import { LIBRARIES, mixins, open } from './support.ts';

describe.for(LIBRARIES)('loading with $name', ({ store, isSkipped }) => {
  const openWith = (files: Record<string, string>, config?: StorefrontOptions['config']) =>
    open({ store, files, config });

  describe.skipIf(isSkipped)('a module', () => {
    test.for<[string, Record<string, string>, RegExp]>([
      ['is missing', {}, /^a cannot load: there is no file a\.js/],
      ['needs one that is missing', { a: "define(['./b'], () => 1)" }, /^b, which a needs, cannot load/],
      [
        'throws',
        { a: "define(['b'], () => 1)", b: 'define(() => x.y)' },
        /^b, which a needs, threw .*x is not/,
      ],
      ['throws a string', { a: "define(() => { throw 'no'; })" }, /^a threw as it loaded: no/],
      ['throws outside its factory', { a: 'x.y' }, /^a failed to run: ReferenceError/],
      ['is not JavaScript', { a: '\ndefine(((' }, /^a failed to run: SyntaxError.*\(a\.js:2\)/],
      ['waits for a plugin', { a: "define(['p!x'], () => 1)", p: 'define({ load() {} })' }, /waits for p!x/],
      [
        'is on another host',
        { a: "define(['https://cdn.test/b.js'], () => 1)" },
        /Nothing answers GET https:/,
      ],
    ])('that %s rejects, each time', async ([, files, message]) => {
      const storefront = await openWith({ ...files, fine: 'define(() => 1)' });
      await expect(storefront.load('a')).rejects.toThrow(message);
      await expect(storefront.load('a')).rejects.toThrow(message);
      expect(await storefront.load('fine')).toBe(1);
    });

    test('that fails does not take the loads beside it down', async () => {
      const files = {
        a: 'define({})',
        m: 'define(() => () => {})',
        b: "define(['gone'], () => 1)",
        c: 'define(() => x.y)',
        fine: "define(['p!1'], () => 1)",
        p: 'define({ load: (id, r, done) => setTimeout(done, 20) })',
      };
      const storefront = await openWith(files, mixins('a', 'm'));
      const loads = ['fine', 'a', 'b', 'c'].map((id) => storefront.load(id).catch(({ message }) => message));
      expect(await Promise.all(loads)).toEqual([
        1,
        expect.stringContaining('m on a returns nothing'),
        expect.stringContaining('gone, which b needs,'),
        expect.stringContaining('c threw'),
      ]);
    });

    test('whose file has been loaded under another id rejects, where a browser hangs', async () => {
      const storefront = await openWith({ a: 'define({})' }, { paths: { alias: 'a' } });
      await storefront.load('a');
      await expect(storefront.load('alias')).rejects.toThrow('the file of alias has been loaded as a');
    });

    test('whose mixin throws rejects', async () => {
      const storefront = await openWith({ a: 'define({})', m: 'define(() => () => x.y)' }, mixins('a', 'm'));
      await expect(storefront.load('a')).rejects.toThrow('The mixin m on a threw: ReferenceError');
    });

    test('that exports nothing may have a mixin that returns nothing', async () => {
      const storefront = await openWith(
        { a: 'define(() => {})', m: 'define(() => () => {})' },
        mixins('a', 'm'),
      );
      expect([await storefront.load('a'), storefront.appliedMixins('a')]).toEqual([undefined, ['m']]);
    });

    test('in a cycle that RequireJS can break loads, as in a browser', async () => {
      const storefront = await openWith({
        a: "define(['b'], (b) => [b])",
        b: "define(['a'], (a) => typeof a)",
      });
      expect(await storefront.load('a')).toEqual(['undefined']);
    });

    test('that is in a cycle with its mixin fails the mount that asks for it', async () => {
      const files = { a: 'define(() => () => {})', m: "define(['a'], () => (a) => a)" };
      const storefront = await openWith(files, mixins('a', 'm'));
      await expect(storefront.mount(`<p data-mage-init='{"a": {}}'>`)).rejects.toThrow('(a → m → a)');
    });

    test('can come from a slow plugin, a second path, a shim or an answer', async () => {
      const storefront = await openWith(
        {
          p: 'define({ load: (id, r, done) => setTimeout(done, 150, id) })',
          b: 'define(() => 2)',
          c: 'var c = 3',
        },
        { paths: { a: ['gone', 'b'] }, shim: { c: { exports: 'c' } } },
      );
      storefront.answer('https://cdn.test/d.js', 'define(() => 4)');
      const ids = ['p!1', 'a', 'c', 'https://cdn.test/d.js'];
      expect(await Promise.all(ids.map(storefront.load))).toEqual(['1', 2, 3, 4]);
    });

    test('can be a stub, which gets no mixins, but only before it is asked for', async () => {
      const files = { a: "define(['./b'], (b) => b)", m: 'define(() => () => 0)' };
      const storefront = await openWith(files, mixins('b', 'm'));
      const spy = storefront.stub('b', vi.fn());
      storefront.stub('text!c.html', 'text');
      expect(await storefront.load('a')).toBe(spy);
      expect([await storefront.load('text!c.html'), storefront.appliedMixins('b')]).toEqual(['text', []]);
      expect(() => storefront.stub('a', {})).toThrow('too late');
    });
  });
});

test('load is typed by id', async () => {
  const storefront = await open({ store: false });
  expectTypeOf(await storefront.load('mage/url')).toEqualTypeOf<ModuleValue<'mage/url'>>();
});

test("a store's deps load only when asked for", async () => {
  const store = makeTree({
    'Acme_A/view/frontend/requirejs-config.js': mixinConfig({}, { deps: ['Acme_A/start'] }),
    'Acme_A/view/frontend/web/start.js': 'window.started = true;',
  });
  expect((await open({ store })).window.started).toBeUndefined();
  expect((await open({ store, deps: true })).window.started).toBe(true);
});

test('a broken configuration, or a wrong option, is named', async () => {
  const store = makeTree({ 'Acme_A/view/frontend/requirejs-config.js': 'var config = nope;' });
  await expect(open({ store })).rejects.toThrow(/requirejs-config\.js failed: ReferenceError: nope/);
  await expect(open({ store, theme: 'No/such' })).rejects.toThrow('There is no frontend theme');
  await expect(open({ store: `${store}/gone` })).rejects.toThrow('There is no folder');
  await expect(open({ area: 'base' as never })).rejects.toThrow('There is no area "base"');
  await expect(open({ stor: store } as never)).rejects.toThrow('There is no option "stor"');
  await expect(open({ project: [1] as never })).rejects.toThrow(`"project" takes a folder's path`);
});

test('a whole page keeps the attributes of its html and body, and starts the latter', async () => {
  const { document } = await open({
    store: false,
    files: { a: "define(() => (config, body) => body.classList.add('started'))" },
    html: `<!doctype html><html lang="de"><body class="cms-home" data-mage-init='{"a": {}}'></body></html>`,
  });
  expect([document.documentElement.lang, document.body.className]).toEqual(['de', 'cms-home started']);
});
