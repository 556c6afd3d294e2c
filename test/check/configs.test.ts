import { describe, expect, test } from 'vitest';
import { shortenTimeLimit } from '../support/sandbox-process.ts';
import { mixinConfig } from '../support/store.ts';
import { amd, CART, codesOf, config, findingsOf, MIXIN, scripts } from './support.ts';

const off = (value: unknown = false, id = MIXIN, target = CART) =>
  config('Acme_Off', { [target]: { [id]: value } });
const OFF_FIRST = { modules: { Acme_Off: {}, Acme_Fix: {} } };
const OFF_LAST = { modules: { Acme_Fix: {}, Acme_Off: { sequence: ['Acme_Fix'] } } };
const THEME = { themes: { 'frontend/Acme/a': undefined } };
const THEME_CONFIG = 'app/design/frontend/Acme/a/requirejs-config.js';

describe('disable-too-early', () => {
  test('points at the false', () => {
    expect(findingsOf(off(), OFF_FIRST)).toMatchObject([
      {
        code: 'disable-too-early',
        file: expect.stringContaining('Acme/Off/'),
        line: 5,
        fix: expect.stringContaining('Add Acme_Fix to the <sequence>'),
      },
    ]);
    expect(codesOf(off(), OFF_LAST)).toEqual([]);
  });

  test("says that only a theme can disable a theme's mixin", () => {
    const files = {
      ...off(),
      ...config('Acme_Fix', {}),
      [THEME_CONFIG]: mixinConfig({ [CART]: { [MIXIN]: true } }),
    };
    expect(findingsOf(files, THEME)).toMatchObject([
      { code: 'disable-too-early', fix: expect.stringContaining('Acme/a') },
    ]);
  });

  test('is silent for a deliberate re-enabling, and a mixin that ships switched off', () => {
    const again = config('Acme_Again', { [CART]: { [MIXIN]: true } });
    expect(codesOf({ ...off(), ...again }, OFF_LAST)).toEqual([]);
    expect(codesOf({ ...config('Acme_Fix', { [CART]: { [MIXIN]: false } }), ...again })).toEqual([]);
  });
});

describe('disable-not-false', () => {
  test.each([0, null, 'false', ''])('fires for %j', (value) => {
    expect(codesOf(off(value), OFF_LAST)).toEqual(['error disable-not-false']);
  });

  test.each([1, 'true'])('leaves %j alone', (value) => expect(codesOf(off(value), OFF_LAST)).toEqual([]));

  test('is the only finding for a mixin that has no file', () => {
    expect(codesOf(off(0, 'Other_Shop/js/mixin'))).toEqual(['error disable-not-false']);
  });
});

describe('disable-unmatched', () => {
  test.each([
    ['Acme_Fix/js/mixni', CART, 'error'],
    [`${MIXIN}.js`, CART, 'error'],
    [MIXIN, `${CART}.js`, 'error'],
    [MIXIN, 'Acme_Core/js/list', 'warning'],
    ['Acme_FixOld/js/mixin', CART, 'info'],
    ['Acme_Fix/js/mixin2', CART, 'info'],
  ])('%s under %s is %s', (id, target, severity) => {
    const list = scripts({ 'Acme_Core/js/list': amd() });
    expect(codesOf({ ...list, ...off(false, id, target) }, OFF_LAST)).toEqual([
      `${severity} disable-unmatched`,
    ]);
  });

  test("is silent for a module's own mixin, and a base file's false for the other area", () => {
    expect(codesOf(config('Acme_Fix', { [CART]: { [MIXIN]: false } }))).toEqual([]);
    const base = config('Acme_Off', { [CART]: { [MIXIN]: false } }, {}, 'base');
    expect(codesOf(base, { ...OFF_LAST, view: { area: 'adminhtml' } })).toEqual([]);
  });
});

describe('sequence-stale', () => {
  const STALE = { modules: { Acme_Off: { sequence: ['Acme_Fix'] }, Acme_Fix: {} } };

  test('is the one finding for a disable that config.php undoes', () => {
    expect(findingsOf(off(), STALE)).toMatchObject([
      {
        code: 'sequence-stale',
        severity: 'error',
        file: 'app/etc/config.php',
        line: 5,
        module: 'Acme_Off',
        mixin: MIXIN,
      },
    ]);
  });

  test('is a warning if the modules share a target, else info', () => {
    expect(codesOf(off(true), STALE)).toEqual(['warning sequence-stale']);
    expect(codesOf({}, STALE)).toEqual(['info sequence-stale']);
  });

  test('is silent without config.php, and about disabled modules', () => {
    expect(codesOf(off(), { ...STALE, configPhp: false })).toEqual([]);
    expect(
      codesOf({}, { modules: { Acme_Fix: { sequence: ['Acme_Gone'] }, Acme_Gone: { enabled: false } } }),
    ).toEqual([]);
  });

  test('warns of a disable that works by luck', () => {
    expect(codesOf(off())).toEqual(['warning sequence-stale']);
  });

  test('takes an indirect sequence, or a theme, as sure', () => {
    const modules = {
      Acme_Fix: {},
      Acme_Between: { sequence: ['Acme_Fix'] },
      Acme_Off: { sequence: ['Acme_Between'] },
    };
    expect(codesOf(off(), { modules })).toEqual([]);
    expect(codesOf({ [THEME_CONFIG]: mixinConfig({ [CART]: { [MIXIN]: false } }) }, THEME)).toEqual([]);
  });
});

