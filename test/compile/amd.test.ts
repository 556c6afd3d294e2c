import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { toAmd } from '../../build/compile/amd/index.ts';
import { linkKey, type Links } from '../../build/compile/amd/links.ts';
import { importsOf, shapeOf } from '../../build/compile/amd/shape.ts';
import { Script } from '../../build/js/script.ts';

const SETTINGS = { seed: 1, numRuns: 200 };

/** Converts a module and runs it on these AMD values. */
function evaluate(code: string, values: Record<string, unknown> = {}): any {
  const script = new Script(code, 'module');
  const shape = shapeOf(script);
  const dependencies = [...shape.requests.keys()].map((id): [string, string] => [id, id]);
  const links: Links = { dependencies, imports: {}, stars: {}, lazy: {}, phrases: [] };
  for (const each of importsOf(shape)) {
    links.imports[linkKey(each)] = {
      id: each.specifier,
      member: ['default', '*'].includes(each.name) ? undefined : each.name,
    };
  }
  const define = (ids: string[], factory: Function) => factory(...ids.map((id) => values[id]));
  return new Function('define', `return ${toAmd(script, shape, links, false).code}`)(define);
}

// These are names that the conversion would like to use itself.
const name = fc.constantFrom(
  '$t',
  '_$t',
  '$',
  '_',
  'cart',
  'cartModule',
  'Object',
  'exported',
  'defaultExport',
  'key',
  'a',
);
const id = fc.constantFrom('mage/translate', 'jquery', 'underscore', 'A_B/js/cart', 'C_D/js/cart', 'a');

test('an import means the same under any name, beside any shadowing', async () => {
  const imports = fc.uniqueArray(fc.record({ local: name, from: id, isNamed: fc.boolean() }), {
    selector: ({ local }) => local,
    minLength: 1,
  });
  await fc.assert(
    fc.property(imports, fc.uniqueArray(name), (all, shadows) => {
      const values = Object.fromEntries(all.map(({ from }) => [from, { id: from, part: `part of ${from}` }]));
      const list = all.map(({ local }) => local).join(', ');
      const code = `${all.map(({ local, from, isNamed }) => `import ${isNamed ? `{ part as ${local} }` : local} from "${from}";`).join('\n')}
        // .mage .i18n
        export default [{ ${list} }, ((${shadows.map((each) => `${each} = 0`).join(', ')}) => ({ ${list} }))()];
        export { ${list} };`;
      const outer = Object.fromEntries(
        all.map(({ local, from, isNamed }) => [local, isNamed ? values[from]!.part : values[from]]),
      );
      const inner = Object.fromEntries(
        Object.entries(outer).map(([key, value]) => [key, shadows.includes(key as never) ? 0 : value]),
      );
      const result = evaluate(code, values);
      expect([...result]).toEqual([outer, inner]);
      for (const { local } of all) expect(result[local]).toBe(outer[local]);
    }),
    SETTINGS,
  );
});

test('a template keeps its value', async () => {
  const piece = fc.constantFrom(
    '\n',
    '\n\n',
    '\t',
    ' ',
    'a',
    '\\\n',
    '${1}',
    '${`\n`}',
    '${\n2\n}',
    '\u2028',
    '\\`',
  );
  await fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const template = `\`${pieces.join('')}\``;
      expect(evaluate(`export default ${template}`)).toBe(new Function(`return ${template}`)());
    }),
    SETTINGS,
  );
});

test('any string can name a live export', async () => {
  const exported = fc
    .oneof(fc.string(), fc.constantFrom('__proto__', 'name', 'get'))
    .filter((each) => each !== 'bump');
  await fc.assert(
    fc.property(exported, fc.boolean(), (each, hasDefault) => {
      const value =
        evaluate(`let n = 0; export const bump = () => n++; export { n as ${JSON.stringify(each)} };
        ${hasDefault ? 'export default function () {}' : ''}`);
      value.bump();
      expect(value[each]).toBe(1);
    }),
    SETTINGS,
  );
});
