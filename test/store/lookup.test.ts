import { expect, test } from 'vitest';
import { makeStore } from '../support/store.ts';

const BASE = { 'frontend/Magento/luma': undefined };
const THEMES = { ...BASE, 'frontend/T/parent': 'Magento/luma', 'frontend/T/child': 'T/parent' };

test.each([
  [
    'A_B/x',
    [
      'app/design/frontend/T/child/A_B/web/x.js',
      'app/design/frontend/T/parent/A_B/web/x.js',
      'app/code/A/B/view/frontend/web/x.js',
      'app/code/A/B/view/base/web/x.js',
    ],
  ],
  [
    'mage/x',
    [
      'app/design/frontend/T/child/web/mage/x.js',
      'app/design/frontend/T/parent/web/mage/x.js',
      'lib/web/mage/x.js',
    ],
  ],
])('%s falls back in order', (id, places) => {
  for (const [index, winner] of places.entries()) {
    const files = Object.fromEntries(places.slice(index).map((file) => [file, '']));
    const view = makeStore(files, { modules: { A_B: {} }, themes: THEMES }).view();
    const file = view.findFile(`${id}.js`)!;
    expect([view.store.relative(file), view.idOf(file)]).toEqual([winner, id]);
  }
});

test("nothing is served from a disabled module, another area, or above a module's web folder", () => {
  const view = makeStore(
    { 'A_Off/view/base/web/x.js': '', 'A_B/view/adminhtml/web/x.js': '', 'lib/web/y.js': '', 'lib/x.js': '' },
    { modules: { A_Off: { enabled: false } } },
  ).view();
  const asked = ['A_Off/x.js', 'A_B/x.js', 'A_B/../../adminhtml/web/x.js', '../x.js', '/y.js', 'a\0.js'];
  expect(asked.filter((file) => view.findFile(file))).toEqual([]);
});

test("the theme is the only custom leaf, else Magento's default, else none", () => {
  const themeOf = (themes: Record<string, string | undefined>) =>
    makeStore({ 'A_B/x': '' }, { themes }).view().theme?.name;
  expect(themeOf(THEMES)).toBe('T/child');
  expect(themeOf({ ...THEMES, 'frontend/T/other': undefined })).toBe('Magento/luma');
  expect(themeOf({ 'adminhtml/T/admin': undefined })).toBeUndefined();
  expect(() => makeStore({}, { themes: THEMES }).view({ theme: 'T/chil' })).toThrow(
    /Did you mean "T\/child".*T\/parent/,
  );
});
