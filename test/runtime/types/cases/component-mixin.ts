import { componentMixin, type GridColumn, type Observed, type PaymentData } from 'magemix';
import { typeOf } from './assert.ts';

const columns = 'Magento_Ui/js/grid/controls/columns';

export default componentMixin('Magento_Ui/js/grid/controls/columns', {
  defaults: { minVisible: 3 },
  after: {
    isDisabled(disabled, column) {
      typeOf(disabled).is<boolean>();
      typeOf(column).is<GridColumn>();
      return disabled || column.index === 'sku';
    },
  },
});

// An observable's default is its first value.
componentMixin('Magento_Ui/js/form/element/abstract', {
  defaults: { visible: false, hint: 'a', note: '' as Observed<string>, listens: { value: 'remember' } },
  add: {
    remember(value: string) {
      this.note(value);
    },
  },
  after: {
    initObservable() {
      this.observe('note');
      typeOf(this.hint).is<string>();
      typeOf(this.note()).is<string>();
      typeOf(this.visible()).is<boolean>();
    },
  },
  around: {
    initialize(proceed) {
      proceed().hide();
      this.remember('a');
      return this;
    },
  },
});

componentMixin('Magento_Checkout/js/view/payment/default', {
  when: () => window.checkoutConfig.acme.enabled,
  after: {
    getData(data) {
      typeOf(data).is<PaymentData>();
      return { ...data, extension_attributes: { note: 'a' } };
    },
    validate: (valid) => (valid ? undefined : false),
  },
});

// @ts-expect-error `initialize` must return the component
componentMixin(columns, { around: { initialize: (proceed) => void proceed() } });
// @ts-expect-error the result has the wrong type
componentMixin(columns, { after: { countVisible: () => 'many' } });
// @ts-expect-error a promise is not a boolean
componentMixin(columns, { after: { hasOverflow: async () => true } });
// @ts-expect-error the result is missing
componentMixin(columns, { replace: { countVisible() {} } });
// @ts-expect-error a default keeps its type
componentMixin(columns, { defaults: { minVisible: '3' } });
// @ts-expect-error an observable's default keeps its type
componentMixin('Magento_Ui/js/form/element/abstract', { defaults: { visible: 'no' } });
// @ts-expect-error an inherited method exists too
componentMixin(columns, { add: { observe() {} } });
// @ts-expect-error a component has no `options`
componentMixin(columns, { options: {} });
