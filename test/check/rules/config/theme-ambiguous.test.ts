import path from 'node:path';
import { expect, test } from 'vitest';
import { config as projectConfig } from '../../../compile/support.ts';
import { magemix } from '../../../support/cli.ts';
import { buildProject, makeProject } from '../../../support/project.ts';
import { makeTree } from '../../../support/store.ts';
import { CART, codesOf, findingsOf, MIXIN, SOUND, type Case } from '../../support.ts';

const LUMA = { 'frontend/Magento/luma': undefined };
const themes = { ...LUMA, 'frontend/Acme/b': 'Magento/luma', 'frontend/Acme/a': 'Magento/luma' };

test('falling back to Luma among several custom themes is a warning', () => {
  expect(findingsOf({}, { themes })).toMatchObject([
    {
      code: 'theme-ambiguous',
      severity: 'warning',
      file: 'app/design/frontend/Acme/a/theme.xml',
      subject: ['frontend'],
      message: expect.stringContaining('"Magento/luma" was used'),
      fix: expect.stringContaining('"Acme/a" and "Acme/b"'),
    },
  ]);
});

test.each<[string, Case]>([
  ['a theme was chosen', { themes, view: { theme: 'Acme/a' } }],
  ['Luma was chosen', { themes, view: { theme: 'Magento/luma' } }],
  ['they are of the other area', { themes, view: { area: 'adminhtml' } }],
  ["one is the other's parent", { themes: { ...themes, 'frontend/Acme/b': 'Acme/a' } }],
  ["all are Magento's", { themes: { ...LUMA, 'frontend/Magento/blank': undefined } }],
])('it is quiet if %s', (_, options) => {
  expect(codesOf({}, options)).toEqual([]);
});

test('it fails --strict for any module, until --all, --theme or the baseline settles it', async () => {
  const root = makeTree(SOUND, { themes });
  const statusOf = async (...args: string[]) =>
    (await magemix('check', '--store', root, '--strict', '--module', 'Acme_Fix', ...args)).status;
  expect(await statusOf()).toBe(1);
  expect(await statusOf('--all')).toBe(0);
  expect(await statusOf('--theme', 'Magento/luma')).toBe(0);
  expect(await statusOf('--baseline', path.join(root, 'baseline.json'), '--update-baseline')).toBe(0);
});

test('a build warns, and goes on', async () => {
  const project = makeProject(projectConfig({ disable: [{ target: CART, mixin: MIXIN }] }));
  const store = makeTree(SOUND, { themes });
  expect((await buildProject(project, { store })).warnings).toMatchObject([{ code: 'theme-ambiguous' }]);
  expect((await buildProject(project, { store, theme: 'Acme/a' })).warnings).toEqual([]);
});
