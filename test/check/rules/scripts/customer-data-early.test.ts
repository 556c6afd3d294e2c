import { describe, expect, it } from 'vitest';
import { findingsFor, inline, SCRIPT, severitiesFor, STARTED } from '../order-support.ts';
import { underlined } from '../../support.ts';

const CODE = 'customer-data-early';
const ID = 'Magento_Customer/js/customer-data';
const SOURCE = 'Magento_Customer/view/frontend/web/js/customer-data.js';
const NEW = 'define({ initStorage: function () {}, getInitCustomerData: function () {} });';
const OLD = 'define({});';
const WAITS = `data.getInitCustomerData().done(function () { data.invalidate(['cart']); });`;

describe('customer-data-early', () => {
  it.each([
    [`data.invalidate(['cart']); data.set('a', {});`, NEW, ['warning']],
    [`function clear() { data.set('a', {}); } clear();`, NEW, ['warning']],
    [`data.reload(['cart']);`, NEW, ['info']],
    [`alert(data.get('cart')().items);`, NEW, ['warning']],
    [`alert(data.get('cart')().items); data.get('cart').subscribe(alert);`, NEW, []],
    [`window.onload = function () { data.invalidate(['cart']); };`, NEW, ['warning']],
    [WAITS, NEW, []],
    [`await data.getInitCustomerData(); data.invalidate(['cart']);`, NEW, []],
    [`data.initStorage(); data.invalidate(['cart']);`, NEW, []],
    [`document.onclick = function () { data.invalidate(['cart']); };`, NEW, []],
    [`data.get('cart'); new Map().set('a', 1);`, NEW, []],
    [`data.invalidate(['cart']);`, OLD, []],
    [WAITS, OLD, ['error']],
    [`if (data.getInitCustomerData) ${WAITS} else data.invalidate(['cart']);`, OLD, []],
    [`if (data.getInitCustomerData) ${WAITS} else data.invalidate(['cart']);`, NEW, []],
  ])('judges %s', (body, source, expected) => {
    const files = {
      [SOURCE]: source,
      ...inline(`require(['${ID}'], function (data) { (async () => { ${body} })(); });`),
    };
    expect(severitiesFor(CODE, files)).toEqual(expected);
  });

  it('only notes a call as a widget starts', () => {
    const script = `define(['${ID}'], function (data) { return function () { data.invalidate(['cart']); }; });`;
    expect(severitiesFor(CODE, { [SOURCE]: NEW, [SCRIPT]: script, ...STARTED })).toEqual(['info']);
  });
});

it('marks the fault and names its subject', () => {
  const files = {
    [SOURCE]: NEW,
    ...inline(`require(['${ID}'], function (data) { data.invalidate(['cart']); });`),
  };
  expect(findingsFor(CODE, files).map((each) => [underlined(files, each), each.subject])).toEqual([
    ['invalidate', ['invalidate']],
  ]);
});
