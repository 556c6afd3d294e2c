/** The local file that every generated mixin imports. */
export const SHARED_SOURCE: string = `import $ from 'jquery';

export interface Notice {
  code: string;
  text: string;
}

export function isEnabled(feature: string): boolean {
  return !document.body.classList.contains(\`without-\${feature}\`);
}

export function announce(notice: Notice): void {
  $(document).trigger('acme:notice', notice);
}
`;

/**
 * A mixin of ordinary size, using each of the four helpers in turn.
 * `marker` appears in it as a string, by which its output can be recognised.
 */
export function mixinSource(index: number, marker: string): string {
  return KINDS[index % KINDS.length]!(index, marker);
}

const KINDS: ((index: number, marker: string) => string)[] = [
  (index, marker) => `import $t from 'mage/translate';
import confirm from 'Magento_Ui/js/modal/confirm';
import { widgetMixin } from 'magemix';
import { announce, isEnabled } from '../shared.ts';

function ask(content: string): Promise<boolean> {
  return new Promise((resolve) => {
    confirm({ content, actions: { confirm: () => resolve(true), cancel: () => resolve(false) } });
  });
}

export default widgetMixin('Acme_Shop/js/widget-${index}', {
  when: () => isEnabled('confirm'),
  options: { confirmAbove: ${index + 2} },
  around: {
    async submitForm(proceed, form: JQuery): Promise<void> {
      const quantity = Number(form.find('[name=qty]').val() ?? 1);
      if (quantity > this.options.confirmAbove && !(await ask($t('Add this many?')))) return;
      announce({ code: '${marker}', text: \`Adding \${quantity}\` });
      proceed();
    },
  },
});
`,

  (index, marker) => `import ko from 'knockout';
import $t from 'mage/translate';
import { formatPrice } from 'Magento_Catalog/js/price-utils';
import { componentMixin } from 'magemix';
import { announce } from '../shared.ts';

interface Line {
  price: number;
  qty: number;
}

export default componentMixin('Acme_Shop/js/view/component-${index}', {
  defaults: { freeAbove: ${index + 50} },
  after: {
    initObservable(): void {
      this.remaining = ko.observable(this.freeAbove);
    },
  },
  add: {
    describeShipping(lines: Line[]): string {
      const total = lines.reduce((sum, { price, qty }) => sum + price * qty, 0);
      this.remaining(Math.max(0, this.freeAbove - total));
      if (!this.remaining()) announce({ code: '${marker}', text: $t('Shipping is free') });
      return $t('%1 to free shipping').replace('%1', formatPrice(this.remaining()));
    },
  },
});
`,

  (index, marker) => `import _ from 'underscore';
import customerData from 'Magento_Customer/js/customer-data';
import { objectMixin } from 'magemix';
import { announce, isEnabled } from '../shared.ts';

type Address = Record<string, string | undefined>;

export default objectMixin('Acme_Shop/js/model/object-${index}', {
  when: () => isEnabled('addresses'),
  before: {
    save(address: Address): [Address] {
      return [_.mapObject(address, (value) => value?.trim())];
    },
  },
  after: {
    validate(valid: boolean, address: Address): boolean {
      const name = customerData.get('customer')()?.firstname ?? 'guest';
      if (valid && !/^p\\.?o\\.? box/i.test(address.street ?? '')) return true;
      announce({ code: '${marker}', text: \`Refused an address for \${name}\` });
      return false;
    },
  },
});
`,

  (index, marker) => `import $ from 'jquery';
import $t from 'mage/translate';
import { build } from 'mage/url';
import { functionMixin } from 'magemix';
import { announce } from '../shared.ts';

interface Config {
  checkoutUrl?: string;
  minimum?: number;
}

export default functionMixin('Acme_Shop/js/action/function-${index}', {
  around(proceed, config: Config, element: HTMLElement): unknown {
    const subtotal = Number($(element).closest('[data-subtotal]').data('subtotal'));
    if (subtotal < (config.minimum ?? ${index})) {
      $(element).prop('disabled', true);
      announce({ code: '${marker}', text: $t('The order is below the minimum') });
      return undefined;
    }
    return proceed({ ...config, checkoutUrl: config.checkoutUrl ?? build('checkout') }, element);
  },
});
`,
];
