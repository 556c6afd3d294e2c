import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { syntaxOfFile } from '../../build/compare/syntax.ts';
import { faultsIn } from '../../build/php/faults.ts';
import type { Tree } from '../support/store.ts';
import { codesOf, findingsIn, storesOf, THEME } from './support.ts';

const ORIGINAL = 'Magento_Checkout/view/frontend/templates/cart.phtml';
const COPY = `${THEME}/Magento_Checkout/templates/cart.phtml`;

const template = (year: number, total: string, note: string) => `<?php
/**
 * Copyright ${year}
 */
$cart = $block->getCart();
?>
<?php if ($cart->hasItems()): ?>
    <p class="total"><?= $cart->${total}() ?></p>
    <a href="/checkout">Go to the checkout</a>
    <p class="note">${note}</p>
<?php endif ?>
`;
const [OLD, NEW, OWN] = [
  template(2020, 'sum', 'a'),
  template(2025, 'total', 'a'),
  template(1999, 'sum', 'b'),
];
const upgrade = (own: Tree, now = NEW) =>
  storesOf(own, { [ORIGINAL]: OLD }, { [ORIGINAL]: now }, { themes: { 'frontend/Acme/shop': undefined } });
const copyIn = (args: string[]) => readFileSync(path.join(args[3], COPY), 'utf8');

test("merges a theme's copy, which keeps its header", async () => {
  const args = upgrade({ [COPY]: OWN });
  expect(await findingsIn(...args, '--merge')).toMatchObject([
    { line: 8, subject: ['Magento_Checkout::cart.phtml', expect.any(String)], merge: { status: 'merged' } },
  ]);
  expect(copyIn(args)).toBe(template(1999, 'total', 'b'));
  expect(await findingsIn(...args)).toEqual([]);
});

test('a new header is no finding, and a copy that equals its original can go', async () => {
  expect(await findingsIn(...upgrade({ [COPY]: OWN }, template(2025, 'sum', 'a')))).toEqual([]);
  expect(codesOf(await findingsIn(...upgrade({ [COPY]: NEW })))).toEqual(['info copy-redundant']);
});

test('a merge that would break the PHP is not made, and --conflicts marks it', async () => {
  const own = `${OLD}<hr>\n<?= $cart->getId() ?>\n`;
  const args = upgrade({ [COPY]: own }, OLD.replaceAll('$cart', '$quote'));
  expect(await findingsIn(...args, '--merge')).toMatchObject([
    { merge: { status: 'skipped' }, fix: expect.stringContaining('"$cart" is not set') },
  ]);
  expect(copyIn(args)).toBe(own);
  expect(await findingsIn(...args, '--merge', '--conflicts')).toMatchObject([
    { merge: { status: 'marked' } },
  ]);
  expect(copyIn(args)).toContain('<<<<<<< yours\n$cart = $block->getCart();\n');
});

test.each([
  [OWN, 'cart', ['warning copy-outdated']],
  [OWN, 'other', []],
  ['<p>Written anew, with nothing of the original</p>\n', 'cart', []],
])(
  "a module's template is a copy if a layout puts it in the place of one like it (%#)",
  async (text, name, codes) => {
    const layout = (body: string) => `<page><body>${body}</body></page>`;
    const own = {
      'Magento_Checkout/view/frontend/layout/default.xml': layout(
        '<block name="cart" template="Magento_Checkout::cart.phtml"/>',
      ),
      'Acme_Fix/view/frontend/layout/default.xml': layout(
        `<referenceBlock name="${name}" template="Acme_Fix::own.phtml"/>`,
      ),
      'Acme_Fix/view/frontend/templates/own.phtml': text,
    };
    expect(codesOf(await findingsIn(...upgrade(own)))).toEqual(codes);
  },
);

test.each([
  ['<?php /* 2020 */ ?>\n<p>a</p>', '<p>\r\n\ta\r\n</p>', true],
  [
    '<?php if ($a) : ?><?php echo "b"; ?><?php endif; ?>',
    "<?php if ($a): ?>\n<?= 'b' ?>\n<?php endif ?>",
    true,
  ],
  ['<?php $a = 1 ?>\n<?php $b = 2 ?>', '<?php\n$a = 1; // one\n$b = 2;\n', true],
  ['<?php $a = <<<js\n  go();\n  stop();\njs;', '<?php $a = <<<js\r\ngo();\r\nstop();\r\njs;', true],
  ['<p class="a <?= $b ?>">', '<p class="a<?= $b ?>">', false],
  ["<?= ', ' ?>", "<?= ',' ?>", false],
  ["<?= '$a' ?>", '<?= "$a" ?>', false],
  ['<?php if ($a): ?>b<?php endif ?>', 'b<?php if ($a): ?><?php endif ?>', false],
])('%j means the same as %j: %s', (one, other, isSame) => {
  expect(syntaxOfFile('a.phtml', one) === syntaxOfFile('a.phtml', other)).toBe(isSame);
});

test.each([
  ['<?php if (1): ?>', '"endif" is missing'],
  ['<?php if (1): foreach (a() as $b): endif; endforeach;', '"endif" is out of place'],
  ['<?php if (1): else: else: endif;', '"else" is out of place'],
  ['<?php elseif (1): ?>', '"elseif" is out of place'],
  ['<?= a(1 ?>', '";" is out of place'],
  ["<?= 'a ?>", 'a string is not closed'],
  ['<?php a();\n<p>b</p>', 'some markup is inside PHP'],
  ['<p>\na(); ?>', 'some PHP is outside its tags'],
  ["<?php a(['b' => true\n'c' => 1]);", 'a semicolon or a comma is missing'],
  ['<?php a(); declare(strict_types=1);', '"declare" is not the first statement'],
  ['<?php echo <<<a\n b\n  a;', 'a heredoc has a line with less indentation than its end'],
  ['<?php use A\\B; use C\\B;', '"C\\B" is imported twice'],
  ['<?= B::C ?>', '"B" is not imported'],
  ['<?= $a ?>', '"$a" is not set'],
  ['<?php declare(strict_types=1); use A\\B; $a = B::for(1) ? \\C::if(2) : 3; ?>', undefined],
  ['<?php foreach (a() as $k => $v): if ($k): ?>a<?php elseif ($v): else: endif; endforeach ?>', undefined],
  ['<?php for ($i = 0; $i < 2; $i++) { a(function () { b(); }); } ?>', undefined],
])('%j has the fault %s', (source, fault) => {
  expect([...faultsIn(source)]).toEqual(fault ? [fault] : []);
});
