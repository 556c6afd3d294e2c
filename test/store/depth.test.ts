import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { mayBeDeep } from '../../build/js/depth.ts';
import { amd, CART, codesOf, config, findingsOf, MIXIN, scripts } from '../check/support.ts';

const BRACKETS = `a = ${'['.repeat(100_000)}${']'.repeat(100_000)};`;
const DEEP = {
  brackets: BRACKETS,
  negations: `a = ${'!'.repeat(200_000)}1;`,
  sums: `a = ${'1+'.repeat(300_000)}1;`,
  'else-ifs': `${'if (a) b(), c(); else '.repeat(100_000)};`,
};

test.each(
  Object.entries({
    ...DEEP,
    'else-ifs with blocks': `${'if (a) { b(); } else '.repeat(2000)};`,
    ifs: `${'if (a) '.repeat(2000)};`,
    keywords: `${'typeof '.repeat(2000)}a`,
    calls: `a${'()'.repeat(2000)}`,
    'separators in strings': `${'"a,;" + '.repeat(2000)}1`,
    'closers in strings, comments and patterns': '["]", /* ] */ /]/, `]`, '.repeat(2000),
    templates: '`,${'.repeat(2000),
    'joined templates': '`,${a}` + '.repeat(2000),
    'joined objects': '{} + '.repeat(2000),
  }).map(([name, code]) => ({ name, code })),
)('a run of $name is suspect', ({ code }) => {
  expect(mayBeDeep(code)).toBe(true);
});

test.each(
  Object.entries({
    statements: 'if (a) b(); else c();'.repeat(2000),
    declarations: 'function a() {}'.repeat(2000),
    'list items': `[${'{ a: -1 },'.repeat(2000)}]`,
    'operators in literals': `'${'+'.repeat(2000)}'; /*${'*'.repeat(2000)}*/ a = /${'\\('.repeat(2000)}/;`,
  }).map(([name, code]) => ({ name, code })),
)('a run of $name is not', ({ code }) => {
  expect(mayBeDeep(code)).toBe(false);
});

test.each([
  'jquery/dist/jquery.js',
  'jquery/dist/jquery.min.js',
  'jquery-ui/dist/jquery-ui.min.js',
  'knockout',
])('%s takes no second process', (id) => {
  expect(mayBeDeep(readFileSync(createRequire(import.meta.url).resolve(id), 'utf8'))).toBe(false);
});

/** Its finding shows that the rest of the store was analysed. */
const OTHER_FAULT = config('Acme_Other', { 'Acme_Core/js/none': { [MIXIN]: true } });

test.each(Object.keys(DEEP) as (keyof typeof DEEP)[])('a mixin with endless %s is one finding', (name) => {
  const findings = findingsOf({ ...scripts({ [MIXIN]: amd([], DEEP[name]) }), ...OTHER_FAULT });
  expect(findings).toMatchObject([
    { file: expect.stringContaining('mixin.js'), message: expect.stringContaining('too deeply') },
    { code: 'target-missing' },
  ]);
});

test('so is such a target', () => {
  expect(findingsOf({ ...scripts({ [CART]: amd([], BRACKETS) }), ...OTHER_FAULT })).toMatchObject([
    { file: expect.stringContaining('cart.js'), message: expect.stringContaining('too deeply') },
    { code: 'target-missing' },
  ]);
});

test.each([DEEP.brackets, DEEP.sums].map((code) => ({ code })))('so is such a config file', ({ code }) => {
  const deep = { 'Acme_Deep/view/frontend/requirejs-config.js': `var config = {}; ${code}` };
  expect(codesOf({ ...deep, ...OTHER_FAULT })).toEqual(['error config-invalid', 'error target-missing']);
});
