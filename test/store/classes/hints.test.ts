import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { methodNamesIn } from '../../../build/store/across/classes/hints.ts';
import { makeStore } from '../../support/store.ts';

const method = fc.record({
  head: fc.constantFrom('NAME: function (a, b)', "'NAME': function ()", 'NAME(a)', 'NAME : async function()'),
  returns: fc.boolean(),
});

test('the text tells every method, and never hides one that returns a value', async () => {
  const layout = [fc.constantFrom('\n', '\r\n', ' '), fc.constantFrom('', '\t', '    ')] as const;
  const property = fc.property(fc.array(method, { maxLength: 6 }), ...layout, (methods, end, indent) => {
    const written = methods.map(({ head, returns }, index) =>
      [
        `${head.replace('NAME', `m${index}`)} {`,
        `${indent}if (a) { go(); }`,
        `${indent}${returns ? 'return 1;' : 'return;'}`,
        '},',
      ]
        .map((line) => indent + line)
        .join(end),
    );
    const text = ['\ufeffdefine({', ...written, '});'].join(end);
    const view = makeStore({ 'lib/web/a.js': text, 'Acme_Core/view/base/web/b.js': '' }).view();
    const names = methodNamesIn(view, view.findFile('a.js')!);
    expect([...names.keys()]).toEqual(methods.map((_, index) => `m${index}`));
    for (const [index, { returns }] of methods.entries()) {
      // On one line, a method's end cannot be told.
      expect(end === ' ' ? [returns, true] : [returns]).toContain(names.get(`m${index}`));
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
});
