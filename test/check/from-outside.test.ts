import { expect, test } from 'vitest';
import { adviceFromOutside } from '../../build/check/from-outside.ts';
import { checkStore } from '../../build/check/index.ts';
import type { Report } from '../../build/check/rule.ts';
import { makeStore, moduleXml, registration } from '../support/store.ts';

const PAY = 'vendor/acme/pay';
const SCRIPT = `${PAY}/view/frontend/web/js/a.js`;
const CODE =
  "define(['uiComponent', 'Acme_Pay/js/absent'], function (C) { return C.extend({ pay: function () { fault(); } }); });";
const FILES = {
  [`${PAY}/registration.php`]: registration('Acme_Pay'),
  [`${PAY}/etc/module.xml`]: moduleXml('Acme_Pay'),
  [`${PAY}/view/frontend/requirejs-config.js`]: "var config = { deps: ['Acme_Pay/js/a'] };",
  [SCRIPT]: CODE,
  'vendor/acme/theme/registration.php': registration('frontend/Acme/bought'),
  'vendor/acme/theme/theme.xml': '<theme/>',
  'vendor/magento/module-a/registration.php': registration('Magento_A'),
  'vendor/magento/module-a/etc/module.xml': moduleXml('Magento_A'),
};
const store = () => makeStore(FILES, { themes: { 'frontend/Acme/own': 'Acme/bought' }, configPhp: false });

function advice(file: string, report: Partial<Report> = {}, theme = 'Acme/own') {
  const view = store().view({ theme });
  const whole = {
    severity: 'error',
    message: '',
    fix: '',
    file: `${view.store.root}/${file}`,
    ...report,
  } as const;
  return adviceFromOutside(view, 'some-rule', whole);
}

test.for([
  [`${PAY}/view/base/web/template/a.html`, 'Acme_Pay/web/template/a.html'],
  [`${PAY}/view/frontend/templates/b/a.phtml`, 'Acme_Pay/templates/b/a.phtml'],
  [`${PAY}/view/frontend/layout/default.xml`, 'Acme_Pay/layout/override/base/default.xml'],
  ['vendor/acme/theme/web/js/a.js', 'web/js/a.js'],
  ['vendor/acme/theme/Acme_Pay/layout/default.xml', 'Acme_Pay/layout/override/theme/Acme/bought/default.xml'],
])("gives the theme's path for %s", ([file, copy]) => {
  expect(advice(file!)).toContain(`, or change a copy at app/design/frontend/Acme/own/${copy}.`);
});

test.for([
  'view/frontend/requirejs-config.js',
  'view/base/layout/default.xml',
  'view/base/ui_component/a.xml',
])('offers only a patch for %s', (file) =>
  expect(advice(`${PAY}/${file}`)).toBe('Composer would undo an edit here, so patch acme/pay.'),
);

test('gives no path into a theme that is in vendor itself', () => {
  expect(advice(SCRIPT, {}, 'Acme/bought')).toContain('at Acme_Pay/web/js/a.js in a theme of your own.');
});

test('offers a mixin only for a fault in a method', () => {
  const at = (word: string) => ({
    span: { start: CODE.indexOf(word), end: CODE.indexOf(word) + word.length },
  });
  expect(advice(SCRIPT, at('fault'))).toContain('in a mixin on "Acme_Pay/js/a"');
  expect(advice(SCRIPT, at('absent'))).not.toContain('mixin');
});

test("says nothing of the user's own file, or of an info finding in Magento's", () => {
  const stock = 'vendor/magento/module-a/view/base/web/a.js';
  expect([advice('app/design/frontend/Acme/own/web/a.js'), advice(stock, { severity: 'info' })]).toEqual([
    undefined,
    undefined,
  ]);
  expect(advice(stock)).toContain('patch magento/module-a');
});

test("follows the rule's own advice, and leaves the message as it is", () => {
  const finding = checkStore(store().view()).find(({ file }) => file === SCRIPT)!;
  expect(finding.fix).toMatch(/.\. Composer would undo/);
  expect(finding.message).not.toContain('Composer');
});
