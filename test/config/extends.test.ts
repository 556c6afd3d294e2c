import { expect, test } from 'vitest';
import { runConfigs } from '../../build/store/configuration/loader/sandbox.ts';
import { buildProject, makeProject, readTree } from '../support/project.ts';

async function generated(config: object, files: Record<string, string> = {}) {
  const root = makeProject({
    'requirejs-config.ts': `export default ${JSON.stringify({ module: 'Acme_Fix', ...config })}`,
    ...files,
  });
  await buildProject(root);
  const tree = readTree(root);
  return { tree, calls: runConfigs([tree['view/frontend/requirejs-config.js']!]).outcomes[0]!.calls! };
}

test('adds the settings to a hand-written file, in one call of require.config', async () => {
  const { calls } = await generated(
    {
      extends: { frontend: './own.js' },
      mixins: [{ id: 'Acme_Fix/js/b', target: 'mage/menu' }],
      map: { '*': { sdk: 'https://pay.example/sdk.js' } },
      shim: { slider: { exports: 'Slider' } },
      deps: ['Acme_Fix/js/two'],
    },
    {
      'own.js': `let config = { waitSeconds: 5, deps: ['Acme_Fix/js/one'], map: { '*': { a: 'b' } }, shim: { slider: ['jquery'] },
        config: { mixins: { 'mage/menu': { 'Acme_Fix/js/a': !window.isOff } } } } // no semicolon`,
    },
  );
  expect(calls).toEqual([
    {
      waitSeconds: 5,
      deps: ['Acme_Fix/js/one', 'Acme_Fix/js/two'],
      map: { '*': { a: 'b', sdk: 'https://pay.example/sdk.js' } },
      shim: { slider: { exports: 'Slider' } },
      config: { mixins: { 'mage/menu': { 'Acme_Fix/js/a': true, 'Acme_Fix/js/b': true } } },
    },
  ]);
  expect(Object.keys(calls[0]!.config.mixins['mage/menu'])).toEqual(['Acme_Fix/js/a', 'Acme_Fix/js/b']);
});

test.for([
  [{}, 'names a file that does not exist'],
  [{ 'own.js': '\nvar config = {' }, 'own.js:2: '],
] as const)('refuses a file that cannot be used', async ([files, message]) => {
  await expect(generated({ extends: { frontend: './own.js' } }, files)).rejects.toThrow(message);
});

test('a mixin that is not enabled keeps its place, and adds nothing to the sequence', async () => {
  const { calls, tree } = await generated({
    mixins: [
      { id: 'Other_Cart/js/a', target: 'mage/menu', enabled: false },
      { id: 'Acme_Fix/js/b', target: 'mage/menu' },
    ],
  });
  expect(JSON.stringify(calls[0]!.config.mixins)).toBe(
    '{"mage/menu":{"Other_Cart/js/a":false,"Acme_Fix/js/b":true}}',
  );
  expect(tree['etc/module.xml']).not.toContain('Other_Cart');
});
