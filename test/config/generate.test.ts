import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadProject } from '../../build/config/load.ts';
import type { Project } from '../../build/config/project.ts';
import { GENERATED_MARK } from '../../build/shared/output-file.ts';
import { configIn, folder, generate, mixin, own, problemsOf, TARGET } from './projects.ts';

const sequenceIn = (xml: string) => [...xml.matchAll(/name="(\w+)"/g)].map(([, name]) => name).slice(1);

test('writes a plain literal, and only for the areas that need one', () => {
  const { files, script, text } = generate({
    mixins: [mixin('a', { replaces: ['Other_A/js/m'] })],
    widgets: [{ name: 'badge', source: '/project/src/badge.ts', area: 'frontend' }],
    loader: { base: { deps: [] }, adminhtml: {}, frontend: { map: { '*': { x: 'y' } }, deps: ['z'] } },
  });
  expect(files.map(({ path }) => path)).toEqual([
    'view/frontend/requirejs-config.js',
    'registration.php',
    'composer.json',
    'etc/module.xml',
  ]);
  expect(script('frontend')).toBe(`${GENERATED_MARK} from requirejs-config.ts. Edit that file instead.
var config = {
    map: {
        '*': {
            x: 'y',
            badge: 'Acme_Fix/js/badge'
        }
    },
    deps: ['z'],
    config: {
        mixins: {
            'Lab_Core/js/target': {
                'Acme_Fix/js/a': true,
                'Other_A/js/m': false
            }
        }
    }
};
`);
  expect(text('registration.php')).toContain(`MODULE, 'Acme_Fix', __DIR__`);
  expect(JSON.parse(text('composer.json'))).toMatchObject({
    name: 'acme/module-fix',
    type: 'magento2-module',
  });
});

test('leaves hand-written module files alone, but not a hand-written requirejs-config.js', () => {
  const existing = {
    'registration.php': Buffer.alloc(0),
    'composer.json': Buffer.from('{}'),
    'etc/module.xml': Buffer.from('<config><module name="Acme_Fix"/></config>'),
    'view/frontend/requirejs-config.js': Buffer.from('var config = {};'),
  };
  expect(generate({ mixins: [mixin('a')] }, existing).files.map(({ path }) => path)).toEqual([
    'view/frontend/requirejs-config.js',
  ]);
});

test('sequences the modules that must load first', () => {
  const { text, warnings } = generate({
    sequence: ['Other_Listed', 'Other_A'],
    mixins: [
      mixin('a', {
        replaces: ['Other_A/js/m', 'Other_cart/js/m'],
        appliedBefore: ['Other_Before/js/m', 'js/theme'],
      }),
      mixin('b', { appliedAfter: ['Other_B/js/m', own('a')] }),
    ],
    disable: [{ target: 'x', mixin: 'Other_C/js/m', area: 'adminhtml' }],
  });
  expect(sequenceIn(text('etc/module.xml'))).toEqual([
    'Other_Listed',
    'Other_A',
    'Other_cart',
    'Other_B',
    'Other_C',
  ]);
  expect(warnings).toEqual([]);
});

test('turns off a base mixin of its own in one area', () => {
  const { script } = generate({
    mixins: [mixin('a', { area: 'base' }), mixin('b', { replaces: [own('a')] })],
  });
  expect(configIn(script('base')).config.mixins[TARGET]).toEqual({ [own('a')]: true });
  expect(configIn(script('frontend')).config.mixins[TARGET]).toEqual({ [own('a')]: false, [own('b')]: true });
});

test.each<[Partial<Project>, string]>([
  [{ mixins: [mixin('a', { replaces: ['js/theme'] })] }, 'no Vendor_Module prefix'],
  [{ disable: [{ target: 'x', mixin: own('gone'), area: 'base' }] }, 'lists no such mixin'],
  [
    { mixins: [mixin('a', { appliedAfter: [own('b')] }), mixin('b')] },
    'mixins[0] (./src/a.ts) is listed before mixins[1] (./src/b.ts) but is applied after it',
  ],
])('warns %#', (parts, message) => {
  expect(generate(parts).warnings).toMatchObject([{ message: expect.stringContaining(message) }]);
});

