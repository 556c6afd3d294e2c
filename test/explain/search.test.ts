import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Query } from '../../build/explain/search/query.ts';
import { BASKET, BOX, CARD, explainIn, makeShop, MENUS, NEW, NOTE, OLD, PAY, SEND } from './support.ts';

const shop = makeShop();
const find = async (word: string, store = shop) =>
  JSON.parse((await explainIn(store, '--search', word, '--json')).stdout);

test.each([
  ['acme.PriceTag', BOX, 'widget', 'acme.PriceTag', 'box.js:2', 'widgetMixin'],
  ['priceTag', BOX, 'alias', 'priceTag', 'requirejs-config.js:4', 'widgetMixin'],
  ['reload price', BOX, 'method', 'reloadPrice', 'box.js:3', 'widgetMixin'],
  ['addDeposit', BOX, 'method', 'addDeposit', 'box-mixin.js:2', 'widgetMixin'],
  ['goForward', 'Acme_Shop/js/steps', 'method', 'goForward', 'steps.js:3', 'objectMixin'],
  ['sendOrder', SEND, 'id', SEND, 'send-order.js:1', 'functionMixin'],
  ['effect.js', 'Acme_Shop/js/effect', 'id', 'Acme_Shop/js/effect', 'effect.js:1', null],
  ['js/old', NEW, 'id', OLD, 'new.js:1', 'objectMixin'],
  ['gift_note', NOTE, 'component', 'basket.gift_note', 'default.xml:1', 'componentMixin'],
  ['extras', BASKET, 'component', 'basket.extras', 'default.xml:1', 'componentMixin'],
  [
    'telephone',
    'Magento_Ui/js/form/element/abstract',
    'component',
    'basket.form-fields.telephone',
    'default.xml:1',
    'componentMixin',
  ],
  [
    'Acme_Shop/basket/content',
    BASKET,
    'template',
    'Acme_Shop/basket/content',
    'content.html:1',
    'componentMixin',
  ],
  ['Acme_Shop::tag.phtml', BOX, 'template', 'Acme_Shop::tag.phtml', 'tag.phtml:1', 'widgetMixin'],
  ['go to the TILL', BASKET, 'phrase', 'Go to the till', 'content.html:2', 'componentMixin'],
  ['Nothing here', BASKET, 'phrase', 'Nothing here yet', 'content.html:1', 'componentMixin'],
  ['Take out', BASKET, 'phrase', 'Take out', 'row.html:1', 'componentMixin'],
  ['Ask a question', NOTE, 'phrase', 'Ask a question', 'hint.html:1', 'componentMixin'],
  ['greeting', NOTE, 'phrase', 'Write a greeting', 'default.xml:1', 'componentMixin'],
  ['Special offer', BOX, 'phrase', 'Special offer', 'tag.phtml:2', 'widgetMixin'],
  ['Per kilogram', BOX, 'phrase', 'Per kilogram', 'unit.phtml:1', 'widgetMixin'],
  [
    'We have put Green Tea in your basket.',
    BASKET,
    'phrase',
    'We have put %1 in your basket.',
    'basket.js:4',
    'componentMixin',
  ],
])('%s leads to %s', async (word, id, kind, name, place, helper) => {
  const [best] = (await find(word)).matches;
  expect(best).toMatchObject({ id, kind, name, helper });
  expect(`${best.file}:${best.line}`).toMatch(new RegExp(`^app/.*/${place}$`));
});

test.each([
  ['zur kasse', BASKET, 'Go to the till', 'Zur Kasse'],
  ['書く', NOTE, 'Write a greeting', 'メッセージを書く'],
])('the translation %s is found', async (word, id, name, translation) => {
  expect((await find(word)).matches).toMatchObject([{ id, name, translation }]);
});

test('a script with several widgets gets the export that has the method', async () => {
  expect((await find('slideIn')).matches).toMatchObject([
    { id: MENUS, helper: 'widgetMixin', export: 'side' },
  ]);
});

test('a class comes before one that overrides its method, and each script has its best match first', async () => {
  const store = makeShop({
    'Acme_Shop/view/frontend/web/js/pay/a.js': `define(['./base'], (Base) => Base.extend({ pay() {} }));`,
  });
  const { matches } = await find('pay', store);
  expect(matches.slice(0, 3)).toMatchObject(
    [PAY, 'Acme_Shop/js/pay/a', CARD].map((id) => ({ id, kind: 'method' })),
  );
});

test('the code of a script that map replaces is not searched', async () => {
  expect(await find('forgotten')).toEqual({ matches: [], omitted: 0, faults: [] });
  expect(await explainIn(shop, '--search', 'forgotten')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('No script matches.'),
  });
});

test('the terminal lists a few scripts, counts the rest, and keeps a phrase as text', async () => {
  const scripts = Array.from({ length: 10 }, (_, index) => [
    `Acme_Shop/view/frontend/web/js/n${index}.js`,
    `define(['mage/translate'], ($t) => () => $t('Thank\u001b[2J you'));`,
  ]);
  const { stdout } = await explainIn(makeShop(Object.fromEntries(scripts)), '--search', 'thank');
  expect(stdout).toMatch(
    /^Acme_Shop\/js\/n0 {2}functionMixin\n {2}phrase "Thank.* you" {2}app\/.*n0\.js:1\n/,
  );
  expect(stdout).toContain('2 more scripts');
  expect(stdout).not.toMatch(/[^\P{Cc}\n]/u);
});

test('an id that has no file is searched for, and still fails', async () => {
  const { status, stdout } = await explainIn(shop, 'acme.PriceTag', '--json');
  expect(status).toBe(1);
  expect(JSON.parse(stdout).targets['acme.PriceTag']).toMatchObject({
    file: null,
    mixins: [],
    search: { matches: [{ id: BOX }] },
  });
  expect((await explainIn(shop, 'acme.PriceTag')).stdout).toContain(`${BOX}  widgetMixin`);
});

test.each([
  [['--search', 'Go', 'to'], '--search "Go to"'],
  [['--search', '(*)'], 'a letter or a digit'],
  [['--search', 'pay', '--html'], '--search or --html'],
  [['--search', 'pay', '--page', 'default'], '--search or --page'],
])('%s is refused', async (args, message) => {
  expect(await explainIn(shop, ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test('a name fits itself best in any spelling, and better than a longer one', async () => {
  const words = fc.array(fc.stringMatching(/^[a-z]{2,8}$/), { minLength: 1, maxLength: 4 });
  await fc.assert(
    fc.property(words, (parts) => {
      const camel = parts.map((part) => part[0].toUpperCase() + part.slice(1)).join('');
      const query = new Query(parts.join(' '));
      expect([camel, parts.join('-'), parts.join('_').toUpperCase()].map((name) => query.fit(name))).toEqual([
        1, 1, 1,
      ]);
      expect(query.mayBeIn(`x.${camel}()`)).toBe(true);
      expect(query.fit(`get${camel}`)).toSatisfy((fit: number) => fit > 0 && fit < 1);
    }),
    { seed: 1 },
  );
});

test('an accent fits however it is encoded', () => {
  expect(new Query('Größe').fit('Größe'.normalize('NFD'))).toBe(1);
});
