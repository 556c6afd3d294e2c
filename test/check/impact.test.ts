import { expect, test } from 'vitest';
import { applyBaseline, entryFor } from '../../build/check/baseline.ts';
import { component, layout, MAIN, reportsOf, shown, started } from './pages.ts';
import { amd, config, findingsOf, scripts } from './support.ts';

const reports = reportsOf('dependency-missing');
const FAULTY = 'Acme_Page/js/faulty';
const BROKEN = amd(['Acme_Core/js/gone']);
const withFaulty = (files: object, options = {}) =>
  reports({ ...scripts({ [FAULTY]: BROKEN }), ...files }, options);

test.each([
  [layout(component(FAULTY), 'cms_index_index'), `So ${FAULTY} never loads, on cms_index_index pages.`],
  [config('Acme_Page', {}, { deps: [FAULTY] }), `So ${FAULTY} never loads, on every page.`],
  [started(amd(['./faulty'])), `So ${MAIN} never loads, on every page.`],
  [started(amd([], `list.push({ component: '${FAULTY}' });`)), `So ${FAULTY} never loads, on every page.`],
  [started(amd([], "require(['Acme_Page/js/' + name]);")), 'on every page.'],
  [shown(`<p data-mage-init='{"${FAULTY}": {}}'>`, 'cms_page_view'), 'on cms_page_view pages.'],
  [
    {
      ...shown("<script>require(['odd']);</script>"),
      ...config('Acme_Page', {}, { paths: { odd: FAULTY } }),
    },
    'on every page.',
  ],
  [config('Acme_Page', {}, { map: { '*': { odd: FAULTY } } }), `So ${FAULTY} never loads. `],
  [
    { 'Acme_Page/Block/Steps.php': `<?php return ['component' => '${FAULTY}'];` },
    `So ${FAULTY} never loads. `,
  ],
])('follows %j', (files, effect) => {
  const [report, ...others] = withFaulty(files);
  expect(report).toMatch(/^error/);
  expect(report).toContain(effect);
  expect(others).toEqual([]);
});

test.each([
  {},
  started(`// '${FAULTY}'\ndefine({});`),
  layout(`<!-- ${component(FAULTY)} -->`),
  layout(component(FAULTY), 'hyva_default'),
  { 'Acme_Page/view/frontend/templates/unused.phtml': `<script>require(['${FAULTY}']);</script>` },
  config('Acme_Page', { 'Other_Absent/js/a': { [FAULTY]: true } }),
  config('Acme_Page', {}, { map: { '*': { 'Other_Absent/js/a': FAULTY } } }),
])('finds no page in %j', (files) => {
  expect(withFaulty(files)).toEqual([expect.stringMatching(/^info .* No page is seen to load the file/)]);
});

test("a theme's layout override takes the module's file away, and its copy of a script counts as used", () => {
  const themes = { 'frontend/Acme/shop': undefined };
  const theme = 'app/design/frontend/Acme/shop';
  const override = { [`${theme}/Acme_Page/layout/override/base/default.xml`]: '<page/>' };
  expect(withFaulty({ ...layout(component(FAULTY)), ...override }, { themes })[0]).toMatch(/^info/);
  expect(reports({ [`${theme}/web/mage/menu.js`]: BROKEN }, { themes })[0]).toMatch(/^error/);
});

test.each([
  ['Magento_Page/js/main', BROKEN],
  ['Acme_Page/js/chart.min', BROKEN],
  ['Acme_Page/js/vendor/chart', `(function () { ${BROKEN} })();`],
  ['Acme_Page/js/chart', `/*! Chart v1.2.3 */ (function () { if (define.amd) ${BROKEN} })();`],
])("leaves Magento's own and vendored scripts alone: %s", (id, code) => {
  expect(reports({ ...scripts({ [id]: code }), ...layout(component(id)) })).toEqual([]);
});

test("a module's own script is not vendored for being in a lib folder", () => {
  const id = 'Acme_Page/js/lib/tools';
  expect(reports({ ...scripts({ [id]: `/** MIT */\n${BROKEN}` }), ...layout(component(id)) })).toHaveLength(
    1,
  );
});

test('a baseline still accepts a fault when other pages come to suffer from it', () => {
  const on = (handle: string) =>
    findingsOf({ ...scripts({ [FAULTY]: BROKEN }), ...layout(component(FAULTY), handle) });
  const [before, after] = [on('cms_index_index'), on('cms_page_view')];
  expect(after[0]!.message).not.toBe(before[0]!.message);
  const entries = before.map((finding) => entryFor('frontend', finding));
  expect(applyBaseline('frontend', after, entries)).toEqual({ fresh: [], stale: [] });
});
