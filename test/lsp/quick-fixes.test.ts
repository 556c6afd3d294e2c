import { expect, test } from 'vitest';
import { ignoreComment } from '../../build/lsp/ignore-comment.ts';
import { GENERATED_MARK } from '../../build/shared/output-file.ts';
import { jQuery } from '../check/rules/versions-support.ts';
import { amd, CART } from '../check/support.ts';
import { codes, edit, FAULTY, FRONTEND, SCRIPT, storeWith } from './support.ts';

const ABSENT = '{"Acme_Core/js/absent": {}}';

test("offers a finding's repair first, then its suggestions and the ignore comment", async () => {
  const editor = await edit(storeWith(jQuery('3.7.1')));
  const template = `${FRONTEND}/templates/a.phtml`;
  const [closed] = await editor.check(template, '<p>\r\n\t<span/><b>é</b>\r\n</p>');
  const actions = await editor.actionsFor(template, closed!);
  expect(actions.map((action) => [action.isPreferred, editor.applied(template, action)])).toEqual([
    [true, '<p>\r\n\t<span></span><b>é</b>\r\n</p>'],
    [false, `<p>\r\n\t<?php /* magemix-ignore tag-self-closed */ ?>\r\n\t<span/><b>é</b>\r\n</p>`],
  ]);
  expect(actions[0]).toMatchObject({ kind: 'quickfix', diagnostics: [closed] });

  const [slip] = await editor.check(SCRIPT, amd(['Acme_Core/js/carts']));
  const [nearest] = await editor.actionsFor(SCRIPT, slip!);
  expect([nearest!.isPreferred, editor.applied(SCRIPT, nearest!)]).toEqual([false, amd([CART])]);
  const elsewhere = { line: 2, character: 0 };
  expect(await editor.actionsFor(SCRIPT, { ...slip!, range: { start: elsewhere, end: elsewhere } })).toEqual(
    [],
  );
});

test('an edit is for the text as it is now, and names its version', async () => {
  const editor = await edit(storeWith(), {
    capabilities: { workspace: { workspaceEdit: { documentChanges: true } } },
  });
  await editor.check(SCRIPT, FAULTY);
  editor.type(SCRIPT, `\n\n${FAULTY}`);
  const range = { start: { line: 0, character: 0 }, end: { line: 9, character: 0 } };
  const actions = await editor.actionsFor(SCRIPT, { message: '', range });
  expect(actions.at(-1)!.edit!.documentChanges).toMatchObject([
    { textDocument: { version: 2 }, edits: [{ range: { start: { line: 2 } } }] },
  ]);
});

test('the ignore comment silences its finding, and draws no other', async () => {
  const editor = await edit(storeWith());
  const cases = [
    ['web/js/own.js', `\ufeff${FAULTY}`],
    [
      'requirejs-config.js',
      `var config = { config: { mixins: {\n  '${CART}.js': { 'Acme_Fix/js/mixin': true }\n} } };`,
    ],
    ['templates/a.phtml', `<script>\n  require(['Acme_Core/js/absent']);\n</script>`],
    ['templates/a.phtml', `<script>require(['Acme_Core/js/absent']);</script>`],
    ['templates/a.phtml', `<p>\n<script type="text/x-magento-init">\n{\n"*": ${ABSENT}\n}\n</script></p>`],
    ['templates/a.phtml', `<div class="<?= $a ?>"\n  data-mage-init='${ABSENT}'></div>`],
    [
      'layout/default.xml',
      '<?xml version="1.0"?>\n<page>\n<head>\n  <script\n src="Acme_Core::js/absent.js"/>\n</head></page>',
    ],
  ];
  for (const [name, text] of cases) {
    const file = `${FRONTEND}/${name}`;
    const [found, ...others] = await editor.check(file, text);
    const action = (await editor.actionsFor(file, found!)).find(
      ({ title }) => title === `Ignore ${found!.code} here`,
    );
    expect(codes(await editor.check(file, editor.applied(file, action!))), text).toEqual(codes(others));
  }
});

test('offers nothing in a built file, as the next build would undo it', async () => {
  const editor = await edit(storeWith());
  const [found] = await editor.check(SCRIPT, `${GENERATED_MARK}\n${amd(['Acme_Core/js/carts'])}`);
  expect(await editor.actionsFor(SCRIPT, found!)).toEqual([]);
});

// "§" is where the finding starts, and "@" stands for the words of the comment.
test.for([
  ['a.js', 'a();\r\n\t§b();', 'a();\r\n\t// @\r\n\tb();'],
  ['a.js', '§#!/bin/node\na();', '#!/bin/node\n// @\na();'],
  ['a.js', 'a(`\n${§b}`);', undefined],
  ['a.js', '/* a\n*/ §b();', undefined],
  ['a.ts', 'f<T>({\n  §a: 1 });', 'f<T>({\n  // @\n  a: 1 });'],
  ['a.xml', '§<?xml version="1.0"?>\n<a/>', '<?xml version="1.0"?>\n<!-- @ -->\n<a/>'],
  ['a.xml', '<?xml version="1.0"?>§<a/>', '<?xml version="1.0"?>\n<!-- @ -->\n<a/>'],
  ['a.xml', '<a>\n <b\n  §c=""/></a>', '<a>\n <!-- @ -->\n <b\n  c=""/></a>'],
  ['a.xml', '<a>\n §value\n</a>', undefined],
  ['a.xml', '<a>\n<![CDATA[\n§<b/>]]></a>', undefined],
  ['a.html', '<p title="<b>"\n §if="a"></p>', '<!-- @ -->\n<p title="<b>"\n if="a"></p>'],
  ['a.html', '<!-- ko if:\n §a --><!-- /ko -->', '<!-- @ -->\n<!-- ko if:\n a --><!-- /ko -->'],
  ['a.html', '<textarea>\n</textarea>§<p/>', undefined],
  ['a.phtml', '§<?php\ndeclare(strict_types=1);', '<?php\n// @\ndeclare(strict_types=1);'],
  ['a.phtml', '<p>\n  §<b/>', '<p>\n  <?php /* @ */ ?>\n  <b/>'],
  ['a.phtml', '<?php\n$a = "\n§<b/>";', undefined],
  ['a.phtml', '<script type="application/json">{\n}</script>§<b/>', undefined],
  [
    'a.phtml',
    '<script type="text/x-magento-init">\n{\n§"a": 1}</script>',
    '<?php /* @ */ ?>\n<script type="text/x-magento-init">\n{\n"a": 1}</script>',
  ],
])('the comment in %s for %j', ([file, marked, expected]) => {
  const text = marked!.replace('§', '');
  const comment = ignoreComment(file!, text, 'name-undeclared', marked!.indexOf('§'));
  const edited = comment && text.slice(0, comment.start) + comment.text + text.slice(comment.end);
  expect(edited).toBe(expected?.replace('@', 'magemix-ignore name-undeclared'));
});

test.for(['internal-error', 'ignore-unused', 'ignore-invalid'])('no comment is offered for %s', (code) => {
  expect(ignoreComment('a.js', 'a();', code, 0)).toBeUndefined();
});
