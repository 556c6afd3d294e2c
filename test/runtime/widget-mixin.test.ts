import { describe, expect, test } from 'vitest';
import { mix, oneError, widgetMixin } from './mix.ts';

const amd = (body) => `define(['jquery', 'jquery-ui-modules/widget'], ($) => { ${body} });`;
const LABEL = `{ label(name) { return 'hand(' + this._super(name) + ')'; } }`;

describe('a file with one widget', () => {
  const BOX = amd(`return $.widget('lab.box', {
    widgetEventPrefix: 'crate',
    options: { size: 1, text: { open: 'Open', close: 'Close' } },
    label(name) { return name; },
    open() { this._trigger('opened'); },
  });`);
  const ours = widgetMixin(`{ around: { label: (proceed) => 'ours(' + proceed() + ')' } }`);

  test('the widget keeps its name, its jQuery method and its event prefix', async () => {
    const { value, $, notes } = await mix(BOX, widgetMixin(`{ before: { open: () => note('before') } }`));
    const element = $('<div>').on('crateopened', () => notes.push('event'));
    element.box().box('open');

    expect(value).toBe($.lab.box);
    expect(element.data('lab-box').widgetFullName).toBe('lab-box');
    expect(notes).toEqual(['before', 'event']);
  });

  test("options merge deeply, and an instance's options win", async () => {
    const { value } = await mix(BOX, widgetMixin(`{ options: { colour: 'red', text: { open: 'Show' } } }`));
    expect(value({}, '<div>').options).toMatchObject({
      size: 1,
      colour: 'red',
      text: { open: 'Show', close: 'Close' },
    });
    expect(value({ colour: 'blue' }, '<div>').options.colour).toBe('blue');
  });

  test('what is inherited from $.Widget can be hooked without touching other widgets', async () => {
    const { $, notes } = await mix(BOX, widgetMixin(`{ after: { _create() { note(this.widgetName); } } }`));
    $.widget('lab.other', {});
    $('<div>').other().box();
    expect(notes).toEqual(['box']);
  });

  test('composes with this._super on either side', async () => {
    const hand = amd(`return (Box) => $.widget('lab.box', Box, ${LABEL});`);
    const { value, $ } = await mix(BOX, hand, ours, hand);
    expect(value({}, '<div>').label('x')).toBe('hand(ours(hand(x)))');
    expect($('<div>').box().box('label', 'x')).toBe('hand(ours(hand(x)))');
  });

  test('follows a mixin that redefines the widget but returns the old constructor', async () => {
    const stale = amd(`return (Box) => { $.widget('lab.box', Box, ${LABEL}); return Box; };`);
    const { value, $ } = await mix(BOX, stale, ours);
    expect(value({}, '<div>').label('x')).toBe('ours(hand(x))');
    expect($('<div>').box().box('label', 'x')).toBe('ours(hand(x))');
  });

  test('follows a mixin that returns the widget under another name', async () => {
    const { value } = await mix(BOX, amd(`return (Box) => $.widget('acme.box2', Box, ${LABEL});`), ours);
    expect(value({}, '<div>').label('x')).toBe('ours(hand(x))');
  });

  test('is not misled by an unrelated widget that took the same name', async () => {
    const rival = amd(`return (Box) => { $.widget('lab.box', { other() {} }); return Box; };`);
    const { value } = await mix(BOX, rival, ours);
    expect(value({}, '<div>').label('x')).toBe('ours(x)');
  });

  test('a widget that extends it later inherits the hooks', async () => {
    const { value, $ } = await mix(BOX, ours);
    $.widget('lab.gift', value, {});
    expect($('<div>').gift().gift('label', 'x')).toBe('ours(x)');
  });

  test.each(['function () {}', '{}', 'undefined'])(
    'an export of %s is reported and passed on',
    async (source) => {
      const { value, logs, window } = await mix(`define(() => (window.exported = ${source}));`, ours);
      expect(value).toBe(window.exported);
      expect(logs).toEqual(oneError('does not export a widget. Use another helper'));
    },
  );
});

