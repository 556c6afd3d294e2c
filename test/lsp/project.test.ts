import { existsSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { amd, CART } from '../check/support.ts';
import { makeProject, readTree, writeFiles } from '../support/project.ts';
import { CART_FILE, codes, edit, eventually, storeWith } from './support.ts';

const CONFIG = 'requirejs-config.ts';

function configFor(target: string, before = ''): string {
  return `import { defineConfig } from 'magemix/config';
${before}
export default defineConfig({
  module: 'Acme_Typed',
  mixins: [{ source: './src/mixin.ts', target: '${target}' }],
});`;
}

const FILES = { [CONFIG]: configFor(CART), 'src/mixin.ts': 'export default (cart: object) => cart;' };

test("serves a project's configuration as it is typed, and writes nothing", async () => {
  const [root, project] = [storeWith(), makeProject(FILES)];
  const editor = await edit(project, { env: { MAGENTO_ROOT: root } });
  expect(await editor.check(CONFIG)).toEqual([]);
  expect(await editor.ask('definition', CONFIG, 'js/ca')).toMatchObject([
    { uri: editor.uri(path.join(root, CART_FILE)) },
  ]);

  const faulty = configFor('Acme_Core/js/absent', '\n\n');
  const found = await editor.check(CONFIG, faulty);
  expect(found).toMatchObject([{ code: 'target-missing', severity: 1, range: { start: { line: 6 } } }]);
  expect(
    await editor.check(CONFIG, editor.applied(CONFIG, (await editor.actionsFor(CONFIG, found[0]!)).at(-1)!)),
  ).toEqual([]);
  expect(readTree(project)).toEqual(FILES);

  await editor.check(CONFIG, faulty);
  writeFiles(root, { 'app/code/Acme/Core/view/base/web/js/absent.js': amd() });
  await eventually(() => editor.shown(CONFIG)).toEqual([]);
  writeFiles(project, { 'src/mixin.ts': 'export default (' });
  await eventually(() => codes(editor.shown(CONFIG))).toEqual([
    expect.stringMatching(/does not build.*mixin\.ts:1/),
  ]);
});

test('a configuration that prints, exits or writes harms nothing, and a syntax error is left to TypeScript', async () => {
  const project = makeProject(FILES);
  const editor = await edit(project, { options: { store: storeWith() } });
  const after = async (code: string) => codes(await editor.check(CONFIG, configFor(CART, code)));

  expect(codes(await editor.check(CONFIG, 'export default {};'))).toEqual([
    expect.stringMatching(/^module /),
  ]);
  expect(await after('const (')).toEqual([]);
  expect(await after("process.stdout.write('noise');")).toEqual([]);
  expect(await after('process.exit(3);')).toEqual([expect.stringContaining('ended early, with status 3')]);
  const half = path.join(project, 'half');
  const writes = `import { writeFileSync } from 'node:fs'; writeFileSync(${JSON.stringify(half)}, '');`;
  expect(await after(writes)).toEqual([expect.stringContaining('The configuration threw')]);
  expect(existsSync(half)).toBe(false);
});
