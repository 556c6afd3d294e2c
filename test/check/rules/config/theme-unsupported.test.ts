import { config as projectConfig } from '../../../compile/support.ts';
import { expect, test } from 'vitest';
import { checkStore, selectModules } from '../../../../build/check/index.ts';
import { explain } from '../../../../build/explain/index.ts';
import { openStore } from '../../../../build/store/index.ts';
import { buildProject, makeProject } from '../../../support/project.ts';
import { makeTree } from '../../../support/store.ts';
import { CART, MIXIN, SOUND } from '../../support.ts';
import { marked } from '../marked.ts';

test.each([
  [{ 'frontend/Hyva/default': undefined, 'frontend/Acme/shop': 'Hyva/default' }, 'Hyvä'],
  [{ 'frontend/Swissup/breeze-blank': undefined }, 'Breeze'],
  [{ 'frontend/Swissup/absolute': undefined }, undefined],
])('check, explain and build say that a theme does not load mixins: %j', async (themes, name) => {
  const root = makeTree(SOUND, { themes });
  const store = openStore(root);
  const project = makeProject(projectConfig({ disable: [{ target: CART, mixin: MIXIN }] }));
  const fact = {
    message: expect.stringContaining(`${name} theme, which does not load these mixins as Luma does`),
  };
  const said = name ? [fact] : [];

  expect(checkStore(store.view()).filter(selectModules(store, ['Acme_Fix']))).toMatchObject(said);
  expect(explain(store.view()).faults).toMatchObject(said);
  expect((await buildProject(project, { store: root })).warnings).toMatchObject(said);
  expect(checkStore(store.view({ area: 'adminhtml' }))).toEqual([]);
});

test('is placed in the theme, and names it', () => {
  const files = { 'app/design/frontend/Hyva/default/theme.xml': '<theme></theme>' };
  expect(marked('theme-unsupported', files, { themes: { 'frontend/Hyva/default': undefined } })).toEqual([
    ['<theme></theme>', 'Hyva/default'],
  ]);
});
