import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { analyze } from 'eslint-scope';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Script } from '../../build/js/script.ts';

type Kind = 'script' | 'module';

/** Each variable with its declarations and uses, and each global, as sorted lines. */
function describeNames(variables, globals): string[] {
  const lines = variables.map(({ name, scope, defs, references }) => {
    const declarations = defs.map((each) => `${each.type} ${each.name.start} in ${each.node.start}`);
    const uses = references.map(({ identifier, from, init, isRead, isWrite }) =>
      [identifier.start, from.variableScope.block.start, Boolean(init), isRead, isWrite].join('/'),
    );
    return `${name} in ${scope.block.type} ${scope.block.start}: ${declarations}; ${[...new Set(uses)].sort()}`;
  });
  return [...lines, ...new Set(globals.map(({ name, start }) => `global ${name} ${start}`))].sort();
}

function ours(code: string, kind: Kind): string[] {
  const { variables, globals } = new Script(code, kind);
  return describeNames(variables, globals);
}

function eslints(code: string, kind: Kind): string[] {
  const { program } = new Script(code, kind, { range: true });
  const top = kind === 'module' ? { sourceType: 'module' } : { nodejsScope: true };
  const { scopes } = analyze(program, { ...top, ecmaVersion: 2022, ignoreEval: true, fallback: 'iteration' });
  const variables = scopes.flatMap((scope) => scope.variables);
  return describeNames(
    variables.map((variable) => ({
      ...variable,
      references: variable.references.map((each) => ({
        ...each,
        isRead: each.isRead(),
        isWrite: each.isWrite(),
      })),
    })),
    scopes[0].through.map(({ identifier }) => identifier),
  );
}

/** One of `forms`, with each `NAME`, `PATTERN`, `VALUE` and `BODY` filled in. Only the first form may end the nesting. */
function oneOf(tie, ...forms: string[]): fc.Arbitrary<string> {
  const filled = forms.map((form) =>
    fc
      .tuple(
        ...form
          .split(/(NAME|PATTERN|VALUE|BODY)/)
          .map((part, index) => (index % 2 ? tie(part) : fc.constant(part))),
      )
      .map((parts) => parts.join('')),
  );
  return fc.oneof({ maxDepth: 4, depthIdentifier: 'code' }, ...filled);
}

const { BODY: programs } = fc.letrec((tie) => ({
  NAME: fc.constantFrom('a', 'b', 'c', 'd', 'e', 'f'),
  PATTERN: oneOf(
    tie,
    'NAME',
    'NAME',
    '{ NAME }',
    '{ NAME = VALUE, ...NAME }',
    '{ NAME: PATTERN, [VALUE]: PATTERN }',
    '[, PATTERN = VALUE, ...PATTERN]',
  ),
  VALUE: oneOf(
    tie,
    'NAME',
    'NAME.NAME?.[VALUE](...VALUE)',
    '(PATTERN = VALUE)',
    '(NAME += VALUE, NAME++, NAME.NAME = `${VALUE}`)',
    '({ NAME, NAME: VALUE, [VALUE](PATTERN) { BODY } })',
    '(function NAME(PATTERN = VALUE) { BODY; new.target; arguments })',
    '((PATTERN) => VALUE)',
    '((...PATTERN) => { BODY })',
    '(class NAME extends VALUE { NAME = VALUE; [VALUE] = () => NAME; static { BODY } })',
  ),
  BODY: oneOf(
    tie,
    'VALUE;',
    'BODY BODY',
    'BODY BODY BODY',
    'var NAME, PATTERN = VALUE;',
    'let PATTERN = VALUE;',
    'function NAME(PATTERN) { BODY }',
    'class NAME { NAME(PATTERN) { BODY } }',
    'if (VALUE) { BODY } else VALUE;',
    'NAME: for (let PATTERN = VALUE; VALUE; ) { BODY }',
    'for (var PATTERN in VALUE) { BODY }',
    'for (const PATTERN of VALUE) VALUE;',
    'for (PATTERN of VALUE) { BODY }',
    'switch (VALUE) { case VALUE: BODY default: BODY }',
    'try { BODY } catch (PATTERN) { BODY }',
  ),
}));

test.each(['script', 'module'] as const)('finds the names of any %s as eslint-scope does', async (kind) => {
  const property = fc.property(programs, (code) => {
    fc.pre(!new Script(code, kind).error);
    expect(ours(code, kind)).toEqual(eslints(code, kind));
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});

test.each([
  `import a, { b as c, d } from 'x'; import * as e from 'y' with { type: 'json' }; a(b, c, d, e, import.meta);`,
  `const a = 1; export { a as b }; export { c as d } from 'x'; export * as e from 'y'; export default a;`,
  `export default function a() { b: for (;;) { continue b; break b; } } export class c {} export let d = c;`,
])('finds the names of imports, exports and labels as eslint-scope does: %s', (code) => {
  expect(ours(code, 'module')).toEqual(eslints(code, 'module'));
});

test.each(['jquery', 'knockout'])('finds the names of %s as eslint-scope does', (name) => {
  const code = readFileSync(createRequire(import.meta.url).resolve(name), 'utf8');
  expect(ours(code, 'script')).toEqual(eslints(code, 'script'));
});

// Here eslint-scope departs from the language.
test("a parameter's default value sees its own function's arguments", () => {
  const script = new Script('function a(b = arguments) {}', 'script');
  expect(script.variableOf(script.all('Identifier').at(-1)).scope.block.type).toBe('FunctionDeclaration');
});

test('finds the names of a module that is deeper than the stack', () => {
  const { variables, globals } = new Script(`var a = b${' + a'.repeat(5000)};`, 'module');
  expect(globals.map(({ name }) => name)).toEqual(['b']);
  expect(variables.find(({ name }) => name === 'a').references).toHaveLength(5001);
});

test.each([
  [2990, 2991],
  [3000, 0],
])("a store's script with a sum of %i more terms has %i known uses of globals", (terms, uses) => {
  expect(new Script(`a${' + a'.repeat(terms)};`, 'script').globals).toHaveLength(uses);
});
