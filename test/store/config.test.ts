import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { placementCode } from '../../build/config/placement-code.ts';
import { MAX_TEXT_BYTES } from '../../build/shared/text-file.ts';
import type { View } from '../../build/store/model.ts';
import { RELEASES } from '../loader/page.ts';
import { shortenTimeLimit } from '../support/sandbox-process.ts';
import { makeStore, mixinConfig } from '../support/store.ts';

const adds = (id: string, value: unknown = true) => mixinConfig({ target: { [id]: value } });
const chain = (view: View) => view.targets.get('target')?.map(({ id, enabled }) => (enabled ? id : `-${id}`));

function viewOf(...texts: string[]): View {
  const files = texts.map((text, index) => [`A_M${index}/view/base/requirejs-config.js`, text]);
  return makeStore(Object.fromEntries(files)).view();
}

test('files may use modern syntax, the window and require', () => {
  const view = viewOf(
    `\ufeffconst config = { deps: ['a'] };\r\nif (window.localStorage && document.cookie === '') config.deps.push('b'); // end`,
    `require(['jquery'], () => missing()); require.config({ config: { mixins: { target: { early: undefined } } } });
     let config = { deps: ['c'], shim: { x: { exports: 'X', init() {} } } }; Promise.reject(new Error());`,
  );
  expect(view.configFiles.map(({ fault }) => fault)).toEqual([undefined, undefined]);
  expect(view.config).toMatchObject({ deps: ['a', 'b', 'c'], shim: { x: { exports: 'X' } } });
  expect(chain(view)).toEqual(['early']);
  expect(view.targets.get('target')![0]!.mentions).toHaveLength(1);
});

test("a file finds each member of RequireJS's internals, with its type", () => {
  const owners = [
    'require',
    'require.s',
    'context',
    'context.require',
    'context.Module.prototype',
    "require.s.newContext('a')",
    "require.s.newContext('a').config",
  ];
  const types = `((context) => [${owners}].map((owner) =>
    Object.fromEntries(Object.keys(owner).map((key) => [key, typeof owner[key]]))))(require.s.contexts._)`;
  const real = runInNewContext(`${RELEASES[0].require}; JSON.stringify(${types})`);
  expect(viewOf(`var config = { types: ${types} };`).configFiles[0]!.value.types).toMatchObject(
    JSON.parse(real),
  );
});

test('a file may wrap those internals, and configure through them', () => {
  const view =
    viewOf(`var config = {}, context = require.s.contexts._, nameToUrl = context.nameToUrl.bind(context);
    context.nameToUrl = (id) => nameToUrl(id).replace(context.config.baseUrl.replace(/\\/$/, ''), '');
    require.load = require.load.bind(require);
    context.config.waitSeconds = 0;
    context.configure({ config: { mixins: { target: { [context.nameToUrl('inner').slice(1, -3)]: true } } } });`);
  expect([view.configFiles[0]!.fault, chain(view)]).toEqual([undefined, ['inner']]);
});

test("magemix's own placement code moves a mixin", () => {
  const placed = placementCode(new Map([['target', [{ id: 'ours', before: ['second'], after: [] }]]]));
  expect(chain(viewOf(adds('first'), adds('second'), adds('ours') + placed))).toEqual([
    'first',
    'ours',
    'second',
  ]);
});

test.each([
  ['a syntax error', 'var config = {\n a: ,\n};', /SyntaxError/, 2],
  ['a throw', '\n\nwindow.checkoutConfig.x;', /TypeError/, 3],
  ['no config', 'var other = {};\n', /does not declare/, 1],
  ['import()', `${adds('bad').replaceAll('\n', '')}\nimport('node:fs');`, /import\(\)/, 2],
  ['eval', `eval('1');`, /EvalError/, 1],
  ['a cycle', 'var config = {}; config.map = config;', /contains itself/, undefined],
  ['a loop', 'for (;;);', /time limit/, undefined],
  [
    'a promise loop',
    `${adds('bad')}(function again() { Promise.resolve().then(again); })();`,
    /time limit|memory/,
    undefined,
  ],
  ['a looping getter', 'var config = { get map() { for (;;); } };', /time limit/, undefined],
  ['a looping error', 'throw { get stack() { for (;;); } };', /time limit/, undefined],
  [
    'huge arrays',
    'var all = []; for (;;) all.push(new Array(3e7).fill(1.5));',
    /memory|time limit/,
    undefined,
  ],
  ['a huge buffer', 'new Uint8Array(4e9).fill(1);', /uses Uint8Array/, 1],
  ['a half-done change', 'require.s.contexts._.config.config.mixins.target = {}; null.x;', /TypeError/, 1],
  ['spoilt settings', 'var config = {}, c = require.s.contexts._.config; c.map.c = c;', /./, undefined],
  [
    'an oversized file',
    ' '.repeat(MAX_TEXT_BYTES + 1),
    /has 5,242,881 bytes, over the limit of 5 MB \(5,242,880 bytes\)/,
    undefined,
  ],
])('%s is one fault, and the rest is merged', (_, text, message, line) => {
  shortenTimeLimit();
  const view = viewOf(adds('before'), text, adds('after'));
  const [before, broken, after] = view.configFiles;
  expect([before!.fault, after!.fault, broken!.value]).toEqual([undefined, undefined, {}]);
  expect(broken!.fault!.message).toMatch(message);
  expect(line && broken!.fault!.line).toBe(line);
  expect(chain(view)).toEqual(['before', 'after']);
});

