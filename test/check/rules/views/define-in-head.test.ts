import { describe, expect, it } from 'vitest';
import { marksOf } from './support.ts';
import type { Tree } from '../../../support/store.ts';
import { findingsFor, head, inline, SCRIPT, TEMPLATE } from '../order-support.ts';

const CODE = 'define-in-head';
const UMD = `!function (f) { typeof define === 'function' && define.amd ? define(f) : f(); }(function () {});`;
const HEAD = head('<script src="Acme_Shop::js/main.js"/>');
const URL = `$block->getViewFileUrl('Acme_Shop::js/main.js')`;
const TAG = `<script src="<?= ${URL} ?>"></script>`;

describe('define-in-head', () => {
  it.each<[string, Tree]>([
    ['a module in the head', { ...HEAD, [SCRIPT]: `define(['jquery'], function () {});` }],
    ['a UMD library in the head', { ...HEAD, [SCRIPT]: UMD }],
    ['a script tag', { [TEMPLATE]: `\r\n${TAG}`, [SCRIPT]: UMD }],
    [
      'a tag with its address in a variable',
      { [TEMPLATE]: `<?php $url = ${URL}; ?>\n<script src="<?= $url ?>"></script>`, [SCRIPT]: UMD },
    ],
    [
      'a rendered tag',
      { [TEMPLATE]: `\n<?= $secureRenderer->renderTag('script', ['src' => ${URL}]) ?>`, [SCRIPT]: UMD },
    ],
    ['an inline define', inline('define([], function () {});')],
  ])('reports %s', (_, files) => {
    expect(findingsFor(CODE, files)).toMatchObject([{ severity: 'error', line: 2 }]);
  });

  it.each<[string, Tree]>([
    ['a named define', { ...HEAD, [SCRIPT]: `define('main', [], function () {});` }],
    ['a require', { ...HEAD, [SCRIPT]: `require(['jquery'], function () {});` }],
    [
      "a bundle's own define",
      { ...HEAD, [SCRIPT]: `(function (define) { define(function () {}); })(String);` },
    ],
    [
      'a tag that a layout removes',
      {
        ...head('<script src="Acme_Shop::js/main.js"/><remove src="Acme_Shop::js/main.js"/>'),
        [SCRIPT]: UMD,
      },
    ],
    ['a hidden loader', { [TEMPLATE]: `<script>define.amd = false;</script>${TAG}`, [SCRIPT]: UMD }],
    ['a document without RequireJS', { [TEMPLATE]: `<html>${TAG}</html>`, [SCRIPT]: UMD }],
    [
      'an address that goes to require',
      { [TEMPLATE]: `<script>require(['<?= ${URL} ?>']);</script>`, [SCRIPT]: UMD },
    ],
  ])('accepts %s', (_, files) => {
    expect(findingsFor(CODE, files)).toEqual([]);
  });

  it('accepts a library that comes before RequireJS in the head', () => {
    const files = { 'Acme_Shop/view/frontend/layout/default.xml': Object.values(HEAD)[0]!, [SCRIPT]: UMD };
    expect(findingsFor(CODE, files, { modules: { Acme_Shop: {}, Magento_Theme: {} } })).toEqual([]);
    expect(findingsFor(CODE, files, { modules: { Magento_Theme: {}, Acme_Shop: {} } })).toHaveLength(1);
  });
});

it.each<[Tree, unknown, string]>([
  [HEAD, expect.stringContaining('js/main.js'), 'Acme_Shop/js/main.js'],
  [{ [TEMPLATE]: TAG }, 'Acme_Shop::js/main.js', 'Acme_Shop/js/main.js'],
  [inline('define([], function () {});'), 'define', 'define'],
])('underlines the name in %j', (files, text, subject) => {
  expect(marksOf(CODE, { ...files, [SCRIPT]: UMD })).toEqual([[text, [subject]]]);
});
