import * as fc from 'fast-check';
import { JSDOM } from 'jsdom';
import { expect, test } from 'vitest';
import { choicesIn } from '../../../build/store/one-file/markup/branches.ts';
import { swallowersIn } from '../../../build/store/one-file/markup/self-closed.ts';
import { faultInJson } from '../../../build/store/one-file/markup/json.ts';
import { parsePhpTemplate } from '../../../build/store/one-file/markup/php-template.ts';

const SEEDED = { seed: 1, numRuns: 500 };

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

test('faultInJson finds a fault just when JSON.parse does', async () => {
  const junk = fc.constantFrom('', '', ',', ':', '"', '}', ']', '{', '[', "'", 'a', '1', ' ', '\\', '"a"');
  await fc.assert(
    fc.property(fc.json({ maxDepth: 3 }), fc.nat(), fc.nat(2), junk, (json, place, cut, added) => {
      const at = place % json.length;
      const text = json.slice(0, at) + added + json.slice(at + cut);
      expect(!faultInJson(text)).toBe(isJson(text));
    }),
    SEEDED,
  );
});

test('a tag is said to swallow something just when a real parser moves something', async () => {
  const { body } = new JSDOM().window.document;
  const parsed = (html: string): string => Object.assign(body, { innerHTML: html }).innerHTML;
  const { nodes } = fc.letrec<{ nodes: string; node: string }>((tie) => ({
    nodes: fc.array(tie('node'), { maxLength: 3 }).map((all) => all.join('')),
    node: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('a', '<br/>', '<!-- /ko -->', '@', '@'),
      fc
        .tuple(fc.constantFrom('div', 'span', 'label', 'each', 'ul li', 'table tbody tr td'), tie('nodes'))
        .map(([names, inner]) =>
          names.split(' ').reduceRight((html, name) => `<${name}>${html}</${name}>`, inner),
        ),
    ),
  }));
  await fc.assert(
    fc.property(nodes, fc.constantFrom('div', 'span', 'p', 'text', 'button'), (html, name) => {
      const [open, closed] = [`<${name}/>`, `<${name}></${name}>`].map((tag) => html.replace('@', tag));
      expect([...swallowersIn(open!)].length > 0).toBe(parsed(open!) !== parsed(closed!));
    }),
    SEEDED,
  );
});

test.each([
  '<a b="',
  '<a ',
  '<a b= ',
  '<!--',
  '<%',
  '<div><i/>',
  '"\\',
  '{"a":',
  '<?php if (((: ?>',
  '<?php case ',
  '<?php } ',
])('a long run of %s is read in good time', (part) => {
  const text = part.repeat(10_000);
  const start = performance.now();
  Array.from(swallowersIn(text));
  faultInJson(text);
  choicesIn(parsePhpTemplate(text), { start: 0, end: text.length });
  expect(performance.now() - start).toBeLessThan(10_000);
});
