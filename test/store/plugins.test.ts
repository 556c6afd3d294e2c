import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { membersMadeBy } from '../../build/store/across/order/plugins.ts';

test.each([
  [`$.widget("mage.menu", {})`, ['$.mage', '$.mage.menu', '$.fn.menu']],
  [`a.fn.slick=function(){};a.fn['owl'] = 1; a.fn.other == 1`, ['$.fn.slick', '$.fn.owl']],
  [`jQuery.cookie = $.mage.__ = String;`, ['$.cookie', '$.mage.__']],
  [`$.extend(true, $, { mage: { cookies: { get: 1 } } });`, ['$.mage', '$.mage.cookies']],
])('finds what %s makes', (text, members) => {
  expect([...membersMadeBy(text)]).toEqual(members);
});

test('the keys of an extension are found however it is written', async () => {
  const gap = fc.constantFrom(' ', '\r\n', ' /* a: } */ ', ' // b: {\n');
  const value = fc.constantFrom('function () { return { inner: 1 }; }', `'}'`, '"c: {"', '{ d: {} }');
  const entries = fc.uniqueArray(fc.tuple(fc.stringMatching(/^[e-z]{1,3}$/), gap, value), {
    selector: ([key]) => key,
  });
  await fc.assert(
    fc.property(entries, (all) => {
      const text = `\uFEFF$.fn.extend({${all.map(([key, space, body]) => `${space}${key}: ${body}`).join()}}); x = { y: 1 };`;
      expect([...membersMadeBy(text)]).toEqual(all.map(([key]) => `$.fn.${key}`));
    }),
    { seed: 3, numRuns: 200 },
  );
});

test.each(['$.fn.extend({', '$.extend( ', ".widget('", '.fn[a] ', '/*'])(
  'hostile text made of %s does not hang',
  (part) => {
    expect(membersMadeBy(`$.fn.extend({${part.repeat(50_000)}`).size).toBe(0);
  },
);