test('a hundred endless files are a hundred faults', () => {
  shortenTimeLimit();
  const view = viewOf(...Array<string>(100).fill('while (true);'), adds('last'));
  expect(view.configFiles.filter(({ fault }) => fault)).toHaveLength(100);
  expect(chain(view)).toEqual(['last']);
});

test('nothing that a file can see comes from Node', () => {
  const view = viewOf(`
    const seen = [this, window, require, require.config, require.s, document, console, window.constructor];
    const url = new URL('https://a.test/?b=1');
    seen.push(URL, url, url.searchParams.getAll('b'), atob, screen, window.magemixHost ?? {});
    try { new URL('no'); } catch (error) { seen.push(error); }
    const isOwn = (value) => value instanceof Object;
    var config = { own: seen.every(isOwn), node: [typeof process, typeof Buffer, typeof fetch, typeof module] };`);
  expect(view.configFiles[0]!.value).toEqual({ own: true, node: Array(4).fill('undefined') });
});

test("a file may use a browser's URL, URLSearchParams, atob, screen and performance", () => {
  const source = `{
    const url = new URL('../b c?x=1&x=2#top', 'https://cdn.test/a/z/');
    url.searchParams.append('y', 'é&');
    url.pathname += '.js';
    const query = new URLSearchParams({ b: 2, a: 1 });
    query.sort();
    return [url.href, url.host, url.searchParams.getAll('x'), [...query], String(new URLSearchParams(query)),
      query.get('none'), query.has('a'), atob(btoa('ÿa')), JSON.stringify(url)];
  }`;
  const [{ value, fault }] = viewOf(`var config = { same: (() => ${source})(),
    page: [screen.width > 0, performance.now(), new URL(location).origin === location.origin] };`).configFiles;
  expect(fault).toBeUndefined();
  expect(value).toEqual({ same: new Function(source)(), page: [true, 0, true] });
});

test.each([
  ['var config = { id: crypto.randomUUID() };', 'warning'],
  ['var config = { id: new window.IntersectionObserver(() => {}) };', 'warning'],
  ['var config = { id: cryptoo.randomUUID() };', undefined],
  ['var config = { id: new URL("no") };', undefined],
])('what only the sandbox lacks is a warning: %s', (text, severity) => {
  const [{ fault }] = viewOf(text).configFiles;
  expect([fault.line, fault.severity]).toEqual([1, severity]);
});

test("a file cannot turn URL into another of Node's classes", () => {
  const view = viewOf(`Array.prototype.toJSON = function () {
      return this[0] === 'URL' ? Object.setPrototypeOf(['Date', [0], 'getFullYear', []].map((each) =>
        Array.isArray(each) ? Object.setPrototypeOf(each, null) : each), null) : this;
    };
    var config = { year: location.host };`);
  expect(view.configFiles[0]!.value).toEqual({ year: null });
});

test('a file that replaces built-ins does not spoil the others', () => {
  const view = viewOf(
    'var config = {}; JSON.stringify = Object.keys = Object.prototype.toJSON = () => 1;',
    adds('after'),
  );
  expect(chain(view)).toEqual(['after']);
});

test('a key has a line, however the config is put together', () => {
  const [source] = viewOf(`var own = {
      target: { a: true } };
    var config = { config: {
      mixins: own } };
    config.config.mixins.other = {
      b: true };`).configFiles;
  const paths = [['target', 'a'], ['other', 'b'], ['other', 'unwritten'], ['unwritten']];
  expect(paths.map((keys) => source!.lineOf(['config', 'mixins', ...keys]))).toEqual([2, 6, 5, 4]);
});