test.each<[Partial<Project>, string]>([
  [{ mixins: [mixin('a', { appliedAfter: [own('a')] })] }, 'its own id'],
  [{ mixins: [mixin('a', { replaces: [TARGET] })] }, 'that is the target'],
  [{ mixins: [mixin('a', { targets: [own('a')] })] }, 'is its own target'],
  [{ mixins: [mixin('a'), mixin('a', { targets: [TARGET] })] }, 'repeats mixins[0] (./src/a.ts)'],
  [{ mixins: [mixin('a'), mixin('b', { area: 'base', replaces: [own('a')] })] }, 'would then never apply'],
  [{ mixins: [mixin('a')], disable: [{ target: TARGET, mixin: own('a'), area: 'frontend' }] }, 'disable[0]'],
  [
    { mixins: [mixin('a', { targets: ['x'] }), mixin('b', { appliedAfter: [own('a')] })] },
    'that mixin is on x',
  ],
  [
    { mixins: [mixin('a', { area: 'adminhtml' }), mixin('b', { appliedAfter: [own('a')] })] },
    'never loads with',
  ],
  [{ mixins: [mixin('b', { appliedBefore: [own('typo')] })] }, 'lists no such mixin'],
  [
    {
      mixins: [
        mixin('x', { appliedAfter: [own('a')] }),
        mixin('a', { appliedBefore: ['Other_A/js/m'] }),
        mixin('b', { appliedAfter: ['Other_A/js/m'] }),
        mixin('c', { appliedAfter: [own('b')], appliedBefore: [own('a')] }),
      ],
    },
    'mixins[1] (./src/a.ts) before Other_A/js/m before mixins[2] (./src/b.ts) before mixins[3] (./src/c.ts) before mixins[1]',
  ],
])('rejects contradiction %#', async (parts, message) => {
  expect(await problemsOf(() => generate(parts))).toMatchObject([
    { message: expect.stringContaining(message) },
  ]);
});

test('gives the line of an entry', async () => {
  const text = `export default {\n  module: 'Acme_Fix',\n  mixins: [\n    { source: './a.ts',\n      replaces: ['theme'] },\n  ],\n};`;
  const project = await loadProject(folder({ 'requirejs-config.ts': text, 'a.ts': '' }));
  expect(generate(project).warnings).toMatchObject([{ file: project.configFile, line: 5, column: 18 }]);
});

test("keeps users' text as text", async () => {
  const pieces = [
    '__proto__',
    '%usages%',
    '%function%',
    'usages%',
    '</script>',
    '<!--',
    '\u2028',
    '\ud800',
    ...`\t\n'"\\\`😀`,
  ];
  const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 4 });
  const values = fc.array(fc.oneof(text, fc.jsonValue(), fc.dictionary(text, text)));
  await fc.assert(
    fc.property(values, (value) => {
      const script = generate({
        loader: { base: { config: { a: value } }, frontend: {}, adminhtml: {} },
      }).script('base');
      expect(script).not.toMatch(/%usages%|%function%|<\/script|<!--|[^\n -~]/i);
      const read = configIn(script).config.a;
      expect(read).toEqual(JSON.parse(JSON.stringify(value)));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('copies init functions as function expressions that JShrink can read', async () => {
  const text = `export default { module: 'Acme_Fix', shim: {
    method: { init(this: any, a: string) {
      // It's %usages%.
      const b = /[/']/g;
      return { a, b: b.source, c: \`<\${\`\${a}\\t\`}>\`, d: this.d + '%function%' };
    } },
    arrow: { init: (a: string) => ({ a }) },
    named: { deps: ['jquery'], init: function again(n: number): number { return n ? again(n - 1) + 2 : 0; } },
  } };`;
  const script = generate(await loadProject(folder({ 'requirejs-config.ts': text }))).script('frontend');
  expect(script).not.toMatch(/%usages%|%function%|\t|`|=>|It's/);
  const { method, arrow, named } = configIn(script).shim;
  expect(method.init.call({ d: 1 }, 'x')).toEqual({ a: 'x', b: "[/']", c: '<x\t>', d: '1%function%' });
  expect(arrow.init(1)).toEqual({ a: 1 });
  expect(named.init(2)).toBe(4);
});