describe('config-misplaced', () => {
  const table = { [CART]: { 'Acme_New/js/mixin': true } };

  test.each([
    'Acme_New/requirejs-config.js',
    'Acme_New/etc/frontend/requirejs-config.js',
    'Acme_New/view/requirejs-config.js',
    'Acme_New/view/front/requirejs-config.js',
    'Acme_New/view/frontend/web/requirejs-config.js',
    'Acme_New/view/base/web/js/requirejs-config.js',
    'Acme_New/view/frontend/require-config.js',
    'Acme_New/view/frontend/requirejs.config.js',
    'app/design/frontend/Acme/a/web/requirejs-config.js',
    'app/design/frontend/Acme/a/Acme_Core/view/frontend/requirejs-config.js',
  ])('fires for %s', (file) => {
    expect(codesOf({ [file]: mixinConfig(table) }, THEME)).toEqual(['error config-misplaced']);
  });

  test.each([
    'Acme_New/requirejs-config.ts',
    'Acme_New/view/adminhtml/requirejs-config.js',
    'Acme_New/view/frontend/requirejs-config.js.bak',
    'Acme_New/Test/fixtures/requirejs-config.js',
    'app/design/frontend/Acme/a/Other_Shop/requirejs-config.js',
  ])('leaves %s alone', (file) => expect(codesOf({ [file]: mixinConfig(table) }, THEME)).toEqual([]));

  test('is info for a leftover copy', () => {
    expect(
      codesOf({ 'Acme_Fix/view/requirejs-config.js': mixinConfig({ [CART]: { [MIXIN]: true } }) }),
    ).toEqual(['info config-misplaced']);
  });

  test.each([{ mixins: table }, { map: { mixins: table } }, { config: { mixin: table } }])(
    'fires for the key in %j',
    (value) => {
      expect(
        codesOf({ 'Acme_New/view/frontend/requirejs-config.js': `var config = ${JSON.stringify(value)};` }),
      ).toEqual(['error config-misplaced']);
    },
  );

  test("leaves a module's own setting named mixins alone", () => {
    const text = `var config = ${JSON.stringify({ config: { [CART]: { mixins: table } } })};`;
    expect(codesOf({ 'Acme_New/view/frontend/requirejs-config.js': text })).toEqual([]);
  });
});

describe('config-invalid', () => {
  const FILE = 'Acme_Bad/view/frontend/requirejs-config.js';

  test.each([
    ['broken', 'var config = {\n  map: {,\n};'],
    ['endless', 'for (;;);'],
    ['oversized', `var config = {}; /*${' '.repeat(6 * 1024 * 1024)}*/`],
    ['without a config variable', 'var settings = {};'],
    [
      'with a string for a table',
      `var config = { config: { mixins: { 'Acme_Core/js/list': '${MIXIN}' } } };`,
    ],
    [
      'with a list for a table',
      `var config = { config: { mixins: { 'Acme_Core/js/list': ['${MIXIN}'] } } };`,
    ],
    [
      'with a target nested in another',
      `var config = { config: { mixins: { '${CART}': { 'mage/menu': { a: true } } } } };`,
    ],
  ])('a file %s is one finding, and the rest is still checked', (_, text) => {
    shortenTimeLimit();
    const files = {
      [FILE]: text,
      ...config('Acme_Later', { [`${CART}.js`]: { 'Acme_Later/js/mixin': true } }),
    };
    expect(codesOf(files)).toEqual(['error config-invalid', 'error target-suffix']);
  });

  test('reports an XML file that cannot be read', () => {
    expect(findingsOf({ 'Acme_Bad/etc/module.xml': '<config><module' })).toMatchObject([
      { code: 'config-invalid', file: 'app/code/Acme/Bad/etc/module.xml' },
    ]);
  });

  test('accepts a config that is code', () => {
    expect(
      codesOf({
        [FILE]:
          '\ufefflet on = !window.quiet;\r\nconst config = { config: { mixins: {} }, deps: on ? [] : [] };',
      }),
    ).toEqual([]);
  });
});
