import { expect, test } from 'vitest';
import { amd, codesOf, config, findingsOf, MIXIN, mixin, scripts, underlined } from '../../support.ts';

const ui = (to: string) => config('Acme_Core', {}, { paths: { 'jquery/ui': to } });
const heavy = scripts({ [MIXIN]: mixin(['jquery/ui']) });

test('is a warning for a mixin, and info for another script', () => {
  expect(codesOf({ ...ui('jquery/compat'), ...heavy })).toEqual(['warning jquery-ui-compat']);
  expect(codesOf({ ...ui('jquery/compat'), ...scripts({ 'Acme_Fix/js/tabs': amd(['jquery/ui']) }) })).toEqual(
    ['info jquery-ui-compat'],
  );
});

test("is silent for single widgets, a store's own build and the admin", () => {
  expect(
    codesOf({ ...ui('jquery/compat'), ...scripts({ [MIXIN]: mixin(['jquery-ui-modules/widget']) }) }),
  ).toEqual([]);
  expect(codesOf({ ...ui('js/small-ui'), ...heavy })).toEqual([]);
  expect(codesOf(heavy, { view: { area: 'adminhtml' } })).toEqual([]);
});

test('underlines the id, which is its subject', () => {
  const [finding] = findingsOf({ ...ui('jquery/compat'), ...heavy });
  expect([underlined(heavy, finding!), finding!.subject]).toEqual(['jquery/ui', ['jquery/ui']]);
});
