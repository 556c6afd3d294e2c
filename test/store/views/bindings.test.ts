import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  boundMarkupIn,
  everyBoundElement,
  parsePhpTemplate,
  type BoundElement,
} from '../../../build/store/one-file/markup/index.ts';

const read = (html: string, file = 'a.html') => boundMarkupIn(file, parsePhpTemplate(html));
const bindingsOf = (html: string, file?: string) =>
  everyBoundElement(read(html, file).elements).flatMap(({ bindings }) => bindings);
const outline = (elements: BoundElement[]): string =>
  elements
    .map(
      ({ bindings, children }) =>
        bindings.map(({ name }) => name).join() + (children.length ? `(${outline(children)})` : ''),
    )
    .join(' ');

test.each([
  [
    '<p render each="a" outereach="b" text="c" data-bind="css: d" ifnot="e" if="f"><b html="g"></b></p>',
    'if(ifnot(foreach(css,text,foreach(template(html)))))',
  ],
  ['<each args="a" if="b" css="c"><translate args="d"/></each><b ko-value=e></b>', 'if(foreach(i18n)) value'],
  ['<p text="a, click: b()}"></p><p afterrender="a"></p>', 'text,click afterRender'],
  ['<!-- ko if: a --><p><b text="a"></b></p><!-- /ko --><b html="a"></b>', 'if(text) html'],
  ['<p with="a"><div text="b"></div></p>', 'with text'],
  [
    '<table with="a"><tr css="b"><td text="c"><tr html="d"></table><b text="e"></b>',
    'with(css(text) html) text',
  ],
  ['<ul><!-- ko foreach: a --><li text="b"><!-- /ko --><li html="c"></ul>', 'foreach(text) html'],
  ['<script type="text/html"><b text="a"></b></script><template><p><b text="a"></b></p></template>', ''],
])('nests %s', (html, expected) => expect(outline(read(html).elements)).toBe(expected));

test('expands no shorthand in a .phtml file', () => {
  expect(outline(read('<if args="a"><p text="a" data-bind="css: b"></p></if>', 'a.phtml').elements)).toBe(
    'css',
  );
});

test('gives each value as Knockout gets it', () => {
  const html = `<p each="data: a, as: 'b'" text="a ? b \\: c" click="a(); b()" html="'a &amp; b'" render></p>`;
  expect(bindingsOf(html)).toMatchObject([
    { name: 'html', expression: { value: 'a & b' } },
    { name: 'text', expression: { type: 'ConditionalExpression' } },
    { name: 'click', expression: { type: 'CallExpression' } },
    { name: 'foreach', via: 'each', expression: { type: 'ObjectExpression' } },
    { name: 'template', via: 'render', expression: undefined, implied: 'getTemplate()' },
  ]);
});

test('keeps the name of a binding that PHP has a part in', () => {
  const [scope, text] = bindingsOf(`<p data-bind="scope: '<?= $a ?>', text: b"></p>`, 'a.phtml');
  expect(scope).toMatchObject({ name: 'scope', expression: undefined });
  expect(text!.expression).toMatchObject({ name: 'b' });
});

test('places each name at its offset, and lets no fault spread to another binding', async () => {
  const sound = [
    'N',
    "f('é😀, )', N)",
    'a &amp;&amp; N',
    '{ a: [N] }',
    '/[,(]/.test(N)',
    '!/a,b/.test(N)',
    '/* ( */ N',
    "'&quot;' + N",
  ];
  const broken = ['N(', 'N) + (a', "N + 'a", 'N b', '`N', '[N'];
  const forms = [
    '<b data-bind="text:V"></b>',
    '<b if="V"></b>',
    '<text args="V"/>',
    '<b\r\ndata-bind = " css : V , " ></b>',
  ];
  const part = fc.tuple(fc.constantFrom(...forms), fc.constantFrom(...sound, ...sound, ...broken));
  await fc.assert(
    fc.property(fc.array(part, { maxLength: 8 }), (parts) => {
      const html = parts
        .map(([form, value], at) => form.replace('V', value.replace('N', `name${at}`)))
        .join('');
      const { script, elements } = read(html);
      expect(elements).toHaveLength(parts.length);
      for (const [at, [, value]] of parts.entries()) {
        const { expression, error } = elements[at]!.bindings[0]!;
        expect(Boolean(error)).toBe(broken.includes(value));
        const names = expression ? script!.within(expression, 'Identifier') : [];
        expect(names.find(({ name }) => name === `name${at}`)?.start).toBe(
          error ? undefined : html.indexOf(`name${at}`),
        );
      }
    }),
    { seed: 3, numRuns: 300 },
  );
});
