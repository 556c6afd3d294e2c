import { expect, test } from 'vitest';
import { CART, codesOf, config, findingsOf, MIXIN, mixin, scripts, underlined } from '../../support.ts';

const named = (id: string) => config('Acme_Fix', { [CART]: { [id]: true } });

test.each([
  ['Acme_Fix/js/mixni', `Did you mean "${MIXIN}"?`],
  ['Acme_Fix/js/Mixin', `Write "${MIXIN}".`],
  [`${MIXIN}.js`, `Write "${MIXIN}".`],
  ['Acme_Fix/js/admin', 'view/base/web'],
  ['Other_Shop/js/mixin', 'install Other_Shop'],
])('fires for %s', (id, fix) => {
  const admin = scripts({ 'Acme_Fix/js/admin': mixin() }, 'adminhtml');
  expect(findingsOf({ ...admin, ...named(id) })).toMatchObject([
    { code: 'mixin-missing', severity: 'error', mixin: id, fix: expect.stringContaining(fix) },
  ]);
});

test('is silent for an alias, a file of the theme, and what a partial store may lack', () => {
  expect(codesOf({ ...named('fix'), ...config('Acme_Core', {}, { map: { '*': { fix: MIXIN } } }) })).toEqual(
    [],
  );
  const themed = { 'app/design/frontend/Acme/a/Acme_Fix/web/js/themed.js': mixin() };
  expect(
    codesOf({ ...themed, ...named('Acme_Fix/js/themed') }, { themes: { 'frontend/Acme/a': undefined } }),
  ).toEqual([]);
  expect(codesOf(named('mage/some-mixin'))).toEqual([]);
});

test('adds nothing where the target is absent too', () => {
  expect(codesOf(config('Acme_Fix', { 'Other_Shop/js/cart': { 'Acme_Fix/js/gone': true } }))).toEqual([
    'info target-missing',
  ]);
});

test('underlines the id', () => {
  const files = named('Acme_Fix/js/gone');
  const [finding] = findingsOf(files);
  expect([underlined(files, finding!), finding!.subject]).toEqual([
    '"Acme_Fix/js/gone"',
    ['Acme_Fix/js/gone'],
  ]);
});
