import { expect, test } from 'vitest';
import { checkStore, selectModules } from '../../../../build/check/index.ts';
import { makeStore } from '../../../support/store.ts';
import { component, layout, MAIN, started } from '../../pages.ts';
import { amd, CART, codesOf, config, findingsOf, LIB_WEB, MIXIN, scripts, SOUND } from '../../support.ts';
import { marked } from '../marked.ts';

const listing = (lines: string) => ({
  'app/etc/config.php': `<?php return ['modules' => ['Acme_Core' => 1, 'Acme_Fix' => 1, 'Acme_Page' => 1,\n${lines}]];`,
});
const GONE = listing("'Gone_Shop' => 1, 'Gone_Off' => 0, 'Gone_Also' => 1");
const USES = {
  ...LIB_WEB,
  ...config(
    'Acme_Fix',
    {
      'Gone_Shop/js/cart': { [MIXIN]: true },
      [CART]: { 'Gone_Shop/js/mixin': true, 'Gone_Shop/js/off': false },
    },
    { map: { '*': { slider: 'Gone_Shop/js/slider' } } },
  ),
  ...scripts({ [MAIN]: amd(['Gone_Shop/js/api', 'goneAlias', 'slider'], 'goneApi.open(GONE_MODE);') }),
  ...layout(component(MAIN) + component('Gone_Shop/js/view', '<item name="template">Gone_Shop/view</item>')),
};

test('is the one finding for every use of the modules', () => {
  expect(codesOf({ ...USES, ...listing('') }).length).toBeGreaterThan(6);
  expect(findingsOf({ ...USES, ...GONE })).toMatchObject([
    {
      code: 'module-missing',
      severity: 'warning',
      line: 2,
      message: expect.stringContaining('were not checked'),
    },
  ]);
});

test('marks the first name, and has those that are on for its subject', () => {
  expect(marked('module-missing', { ...USES, ...GONE })).toEqual([["'Gone_Shop'", 'Gone_Also', 'Gone_Shop']]);
});

test('leaves other faults as they are', () => {
  const files = {
    ...LIB_WEB,
    ...GONE,
    ...started(amd(['Gone_Off/js/api', 'mage/gone'], "'use strict'; total = 1;")),
  };
  expect(codesOf(files)).toEqual(
    expect.arrayContaining(['error dependency-missing', 'error name-undeclared']),
  );
});

test('shows for any module, and goes when the module is installed', () => {
  const store = makeStore({ ...SOUND, ...listing('') });
  expect(checkStore(store.view()).filter(selectModules(store, ['Acme_Fix']))).toMatchObject([
    { code: 'module-missing' },
  ]);
  const module = { name: 'Acme_Page', folder: `${store.root}/app/code/Acme/Page`, files: new Map() };
  expect(checkStore(store.withModule(module).view())).toEqual([]);
});