describe('a file with two widgets, of which one extends the other', () => {
  const MENUS = amd(`
    $.widget('lab.menu', { options: { delay: 1, depth: 1 }, label(name) { return name; } });
    $.widget('lab.nav', $.lab.menu, {
      options: { depth: 2 },
      label(name) { return 'nav(' + this._super(name) + ')'; },
    });
    return { menu: $.lab.menu, nav: $.lab.nav };`);
  const on = (name, rest = '') =>
    widgetMixin(
      `{ export: '${name}', around: { label: (proceed) => 'on-${name}(' + proceed() + ')' }, ${rest} }`,
    );
  const handOn = (name, members = LABEL) =>
    amd(`return (all) => ({ ...all, ${name}: $.widget('lab.${name}', $.lab.${name}, ${members}) });`);
  const instance = ($, name) => $('<div>')[name]()[name]('instance');

  test.each([
    ['parent', [on('menu'), on('nav')]],
    ['child', [on('nav'), on('menu')]],
  ])('mixins on both hold, %s first', async (_, mixins) => {
    const { value, $, logs } = await mix(MENUS, ...mixins);
    expect(instance($, 'menu').label('x')).toBe('on-menu(x)');
    expect(instance($, 'nav').label('x')).toBe('on-nav(nav(on-menu(x)))');
    expect(value.nav({}, '<div>').label('x')).toBe('on-nav(nav(on-menu(x)))');
    expect(logs).toEqual([]);
  });

  test.each([
    ['before', (mixin) => [handOn('menu'), mixin]],
    ['after', (mixin) => [mixin, handOn('menu')]],
  ])('a mixin on the child holds with a hand-written one on the parent %s it', async (_, arrange) => {
    const { $ } = await mix(MENUS, ...arrange(on('nav', `options: { depth: 3 }, add: { extra: 1 }`)));
    const nav = instance($, 'nav');
    expect([nav.label('x'), nav.options.depth, nav.extra]).toEqual(['on-nav(nav(hand(x)))', 3, 1]);
  });

  test('proceed works after an await in a child that was rebuilt', async () => {
    const waiting = widgetMixin(
      `{ export: 'nav', around: { async label(proceed) { await null; return proceed(); } } }`,
    );
    const { $ } = await mix(MENUS, on('nav'), waiting, handOn('menu'));
    expect(await instance($, 'nav').label('x')).toBe('on-nav(nav(hand(x)))');
  });

  test.each([
    ['parent', (mixin) => [mixin, handOn('nav')]],
    ['child', (mixin) => [handOn('nav'), mixin]],
  ])("the parent's options reach a redefined child but do not beat its own, %s first", async (_, arrange) => {
    const { $ } = await mix(MENUS, ...arrange(on('menu', 'options: { delay: 9, depth: 9 }')));
    const nav = instance($, 'nav');
    expect(nav.options).toMatchObject({ delay: 9, depth: 2 });
    expect(nav.label('x')).toBe('hand(nav(on-menu(x)))');
  });

  test("a mixin's options on the child outlast a later mixin on the parent", async () => {
    const { $ } = await mix(
      MENUS,
      on('nav', 'options: { delay: 3, depth: 3 }'),
      on('menu', 'options: { delay: 9 }'),
    );
    expect(instance($, 'menu').options).toMatchObject({ delay: 9, depth: 1 });
    expect(instance($, 'nav').options).toMatchObject({ delay: 3, depth: 3 });
  });

  test.each([
    ['missing', '{}', 'a widget. Set "export" to one of: menu, nav'],
    ['wrong', `{ export: 'navigation' }`, 'as "navigation". Set "export" to one of: menu, nav'],
  ])('a %s export lists the choices', async (_, definition, message) => {
    const { value, logs } = await mix(MENUS, widgetMixin(definition));
    expect(value.nav({}, '<div>').label('x')).toBe('nav(x)');
    expect(logs).toEqual(oneError(message));
  });
});
