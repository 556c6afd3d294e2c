import { test } from 'vitest';
import { expectFixed, expectOffered, fixerOf, KNOCKOUT, PHTML, SCRIPT } from './support.ts';

const inFile = (file: string) => fixerOf('tag-self-closed', file);

test.each([
  [KNOCKOUT, '<div>\r\n\t<span text="a/>"«/>»‹></span>›\r\n\t<I« />»‹></I>›<p>é</p></div>'],
  [KNOCKOUT, '<div><render args="a"\n  «/>»‹></render>›<p>a</p></div>'],
  [PHTML, '<div><span <?= $a ?>« />»‹></span>›<p>a</p></div><script src="a.js"«/>»‹></script>›'],
  [SCRIPT, `define(['jquery'], function ($) { $('p').html('<br/><i class="' + a + '"«/>»‹></i>›' + b); });`],
  [PHTML, `<script>require(['jquery'], function ($) { $('<b«/>»‹></b>›<?= $a ?><p>a</p>'); });</script>`],
])('closes the tags of %s: %s', (file, marked) => expectFixed(inFile(file), marked));

test.each([
  '<div><span class="a"«/>»‹></span>›text</span></div>',
  '<div><a href=/cart«/>»‹></a>›<p>a</p></div>',
])('only offers an end tag in %s', (marked) => expectOffered(inFile(KNOCKOUT), marked));

test('does not end an inline script early', () =>
  expectOffered(
    inFile(PHTML),
    `<script>require(['jquery'], function ($) { $('<script/><p>a</p>'); });</script>`,
  ));
