import { cpSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { checkStore } from '../../../../build/check/index.ts';
import { openStore } from '../../../../build/store/index.ts';
import { config } from '../../../compile/support.ts';
import { buildProject, makeProject } from '../../../support/project.ts';
import { CART, makeShop, mixin } from '../../../types/shop.ts';
import { MAIN, reportsOf, shown, started } from '../../pages.ts';
import {
  amd,
  CART as TARGET,
  config as loaderConfig,
  findingsOf,
  LIB_WEB,
  MIXIN,
  scripts,
  underlined,
} from '../../support.ts';

test.each([false, true])(
  'finds what a built module imports and the store lacks (minify: %s)',
  async (minify) => {
    const hooks = `{ after: { submit() {
    import('Shop_Core/js/fee'); import('Shop_Core/js/gone'); import('Other_Optional/js/x');
  } } }`;
    const dir = makeProject({
      ...config({ mixins: [{ source: './src/mixin.ts' }], minify }),
      'src/mixin.ts': mixin(
        'objectMixin',
        CART,
        hooks,
        "import 'Shop_Core/js/zoom'; import 'Other_Gone/js/x';",
      ),
    });
    const { out } = await buildProject(dir, { out: path.join(dir, 'out') });
    const root = makeShop({}, { configPhp: false });
    cpSync(out, path.join(root, 'app/code/Acme/Test'), { recursive: true });

    const findings = checkStore(openStore(root).view(), { codes: ['dependency-missing'] });
    expect(findings.map(({ severity, target }) => `${severity} ${target}`).sort()).toEqual([
      'error Other_Gone/js/x',
      'error Shop_Core/js/gone',
      'warning Other_Optional/js/x',
    ]);
  },
);

const reports = reportsOf('dependency-missing');
const GONE = 'Acme_Core/js/gone';
const configured = (options: object) => loaderConfig('Acme_Page', {}, options);

test("names the mixin's target as what is lost, and its pages", () => {
  expect(reports({ ...started(amd([TARGET])), ...scripts({ [MIXIN]: amd(['jquery/gone']) }) })).toEqual([
    expect.stringContaining(`So ${TARGET} and ${MAIN} never load, on every page.`),
  ]);
});

test.each([
  [started(amd([GONE])), 'error'],
  [started(amd(['./gone'])), 'error'],
  [started(amd([`${TARGET}.js`])), 'error'],
  [started(amd(['text!Acme_Core/template/gone.html'])), 'error'],
  [started(amd(['Other_Absent/js/a'])), 'error'],
  [started(amd([], `require(['${GONE}']);`)), 'error'],
  [started(amd([], "require(['Other_Absent/js/a']);")), 'info'],
  [
    started(`(function (make) { define.amd ? define(['${GONE}'], make) : make(require('other')); })(go);`),
    'error',
  ],
  [shown(`<script>require(['${GONE}']);</script>`), 'error'],
  [shown(`<script>onclick = function () { require(['${GONE}']); };</script>`), 'warning'],
  [configured({ deps: [GONE] }), 'error'],
  [{ ...started(''), ...configured({ shim: { [MAIN]: [GONE] } }) }, 'error'],
  [scripts({ 'Acme_Fix/js/unused': amd([GONE]) }), 'info'],
])('reports %j', (files, severity) => {
  expect(reports(files).map((each) => each.split(' ')[0])).toEqual([severity]);
});

test.each([
  configured({ bundles: { [TARGET]: [GONE] } }),
  scripts({ 'Acme_Core/js/pack': `define('${GONE}', [], function () {});` }),
  shown(`<script>define('${GONE}', <?= $json ?>);</script>`),
  shown(`<script>require.config({ paths: { '${GONE}': '<?= $url ?>' } });</script>`),
  configured({ paths: { [GONE]: 'https://cdn.test/gone' } }),
])('accepts an id that %j supplies', (files) => {
  expect(reports({ ...started(amd([GONE])), ...files })).toEqual([]);
});

test("accepts RequireJS's own ids, and a require that handles its failure", () => {
  const body = `require(['${GONE}'], function () {}, function () {});`;
  expect(reports(started(amd(['require', 'exports', 'module', '//cdn.test/a.js'], body)))).toEqual([]);
});

test("blames config.php where a disabled module breaks a script of Magento's own", () => {
  const files = {
    ...scripts({ 'Magento_Shop/js/pay': amd(['Magento_Extra/js/a']), 'Magento_Extra/js/a': amd() }),
    ...started(amd(['Magento_Shop/js/pay'])),
  };
  expect(reports(files, { modules: { Magento_Extra: { enabled: false } } })).toEqual([
    expect.stringMatching(/^warning 5: .* which is disabled\. So Acme_Page\/js\/main never loads/),
  ]);
  expect(reports(files)).toEqual([]);
});

const ASK = `require(['${GONE}']);`;

test.each([
  [`<script>accept('image/*'); ${ASK} /* */</script>`, ['error']],
  [`<script>print('{'); ${ASK}</script>`, ['error']],
  [`<script>print('}'); onclick = function () { ${ASK} };</script>`, ['warning']],
  [`<script>onclick = () => ${ASK}</script>`, ['warning']],
  [`<script>window.isOn && ${ASK}</script>`, ['warning']],
  [`<script>(function () { ${ASK} })();</script>`, ['error']],
  [`<script>print("${ASK}");</script>`, []],
  [`<script>print('a');// ${ASK}\n</script>`, []],
  [`<script>require(['${GONE}'], function () {}, function () {});</script>`, []],
  [`<script>require(['${GONE}'], function () {}, null);</script>`, ['error']],
  [`<script>go(<?php if ($a): ?>1<?php else: ?>2<?php endif ?>); ${ASK}</script>`, ['error']],
  [`<script>go({ <?= $more ?> a: 1 }); ${ASK}</script>`, ['error']],
  [`<?= $secure->renderTag('script', [], 'require([\\'${GONE}\\']);', false) ?>`, ['error']],
])('reads %s with the parser', (text, severities) => {
  expect(reports(shown(text)).map((each) => each.split(' ')[0])).toEqual(severities);
});

test('takes an empty plugin for none', () => {
  expect(reports(started(amd([`!${TARGET}`])))).toEqual([]);
  expect(reports(started(amd([`!${GONE}`])))).toHaveLength(1);
});

test('accepts no id that only a comment or a string defines', () => {
  const pack = `// define('${GONE}', []);\nprint("require.config({ paths: { '${GONE}': 'a' } })");`;
  expect(reports({ ...started(amd([GONE])), ...scripts({ 'Acme_Core/js/pack': pack }) })).toHaveLength(1);
});

test.each([
  [started(amd([TARGET, GONE])), [GONE]],
  [shown(`<p>é</p>\r\n<script>require([\r\n'${GONE}']);</script>`), [GONE]],
  [configured({ deps: [TARGET, GONE] }), [GONE]],
  [{ ...started(''), ...configured({ shim: { [MAIN]: { deps: [GONE] } } }) }, [MAIN, GONE]],
])('underlines the id (%#)', (files, subject) => {
  const finding = findingsOf({ ...LIB_WEB, ...files }).find(({ code }) => code === 'dependency-missing')!;
  expect([underlined(files, finding).replaceAll('"', ''), finding.subject]).toEqual([GONE, subject]);
});
