import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { hasHole, parsePhpTemplate } from '../../../build/store/one-file/markup/index.ts';

test.each([
  ['<?= $a ?>', true],
  ['<?php /* @noEscape */ echo "?>" ?>', true],
  ["<?php if ($a === 'echo'): // print ?>", false],
  ['<?php $block->print(); ?>', false],
  ['<? echo $a ?>', true],
  ['<?ECHO $a?>', true],
  ['<? print \'<?xml version="1.0"?>\' ?>', true],
  ['<?php printf("%d", $a) ?>', true],
  ['<? if ($a): ?>', false],
  ['<?}?>', false],
])('%s prints: %s', (php, prints) => {
  const { markup } = parsePhpTemplate(`<p>${php}</p>`);
  expect(markup).toMatch(prints ? /^<p>\$PHP_+<\/p>$/ : /^<p> +<\/p>$/);
});

test("reads a heredoc that renderTag prints, with PHP's variables as holes", () => {
  const text =
    "<?php $js = <<<js\n\\$('a').go({$block->get()}, $n);\njs; ?><?= $r->renderTag('script', [], $js) ?>";
  const [script, ...others] = parsePhpTemplate(text).scripts;
  expect(script!.code).toBe(" $('a').go($PHP___________, $P);\n");
  expect(text.slice(script!.start)).toMatch(/^\\\$\('a'\)/);
  expect([hasHole('$P'), hasHole('$Price'), others]).toEqual([true, false, []]);
});

test('keeps every offset, and finds each script that is outside PHP and comments', async () => {
  const filler = fc.constantFrom(
    '<p>é€😀</p>',
    '\r\n',
    "<?= $a ?? '<script>no()</script>?>' ?>",
    '<?php\n/* ?> */ if ($a > 1): ?>',
    '<!-- <script>no()</script> -->',
    '<!-- ko if: a -->',
  );
  const script = fc.nat().map((n) => `<script nonce="<?= $block->nonce() ?>">go(${n});</script>`);
  await fc.assert(
    fc.property(fc.array(fc.oneof(filler, script)), (parts) => {
      const text = parts.join('');
      const { markup, scripts } = parsePhpTemplate(text);
      expect(markup).toHaveLength(text.length);
      expect(scripts.map(({ code }) => code)).toEqual(text.match(/go\(\d+\);/g) ?? []);
      for (const { start, code } of scripts) expect(text.startsWith(code, start)).toBe(true);
    }),
    { seed: 1 },
  );
});

test.each(['<?xml version="1.0"?>', '<script>/<?a/.test(b);</script>'])('%s is no short tag', (text) => {
  expect(parsePhpTemplate(`${text}<?= $a ?>`).markup).toBe(`${text}$PHP_____`);
});
