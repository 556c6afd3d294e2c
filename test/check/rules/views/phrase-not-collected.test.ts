import { expect, test } from 'vitest';
import { registration } from '../../../support/store.ts';
import { THEME, WITH_THEME } from '../../../support/layouts.ts';
import { KNOCKOUT, PHTML, ruleOn, SCRIPT } from '../versions-support.ts';
import { marksOf } from './support.ts';

const CSV = 'Acme_Fix/i18n/fr_FR.csv';
const FRENCH = { [CSV]: `Hello,Bonjour\r\n"It's ""hot""",Chaud,module,Acme_Fix\n"Same", "Same" \n` };
const check = ruleOn('phrase-not-collected', FRENCH);
const IN_PHTML = { [PHTML]: `<p data-bind="i18n: 'Hello'"></p>` };
const script = (body: string, name = '$t') => ({
  [SCRIPT]: `define(['mage/translate', 'jquery'], function (${name}, $) { ${body} });`,
});

test('underlines the phrase', () => {
  expect(marksOf('phrase-not-collected', { ...FRENCH, ...IN_PHTML })).toEqual([["'Hello'", ['Hello']]]);
});

test.each([
  [IN_PHTML, 'from .phtml files'],
  [{ [PHTML]: `<p data-bind="attr: { title: $t('Hello') }"></p>` }, 'from .phtml files'],
  [{ [PHTML]: "<script>jQuery.mage.__('Hello');</script>" }, 'from .phtml files'],
  [script('$t(`Hello`);'), 'written this way'],
  [script("__('Hello');", '__'), 'written this way'],
  [script("$t(a ? 'Hello' : 'Same');"), 'written this way'],
  [script("const words = 'Hello'; $.mage.__(words);"), 'written this way'],
  [script("$t('Hello', a);"), 'written this way'],
  [{ [KNOCKOUT]: `<p data-bind="i18n : 'Hello'"></p>` }, 'written this way'],
  [{ [KNOCKOUT]: `<translate args="'It\\'s &quot;hot&quot;'"/>` }, 'written this way'],
])('reports %j', (files, words) => {
  expect(check(files)).toEqual([
    expect.stringMatching(new RegExp(`^warning 1: .* fr_FR.csv has it: .*${words}`)),
  ]);
});

test.each([
  script("$t('Hel' + 'lo'); $t('It\\'s \"hot\"');"),
  script("$t(`Hello`); // $t('Hello')"),
  script('$t(`Same`); $t(`Unknown`); other(`Hello`);'),
  { [KNOCKOUT]: `<p translate="'Hello'"></p>` },
  { [KNOCKOUT]: `<translate args="'Hello'"/>` },
  { [PHTML]: `<p data-bind="i18n: '<?= __('Hello') ?>'"></p>` },
  { [PHTML]: `<html>${IN_PHTML[PHTML]}</html>` },
  { ...IN_PHTML, 'Acme_Other/view/base/web/js/unused.js': "$t('Hello');" },
  { ...IN_PHTML, 'lib/web/mage/a.js': "$.mage.__('Hello');" },
  { ...IN_PHTML, ...script('$.mage.translate.add(window.phrases);') },
  { ...IN_PHTML, 'Acme_Other/etc/di.xml': String.raw`<type name="Magento\Translation\Model\Js\Config"/>` },
])('accepts %j', (files) => expect(check(files)).toEqual([]));

test('counts only the files that Magento searches', () => {
  const html = IN_PHTML[PHTML]!;
  expect(check({ ...IN_PHTML, 'Acme_Other/view/adminhtml/web/template/a.html': html })).toHaveLength(1);
  expect(check({ ...IN_PHTML, [`${THEME}/Acme_Fix/web/templates/b.html`]: html }, WITH_THEME)).not.toEqual(
    [],
  );
  expect(check({ ...IN_PHTML, [`${THEME}/Acme_Fix/web/template/b.html`]: html }, WITH_THEME)).toEqual([]);
});

const PACK = {
  'app/i18n/acme/de_de/registration.php': registration('acme_de_de').replace('MODULE', 'LANGUAGE'),
};

test.each([`${THEME}/i18n/de_DE.csv`, 'app/i18n/acme/de_de/de_DE.csv'])('reads %s', (file) => {
  expect(check({ ...IN_PHTML, ...PACK, [CSV]: '', [file]: '"Hello","Hallo"' }, WITH_THEME)).toEqual([
    expect.stringContaining('de_DE.csv has it'),
  ]);
});
