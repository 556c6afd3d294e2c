import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseScript } from '../../../build/js/script.ts';
import { damageBy } from '../../../build/store/across/versions/jshrink.ts';
import { hasJShrink, jshrink, NO_JSHRINK } from '../../compile/magento-compat/support.ts';

const run = (...parts: string[]) =>
  fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength: 3 }).map((all) => all.join(''));
const pattern = run('a', ' ', ', ', '"', '\\/', '[/]').map((body) => `/${body}/`);
const text = run('a', 'b c', ' - ', '//', "'", '<b>');
const SEEDED = { seed: 1, numRuns: 300 };

test('a flat template, and a pattern with no bare slash after a parenthesis, are never damaged', async () => {
  await fc.assert(
    fc.property(pattern, text, fc.constantFrom('1.4.0', '1.7.0'), (regex, body, version) => {
      const code = `go(${regex.replaceAll('[/]', '[\\/]')}, \`${body}\${a}\`);`;
      expect(damageBy(version, parseScript(code))).toBeUndefined();
    }),
    SEEDED,
  );
});

test('the real JShrink changes each script that is said to be damaged', async ({ skip }) => {
  if (!hasJShrink) skip(NO_JSHRINK);
  const source = fc.oneof(
    pattern.map((regex) => `go((a) => ${regex});\n`),
    text.map((body) => `go(\`\${a && \`${body}\`}\`);\n`),
  );
  const damaged = (await fc.sample(source, SEEDED)).filter((code) =>
    ['1.4.0', '1.7.0'].every((version) => damageBy(version, parseScript(code))),
  );
  const meaning = (code: string): string =>
    JSON.stringify(parseScript(code).program.body, (key, value) => (/^(?:start|end)$/.test(key) ? 0 : value));
  expect(damaged.length).toBeGreaterThan(50);
  for (const [index, output] of jshrink(damaged).entries())
    expect(meaning(output)).not.toBe(meaning(damaged[index]!));
});
