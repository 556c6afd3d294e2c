import { appendFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { CART } from '../check/support.ts';
import { buildProject, readTree, writeFiles } from '../support/project.ts';
import { check, CLOSED, OPEN, read, storeWith } from './support.ts';

const MODULE = 'app/code/Acme/Built';
const script = (body: string) =>
  `import $ from 'jquery';\r\n\r\nexport default function (name: string): void {\r\n\t${body}\r\n}\r\n`;

async function built(files: Record<string, string>, { keys = '', project = MODULE } = {}) {
  const root = storeWith({}, { modules: { Acme_Built: {} } });
  writeFiles(path.join(root, project), {
    'requirejs-config.ts': `export default { module: 'Acme_Built', entries: ['./src/a.ts'], deps: ['Acme_Built/js/a'], ${keys} };`,
    'src/a.ts': 'export default {};',
    ...files,
  });
  const build = () => buildProject(path.join(root, project), { out: path.join(root, MODULE) });
  await build();
  return { root, build, output: () => readTree(path.join(root, MODULE, 'view')) };
}

test.for([MODULE, 'projects/built'])(
  'edits the TypeScript in %s, and not what was built',
  async (project) => {
    const line = (tag: string) => `const a: number = 1; $('p').append('${tag}<b>' + name + a);`;
    const { root, build, output } = await built({ 'src/a.ts': script(line('<i class="a"/>')) }, { project });
    const before = output();
    const result = await check(root, '--fix');
    expect(result.fixed).toMatchObject([{ by: 'source', changed: `${project}/src/a.ts` }]);
    expect(result.findings).toContainEqual(
      expect.objectContaining({ fix: expect.stringMatching(/^Run "magemix build"/) }),
    );
    expect(output()).toEqual(before);

    expect((await check(root, '--fix')).fixed).toEqual([]);
    expect(read(root, `${project}/src/a.ts`)).toBe(script(line('<i class="a"></i>')));
    await build();
    expect((await check(root)).left).toEqual([]);
  },
);

const APPEND = "$('p').append('<i/><b>a</b>');";

test.for([
  ['the source spells the text in another way', "$('p').append('\\x3ci/><b>a</b>');", ''],
  ['there is no source map', APPEND, 'sourcemap: false'],
])('names the source where %s', async ([, body, keys]) => {
  const { root } = await built({ 'src/a.ts': script(body!) }, { keys: keys! });
  const tree = readTree(root);
  const { notFixed } = await check(root, '--fix');
  expect(notFixed).toMatchObject([{ reason: expect.stringContaining(`change ${MODULE}/src/a.ts and run`) }]);
  expect(readTree(root)).toEqual(tree);
});

test('does not trust the map of a source that has changed since the build', async () => {
  const { root } = await built({ 'src/a.ts': script(APPEND) });
  appendFileSync(path.join(root, MODULE, 'src/a.ts'), '// More.\n');
  expect(await check(root, '--fix')).toMatchObject({ fixed: [], notFixed: { length: 1 } });
});

test('edits the original of a template that the build copies', async () => {
  const name = 'view/frontend/web/template/t.html';
  const { root } = await built({
    'src/a.ts': "import 'text!Acme_Built/template/t.html';\nexport default {};",
    [`module/${name}`]: OPEN,
  });
  await check(root, '--fix');
  expect([read(root, `${MODULE}/module/${name}`), read(root, `${MODULE}/${name}`)]).toEqual([CLOSED, OPEN]);
});

test('renames a target in requirejs-config.ts, if only one string there can be meant', async () => {
  const files = {
    'src/m.ts': 'export default <T extends { a?: 1 }>(target: T) => { target.a = 1; return target; };',
  };
  const keys = (target: string, more = '') =>
    `mixins: [{ source: './src/m.ts', target: '${target}' }], ${more}`;
  const alias = {
    'app/code/Acme/Core/view/frontend/requirejs-config.js': `var config = { map: { '*': { cart: '${CART}' } } };`,
  };

  const { root, output } = await built(files, { keys: keys('cart') });
  writeFiles(root, alias);
  const before = output();
  await check(root, '--fix');
  expect(read(root, `${MODULE}/requirejs-config.ts`)).toContain(keys(CART));
  expect(output()).toEqual(before);

  const unsure = await built(files, { keys: keys('cart', "external: ['cart']") });
  writeFiles(unsure.root, alias);
  expect((await check(unsure.root, '--fix')).notFixed).toMatchObject([
    { reason: expect.stringContaining(`${MODULE}/requirejs-config.ts`) },
  ]);
});
