import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { outlineOf } from '../../../build/js/outline.ts';
import { parseScript } from '../../../build/js/script.ts';

const SIGN = /keep/g;

test('empties the blocks and comments that have no sign', () => {
  expect(outlineOf('a({ b() { c; }, d() { keep; } }); /* e */', SIGN)).toBe(
    'a({ b() {    }, d() { keep; } });        ',
  );
});

test('keeps each sign in its place in the tree', async () => {
  const plain = fc.constantFrom(
    'keep();',
    "a('{', \"}\", '\\'{');",
    'a(/[/{]\\/}/, b / c / {});',
    'a(`}${{ b: `{` }.b}{`);',
    "// it's {\n",
    '/* } */',
    'return /{"/;',
  );
  const { code } = fc.letrec<{ code: string }>((tie) => ({
    code: fc
      .array(
        fc.oneof(
          { maxDepth: 4 },
          plain,
          tie('code').map((body) => `a(function () {${body}});`),
        ),
        { maxLength: 4 },
      )
      .map((parts) => parts.join('')),
  }));
  const placesIn = (text: string) => {
    const script = parseScript(text);
    expect(script.error).toBeUndefined();
    return script
      .all('Identifier')
      .filter(({ name }) => name === 'keep')
      .map((node) => [node.start, script.closest(node, (each) => each.type === 'BlockStatement')?.end]);
  };
  await fc.assert(
    fc.property(code, (text) => void expect(placesIn(outlineOf(text, SIGN))).toEqual(placesIn(text))),
    { seed: 1, numRuns: 300 },
  );
});
