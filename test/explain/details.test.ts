import { expect, test } from 'vitest';
import { BOX, CARD, explainIn, makeShop, MENUS, NEW, OLD, PAY, SEND } from './support.ts';

const shop = makeShop();
const JS = 'app/code/Acme/Shop/view/frontend/web/js';
const targetOf = async (id: string) => JSON.parse((await explainIn(shop, id, '--json')).stdout).targets[id];

test('own methods come first, and an inherited one names its file', async () => {
  const { helper, methods } = await targetOf(CARD);
  expect(helper).toBe('componentMixin');
  expect(methods.slice(0, 2)).toEqual([
    { name: 'pay', parameters: [], file: `${JS}/pay/card.js`, line: 2, inherited: false },
    { name: 'check', parameters: [], file: `${JS}/pay/base.js`, line: 4, inherited: true },
  ]);
  expect((await explainIn(shop, CARD)).stdout).toMatch(
    /Methods, for componentMixin:\n +2 {2}pay\(\)\n {2}Inherited from .*base\.js:\n +check\(\):4\n/,
  );
});

test.each([
  [BOX, '3  reloadPrice(price, ...rest)'],
  [SEND, '1  function (order, options)'],
  [MENUS, '2  unfold()\n       3  side.slideIn()'],
  [PAY, `Extended by:\n    ${CARD}\n`],
  [BOX, `priceTag -> ${BOX}, by map in app/code/Acme/Shop/view/frontend/requirejs-config.js:4`],
  [SEND, `do not get:\n    ${JS}/send-order.js`],
])('%s is listed with "%s"', async (id, text) => {
  expect((await explainIn(shop, id)).stdout).toContain(text);
});

test.each([OLD, NEW])('%s names the entry of map and the file that it replaces', async (id) => {
  expect(await targetOf(id)).toMatchObject({
    mappings: [{ section: 'map', from: OLD, to: NEW, replaces: true, owner: 'Other_Fix', line: 4 }],
    copies: [{ file: `${JS}/old.js`, owner: 'Acme_Shop' }],
    extendedBy: [],
  });
});

test('a copy in a theme that is not in use is listed', async () => {
  const store = makeShop({
    'app/design/frontend/Acme/sale/registration.php': `<?php \\Magento\\Framework\\Component\\ComponentRegistrar::register('theme', 'frontend/Acme/sale', __DIR__);`,
    'app/design/frontend/Acme/sale/theme.xml': '<theme/>',
    'app/design/frontend/Acme/sale/Acme_Shop/web/js/box.js': 'define({});',
  });
  const { targets } = JSON.parse((await explainIn(store, BOX, '--theme', 'Acme/shop', '--json')).stdout);
  expect(targets[BOX].copies).toMatchObject([{ owner: 'Acme/sale' }]);
});

test('a mixin that map replaces names the module of its file', async () => {
  expect((await targetOf(BOX)).mixins).toMatchObject([{ vendor: 'Acme', replacedBy: 'Other_Fix' }]);
});
