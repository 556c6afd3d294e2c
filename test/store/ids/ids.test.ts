import path from 'node:path';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { idsIn } from '../../../build/store/one-file/ids/index.ts';
import { readPhpTemplate, readXmlTree } from '../../../build/store/one-file/markup/index.ts';
import { readAmd } from '../../../build/store/one-file/scripts/index.ts';
import { makeStore } from '../../support/store.ts';

function usesIn(name: string, text: string, module = 'A_B') {
  const store = makeStore({ [`${module}/${name}`]: text });
  const uses = idsIn(store.view(), path.join(store.module(module)!.folder, name));
  return uses.filter(({ id }) => id !== 'text/x-magento-init');
}

const listOf = (name: string, text: string, module?: string) =>
  usesIn(name, text, module).map(({ kind, id }) => `${kind} ${id}`);

const SCRIPTS: [string, string[]][] = [
  [`define('me', ['a', 'b' + '/c'], function () {});`, ['definition me', 'dependency a', 'dependency b/c']],
  [`define(function (require) { return require('a'); });`, ['dependency a']],
  [`define(['require'], (load) => ({ go() { load(['a']); } }));`, ['dependency require', 'require a']],
  [`define([], function () { define('inner', 1); });`, ['definition inner']],
  [`(function (d) { d(['a'], function () {}); })(define);`, ['dependency a']],
  [`function get(id) { require([id]); } get('a');`, ['import a']],
  [
    `require.config({ paths: { a: url }, map: { '*': { 'b': to } } }); other({ c: 1 });`,
    ['alias a', 'alias b'],
  ],
  [
    `var id = 'A_B/js/a'; define({ one: { component: id }, two: { itemTmpl: 'A_B/item' } });`,
    ['component A_B/js/a', 'knockout A_B/item'],
  ],
  ["define({ go() { use(`A_B/js/${code}`, /'A_B\\/no'/); /* 'A_B/js/no' */ } });", ['mention A_B/js/']],
  [`define(['a'], function () {`, []],
];

test.each(SCRIPTS)('a script: %s', (text, expected) => {
  expect(listOf('a.js', text)).toEqual(expected);
  expect(usesIn('a.js', text, 'Magento_Shop')).toEqual(usesIn('a.js', text));
});

test('a library gives what it depends on and the files of modules, with their lines', () => {
  const text = `function a() {\n return 'text/html';\n}\ndefine(['b'], () => { require(['c']); use('A_B/js/d'); });`;
  expect(usesIn('a.min.js', text)).toMatchObject([
    { kind: 'dependency', id: 'b', line: 4, isOfFile: true },
    { kind: 'mention', id: 'c' },
    { kind: 'mention', id: 'A_B/js/d' },
  ]);
});

test.each([
  [
    `<p data-bind="template: 'A_B/a'"><!-- 'A_B/no' --><?= $b->url('A_B::js/b.js') // 'A_B/no' ?>`,
    ['knockout A_B/a', 'mention A_B::js/b.js'],
  ],
  [
    `<script>require([<?php if ($a): ?>'a'<?php elseif ($b): ?>'b'<?php else: ?>'c'<?php endif ?>]);</script>`,
    ['require a', 'require b', 'require c'],
  ],
  [`<script>require(['a', '<?= $id ?>']); // 'A_B/no'\n</script>`, ['require a']],
  [
    `<?php $js = "require(['a'], function () { go('" . $b->get(1) . "');";
    if ($c) { $js .= 'one({'; } else { $js .= 'two({'; }
    $js .= <<<JS\n}); require(["b"]); });\nJS;
    echo $r->renderTag('script', [], $js);`,
    ['require a', 'require b'],
  ],
  ["<?= $r->renderTag('script', [], <<<JS\rrequire(['a']);\rJS) ?>", ['require a']],
  [`<?php $text = "require(['a']);"; echo $r->renderTag('script', [], $other); ?>`, []],
  [
    `<script type="text/x-magento-init">{<?php if ($a): ?>"#a": {"a": {<?php else: ?>"#b": {"b": {<?php endif ?>"component": "c"}}}</script>`,
    ['init a', 'init b', 'component c'],
  ],
  [`<?= $r->renderTag('script', ['type' => 'text/x-magento-init'], '{"*": {"a": {}}}') ?>`, ['init a']],
])('a template: %s', (text, expected) => expect(listOf('a.phtml', text)).toEqual(expected));

