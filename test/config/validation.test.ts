import { expect, test } from 'vitest';
import { loadProject } from '../../build/config/load.ts';
import { folder, problemsOf } from './projects.ts';

function problemsIn(members: string) {
  const text = `const outer = Math.random();\nexport default {\n  module: 'Acme_Fix',\n  ${members},\n} satisfies object;`;
  return problemsOf(() => loadProject(folder({ 'requirejs-config.ts': text, 'a.ts': '' })));
}

test.each([
  [`mixin: []`, 'mixin is not a known key. Did you mean mixins?'],
  [
    `mixins: [{ source: './a.ts', after: [] }]`,
    'mixins[0] (./a.ts): after is not a known key. Did you mean appliedAfter?',
  ],
  [`areas: { storefront: {} }`, 'The keys are base, frontend, adminhtml.'],
  [`module: 'acme-fix'`, 'is not a module name'],
  [`mixins: {}`, 'mixins must be an array'],
  [`mixins: [null]`, 'mixins[0] must be an object, not null'],
  [
    `mixins: [{ source: './a.ts', area: 'admin' }]`,
    'area must be "frontend", "adminhtml" or "base", not "admin"',
  ],
  [`mixins: [{ source: './a.ts', replaces: 'A_B/c' }]`, 'replaces must be an array'],
  [
    `mixins: [{ source: './a.ts', target: 'mage/a.js' }]`,
    'mixins[0] (./a.ts): target is malformed: "mage/a.js" ends in .js',
  ],
  [`mixins: [{ source: './a.ts', replaces: ['./b'] }]`, 'is relative'],
  [`mixins: [{ source: './a.ts', appliedAfter: ['a b'] }]`, 'contains a space'],
  [`mixins: [{ source: './a.ts', appliedBefore: [''] }]`, 'is empty'],
  [`disable: [{ target: 'a\\\\b', mixin: 'A_B/c' }]`, 'disable[0] (A_B/c): target is malformed'],
  [`disable: [{ target: 'a', mixin: 'A_B::js/c' }]`, 'is a layout path'],
  [`disable: [{ mixin: 'A_B/c' }]`, 'target is missing'],
  [
    `disable: [{ target: 'a', mixin: 'b' }, { target: 'a', mixin: 'b' }]`,
    'disable[1] (b) repeats disable[0]',
  ],
  [`mixins: [{ source: './a' }]`, 'mixins[0] (./a) names a file that does not exist. Did you mean ./a.ts?'],
  [`widgets: { badge: '.' }`, 'widgets.badge (.) names a file that does not exist'],
  [`mixins: [{}]`, 'mixins[0] has no source'],
  [`mixins: [{ id: 'A_B/c' }]`, 'has no target'],
  [`mixins: [{ id: 'A_B/c', source: './a.ts' }]`, 'serves only the ids that start with Acme_Fix/'],
  [`entries: [{ id: 'Acme_Fix/a#b', source: './a.ts' }]`, 'cannot load a file with "#"'],
  [
    `entries: [{ id: 'Acme_Fix/a', source: './a.ts' }], widgets: { w: { id: 'Acme_Fix/b', source: './a.ts' } }`,
    'has the id Acme_Fix/a here, and Acme_Fix/b above',
  ],
  [`mixins: [{ source: './a.ts', target: [] }]`, 'is an empty list'],
  [`mixins: [{ source: './a.ts', target: ['a', 'b', 'a'] }]`, 'has the target a twice'],
  [`mixins: [{ source: './a.ts', target: ['a', 'b.js'] }]`, 'ends in .js'],
  [`mixins: [{ source: './a.ts', optional: 'yes' }]`, 'must be true or false'],
  [`theme: 'frontend/Acme/shop'`, 'theme and module are both set'],
  [`mixins: [{ source: './a.ts' }, { source: 'a.ts', area: 'base' }]`, 'mixins[1] (a.ts) repeats mixins[0]'],
  [
    `mixins: [{ source: './a.ts', appliedAfter: ['b'], appliedBefore: ['b'] }]`,
    'in both appliedAfter and appliedBefore',
  ],
  [`entries: ['./a.ts', { source: './a.ts' }]`, 'repeats entries[0]'],
  [`sequence: ['Acme_Fix']`, 'is this module itself'],
  [`widgets: { a: './a.ts' }, map: { '*': { a: 'b' } }`, 'widgets.a is also a key of map["*"]'],
  [`widgets: { ['__proto__']: './a.ts' }`, 'RequireJS cannot merge'],
  [`paths: { a: 'b' }, areas: { frontend: { paths: { a: 'c' } } }`, 'is also set as paths.a'],
  [`paths: { a: 'https://cdn.test/a.js' }`, 'RequireJS adds itself'],
  [`config: { mixins: {} }`, 'config.mixins is generated. List mixins under'],
  [`areas: { base: { config: { mixins: {} } } }`, 'areas.base.config.mixins is generated'],
  [`config: { a: { b: new Date() } }`, 'config.a.b must be a string'],
  [`config: { a: JSON.parse('{"__proto__": {}}') }`, 'RequireJS cannot merge'],
  [`config: { a: ((b: any[]) => (b.push(b), b))([]) }`, 'contains itself'],
  [`shim: { a: { init() { return outer; } } }`, 'shim.a.init uses outer'],
  [`shim: { a: { init: () => () => outer } }`, 'shim.a.init uses outer'],
  [`shim: { a: { init: Math.max } }`, 'must be a function that is written out'],
])('rejects %s', async (members, expected) => {
  const problems = await problemsIn(members);
  expect(problems.map(({ line }) => line)).toEqual([4]);
  expect(`${problems[0]!.message} ${problems[0]!.fix}`).toContain(expected);
});

test.each([
  `mixins: [{ source: './a.ts' }, { source: './a.ts', area: 'adminhtml' }]`,
  `mixins: [{ source: './a.ts', target: 'a' }, { source: './a.ts', target: 'b' }]`,
  `mixins: undefined, areas: { base: undefined }`,
  `map: { '*': { 'Magento_Ui/template/a.html': 'Acme_Fix/template/a.html', b: 'text!c.html' } }`,
  `paths: { a: 'https://cdn.test/a.js?v=1', 'jquery/jquery.cookie': '../b' }`,
  `shim: { a: ['jquery'], b: { exports: 'B', init(outer: unknown) { return [outer, window]; } } }`,
])('accepts %s', async (members) => {
  expect(await problemsIn(members)).toEqual([]);
});

test('reports every fault, each on its own line', async () => {
  const problems = await problemsIn(
    `mixins: [\n{ source: './a.ts',\nreplaces: ['a',\n'b.js'] }],\nminify: 1`,
  );
  expect(problems.map(({ line }) => line)).toEqual([7, 8]);
});
