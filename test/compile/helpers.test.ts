import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { makeCompatible } from '../../build/compile/magento-compat/index.ts';
import { helperCode, HELPERS } from '../../build/compile/runtime.ts';
import { build, config, MAIN, open } from './support.ts';

const TARGET = 'Magento_Checkout/js/view/shipping-address/address-renderer/default';
const BODY = `(...args) { document.body.classList.toggle('has-delivery-note', Boolean(args[0])); }`;
const MIXIN = 'view/frontend/web/js/mixins/delivery-note.js';

async function buildMixin(helper: string, definition: string, minify = false) {
  const source = `import { ${helper} } from 'magemix';\nexport default ${helper}('${TARGET}', ${definition});`;
  const files = {
    ...config({ mixins: [{ source: './src/mixins/delivery-note.ts' }] }),
    'src/mixins/delivery-note.ts': source,
  };
  return (await build(files, { minify })).tree;
}

const HOOKS = ['before', 'around', 'after', 'replace'];
const ONE_LINERS = [
  ...HOOKS.map((hook) => ['functionMixin', `{ ${hook}${BODY} }`]),
  ...['widgetMixin', 'componentMixin', 'objectMixin'].flatMap((helper) =>
    [...HOOKS, 'add'].map((hook) => [helper, `{ ${hook}: { selectAddress${BODY} } }`]),
  ),
  ['widgetMixin', `{ export: 'menu', options: { delay: 100 }, after: { selectAddress${BODY} } }`],
];

test.each(ONE_LINERS)('%s with %s is one request of at most 1.3 kB', async (helper, definition) => {
  const tree = await buildMixin(helper, definition, true);
  expect(Object.keys(tree).filter((file) => /web.*\.js$/.test(file))).toEqual([MIXIN]);
  expect(tree[MIXIN]).toContain(helper === 'widgetMixin' ? 'define(["jquery"],' : 'define([],');
  expect(gzipSync(tree[MIXIN]!).length).toBeLessThanOrEqual(1300);
});

test("a readable mixin starts with its author's code, and has only the parts of the helper that it needs", async () => {
  const code = (await buildMixin('widgetMixin', `{ after: { selectAddress${BODY} } }`))[MIXIN]!;
  expect(code.split('\n')[4]).toContain(`return widgetMixin("${TARGET}"`);
  expect(code).not.toMatch(/definition\.(options|add)/);
  const spread = (await buildMixin('widgetMixin', `{ ...window.hooks }`))[MIXIN]!;
  expect(spread).toMatch(/definition\.options[^]*definition\.add/);
});

test.each(HELPERS)('%s needs no rewriting for Magento, as it gets none', (helper) => {
  for (const keys of [[], undefined]) {
    const code = `function ${helper}${helperCode(helper, keys)}`;
    expect(makeCompatible(code, { minify: false }).code).toBe(code);
  }
});

const WIDGET = `define(['jquery', 'jquery-ui-modules/widget'], ($) => $.widget('lab.box', { label: () => 'box' }));`;
const HOOK = `('Lab/box', { options: { a: 1 }, after: { label: (text) => text + '!' } })`;

test.each([
  ['another name', `import { widgetMixin as mix } from 'magemix'; export default mix${HOOK};`],
  ['a namespace', `import * as all from 'magemix'; export default all.widgetMixin${HOOK};`],
  [
    'the whole namespace',
    `import * as all from 'magemix'; const copy = { ...all }; export default copy.widgetMixin${HOOK};`,
  ],
  [
    'a file that exports it again',
    `import { widgetMixin } from './again'; export default widgetMixin${HOOK};`,
  ],
  ['a file that exports all', `import { widgetMixin } from './all'; export default widgetMixin${HOOK};`],
  [
    "a file that has the helper's names for other things",
    `import { widgetMixin } from 'magemix'; import Proxy from 'underscore';
    const $ = 1, hook = 2, Object = 3, Set = 4; window.kept = () => [$, hook, Object, Set, Proxy];
    export default widgetMixin${HOOK};`,
  ],
])('a helper works by way of %s', async (_, source) => {
  for (const minify of [false, true]) {
    const { out } = await build(
      {
        'src/main.ts': source,
        'src/again.ts': `export { widgetMixin } from 'magemix';`,
        'src/all.ts': `export * from 'magemix';`,
      },
      { minify },
    );
    const page = await open(out, { files: { 'Lab/box': WIDGET } });
    const box = (await page.load(MAIN))(await page.load('Lab/box'))({}, '<div>');
    expect([box.label(), box.options.a]).toEqual(['box!', 1]);
  }
});