test('XML and PHP classes', () => {
  const xml = `<a><script src="A_B::js/a.js"/><b template="b.phtml" label="no">{"c": "A_B/js/c"}</b><!-- <d>A_B/no</d> --></a>`;
  expect(listOf('a.xml', xml)).toEqual(['head A_B/js/a.js', 'block b.phtml', 'mention A_B/js/c']);
  expect(listOf('A.php', `<?php /* 'A_B/no' */ $a = ['A_B/js/a'];`)).toEqual(['mention A_B/js/a']);
});

const same = (id: string) => id;
const slashed = (by: string) => (id: string) => id.replaceAll('/', by);
const script = (code: string) => `<script>${code}</script>`;
const rendered = (string: string) => `<?= $r->renderTag('script', [], ${string}) ?>`;

/** For each kind of file: what is round it all, text between uses, and each way to write an id with its place. */
const FILES: [string, string, string[], [(id: string) => string, string][]][] = [
  [
    'a.js',
    'ALL',
    ['/* é😀 */', "go('€');"],
    [
      [same, "define(['ID'], go);"],
      [slashed('\\x2f'), 'require([\r\n"ID"]);'],
      [slashed('\\/'), 'go({ component: `ID` });'],
    ],
  ],
  [
    'a.phtml',
    'ALL',
    ['<p>é😀&amp;</p>', "<?= __('€') ?>"],
    [
      [same, script("go('<?= $é ?>');\r\nrequire(['ID']);")],
      [same, rendered(`'go(\\'é\\'); require([\\'ID\\']);'`)],
      [same, rendered(`"go(\\"$a\\");\\n" . $b . "require([\\"ID\\"]);"`)],
      [same, rendered("<<<JS\r\n\\$('a'); require(['ID']);\r\nJS")],
      [slashed('\\/'), '<script type="text/x-magento-init">{"é": {\r\n"ID": {}}}</script>'],
      [slashed('\\u002f'), `<p data-mage-init='{"ID": {}}'>`],
      [slashed('&#x2F;'), '<p data-mage-init="{&quot;ID&quot;: {}}">'],
      [
        (id) => `&#65;${id.slice(1)}`,
        '<p data-mage-init="{&#34;<?= $a ?>&#34;: {&quot;component&quot;: &quot;ID&quot;}}">',
      ],
    ],
  ],
  ['a.html', 'ALL', ['<p>é😀</p>'], [[same, "<!-- ko template: 'ID' --><!-- /ko -->"]]],
  [
    'a.xml',
    '<?xml version="1."?>\r\n<page>ALL</page>',
    ['<!-- é😀 -->', '<a b="&amp;>😀"/>'],
    [
      [same, '<item name="component" a=">">\r\n ID\r\n</item>'],
      [slashed('&#47;'), `<a label='component="é"'\r\ncomponent = 'ID'/>`],
      [same, '<item name="template"><!-- é --><![CDATA[ID]]> <!-- <b> --></item >'],
    ],
  ],
];

test.each(FILES)("in %s, a use's range has the id as it is written", async (name, whole, fillers, ways) => {
  const part = fc.tuple(
    fc.constantFrom('', '\r\n', '\n', ...fillers),
    fc.constantFrom(...ways),
    fc.nat(999).map((number) => `A_B/js/n${number}`),
  );
  await fc.assert(
    fc.property(fc.array(part, { minLength: 1 }), (parts) => {
      const body = parts.map(([filler, [write, place], id]) => filler + place.replace('ID', write(id)));
      const text = whole.replace('ALL', () => body.join(''));
      const uses = usesIn(name, text);
      expect(uses.map(({ id, start, end }) => [id, text.slice(start, end)])).toEqual(
        parts.map(([, [write], id]) => [id, write(id)]),
      );
      for (const { start, line } of uses) expect(text.slice(0, start).split('\n')).toHaveLength(line);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('views and drafts share what a file says, until its text changes', () => {
  const names = ['a.js', 'a.phtml', 'a.xml'];
  const store = makeStore(
    Object.fromEntries(names.map((name) => [`A_B/${name}`, name === 'a.js' ? 'go();' : '<a/>'])),
  );
  const { folder } = store.module('A_B')!;
  const [js, phtml, xml] = names.map((name) => path.join(folder, name)) as [string, string, string];
  const read = (view: ReturnType<typeof store.view>) => [
    readAmd(view.store, js),
    readPhpTemplate(view, phtml),
    readXmlTree(view, xml),
    ...[js, phtml, xml].map((file) => idsIn(view, file)),
  ];
  const first = read(store.view());
  const draft = store.withModule({ name: 'A_B', folder, files: new Map([['a.phtml', '<b/>']]) });
  expect(read(draft.view({ area: 'adminhtml' })).map((each, index) => each === first[index])).toEqual([
    true,
    false,
    true,
    true,
    false,
    true,
  ]);
});
