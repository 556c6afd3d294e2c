import { componentMixin, functionMixin, objectMixin, widgetMixin } from 'magemix';
import { typeOf } from './assert.ts';

widgetMixin('Other_Shop/js/gallery', {
  export: 'zoom',
  options: { speed: 2, format: (value) => value },
  before: { open: (image, index) => [index, image], _create() {} },
  around: {
    async close(proceed, event) {
      typeOf(event).is<any>();
      typeOf(this.options.speed).is<number>();
      typeOf(this.options.other).is<any>();
      this.element.addClass('a');
      this.anything = await proceed(1, 2);
      this.enable('changed', 'signature');
      return this.helper();
    },
    _setOption: (proceed, key, value, more) => proceed(key, value, more),
  },
  after: { widget: () => 1 },
  replace: { draw: (context) => context },
  add: {
    helper() {
      return this.anything;
    },
  },
});

componentMixin('Other_Shop/js/view/fee', {
  defaults: { label: 'a', template: 'Acme_Fee/fee', imports: { fee: 'provider:fee' } },
  add: { format: (value, unit) => `${value}${unit}` },
  after: {
    initialize() {
      typeOf(this.label).is<string>();
      this.observe('fee').anything();
      this.remove(1, 2);
      this.source.get('a');
    },
    getValue: (value, scale) => value * scale,
  },
});

objectMixin('Other_Shop/js/model/rates', {
  around: {
    load(proceed, country) {
      return this.cache[country] ?? proceed();
    },
  },
});

functionMixin('Other_Shop/js/action/save', {
  before: (first, second) => [second, first],
  around(proceed, first) {
    return this.ready ? proceed(first) : undefined;
  },
  after: (result, first) => result + first,
});

// An id that is not a literal has no declaration either.
declare const id: string;
objectMixin(id, { before: { anything: (value) => [value] } });

// @ts-expect-error the keys of a definition are still checked
objectMixin('Other_Shop/js/model/rates', { arround: {} });
// @ts-expect-error a hook is a function
widgetMixin('Other_Shop/js/gallery', { before: { open: true } });
