import { vi } from 'vitest';
import { magemix } from '../support/cli.ts';
import { FRAME, inContent, jsLayout, pageXml, THEME, WITH_THEME } from '../support/layouts.ts';
import { makeTree, mixinConfig, registration } from '../support/store.ts';

const WEB = 'Acme_Shop/view/frontend/web';
const LAYOUT = 'Acme_Shop/view/frontend/layout';

export const [BOX, BASKET, NOTE, PAY, CARD, SEND, MENUS, OLD, NEW] = [
  ...['box', 'view/basket', 'view/note', 'pay/base', 'pay/card', 'send-order', 'menus', 'old'].map(
    (name) => `Acme_Shop/js/${name}`,
  ),
  'Other_Fix/js/new',
];

const component = (members: string) => `define(['uiComponent', 'mage/translate'], function (Component, $t) {
  return Component.extend({
    ${members}
  });
});`;

/** A store with one of each thing that can be searched for or explained. */
export function makeShop(more = {}) {
  return makeTree(
    {
      ...FRAME,
      [`${WEB}/js/box.js`]: `define(['jquery'], function ($) {
  $.widget('acme.PriceTag', {
    reloadPrice(price, ...rest) {},
  });
  return $.acme.PriceTag;
});`,
      [`${WEB}/js/menus.js`]: `define(['jquery'], function ($) {
  $.widget('acme.top', { unfold() {} });
  $.widget('acme.side', $.acme.top, { slideIn() {} });
  return { top: $.acme.top, side: $.acme.side };
});`,
      [`${WEB}/js/view/basket.js`]: component(`defaults: { template: 'Acme_Shop/basket/content' },
    warn(name) { return $t('We have put %1 in your basket.').replace('%1', name); },`),
      [`${WEB}/js/view/note.js`]: component(''),
      [`${WEB}/js/pay/base.js`]: component('pay(data, event) {},\n    check() {},'),
      [`${WEB}/js/pay/card.js`]: `define(['./base'], (Base) => Base.extend({\n  pay() {},\n}));`,
      [`${WEB}/js/send-order.js`]: 'define([], function () {\n  return function (order) {};\n});',
      [`${WEB}/js/steps.js`]:
        'define([], function () {\n  var api = {};\n  api.goForward = function () {};\n  return api;\n});',
      [`${WEB}/js/effect.js`]: 'define([], function () {});',
      [`${WEB}/js/old.js`]: 'define(() => ({ forgotten() {} }));',
      [`${WEB}/js/box-mixin.js`]: 'define(() => (widget) => widget);',
      [`${WEB}/template/basket/content.html`]: `<p>Nothing here yet</p>\n<b translate="'Go to the till'"></b>\n<render args="'Acme_Shop/basket/row'"/>`,
      [`${WEB}/template/basket/row.html`]: `<!-- ko i18n: 'Take out' --><!-- /ko -->`,
      [`${WEB}/template/hint.html`]: `<i data-bind="i18n: 'Ask a question'"></i>`,
      'Acme_Shop/view/frontend/templates/tag.phtml': `<div data-mage-init='{"priceTag": {}}'><?php include $block->getTemplateFile('Acme_Shop::unit.phtml') ?>\n<?= __('Special offer') ?></div>`,
      'Acme_Shop/view/frontend/templates/unit.phtml': `<?= __('Per kilogram') ?>`,
      [`${LAYOUT}/default.xml`]: pageXml(
        inContent(
          `<block name="basket">${jsLayout({
            basket: {
              component: BASKET,
              children: {
                gift_note: {
                  component: NOTE,
                  config: { label: 'Write a greeting', template: 'Acme_Shop/hint' },
                },
                extras: { component: 'uiComponent' },
                'form-fields': { children: { telephone: { sortOrder: 1 } } },
              },
            },
          })}</block>`,
        ),
      ),
      [`${LAYOUT}/cms_page_view.xml`]: pageXml(''),
      'Magento_Ui/view/base/web/js/form/element/abstract.js': component(''),
      'Acme_Shop/i18n/de_DE.csv': 'a "broken,row\n"Go to the till","Zur Kasse"\r\nTake out,Take out\n',
      'app/i18n/acme/ja_jp/registration.php': registration('acme_ja_jp').replace('MODULE', 'LANGUAGE'),
      'app/i18n/acme/ja_jp/ja_JP.csv': '"Write a greeting","メッセージを書く",module,Acme_Shop\n',
      'Acme_Shop/view/frontend/requirejs-config.js': mixinConfig(
        { [BOX]: { 'Acme_Shop/js/box-mixin': true } },
        { map: { '*': { priceTag: BOX } } },
      ),
      'Other_Fix/view/frontend/web/js/new.js': 'define(() => ({ fresh() {} }));',
      'Other_Fix/view/frontend/web/js/box-mixin.js': `define(['jquery'], ($) => function (widget) {
  $.widget('acme.PriceTag', widget, { addDeposit() {} });
  return $.acme.PriceTag;
});`,
      'Other_Fix/view/frontend/requirejs-config.js': mixinConfig(
        {},
        { map: { '*': { [OLD]: NEW, 'Acme_Shop/js/box-mixin': 'Other_Fix/js/box-mixin' } } },
      ),
      [`${THEME}/Acme_Shop/web/js/send-order.js`]: 'define([], () => function (order, options) {});',
      ...more,
    },
    WITH_THEME,
  );
}

export function explainIn(store: string, ...args: string[]) {
  vi.stubEnv('NO_COLOR', '1');
  return magemix('explain', '--store', store, ...args);
}
