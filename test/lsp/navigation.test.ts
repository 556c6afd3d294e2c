import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { amd, CART, MIXIN } from '../check/support.ts';
import { CART_FILE, edit, FRONTEND, MIXIN_FILE, SCRIPT, storeWith } from './support.ts';

const CONFIG = `${FRONTEND}/requirejs-config.js`;
const FILES = {
  [CART_FILE]: 'define([], function () {\r\n  return {\r\n    add: function (sku) {}\r\n  };\r\n});\r\n',
  [MIXIN_FILE]: `define(['mage/utils/wrapper'], function (wrapper) {
  return function (cart) {
    cart.add = wrapper.wrap(cart.add, function (add, sku) { return add(sku); });
    return cart;
  };
});`,
};
const USER = `define(['${CART}'], function (cart) {\n  cart.\n});`;
const lineOf = (line: number) => ({ start: { line } });

test('goes to definitions, lists references and explains a target', async () => {
  const editor = await edit(storeWith(FILES));
  editor.type(SCRIPT, `\n${amd([CART])}`);
  editor.type(MIXIN_FILE);

  expect(await editor.ask('definition', SCRIPT, 'js/ca')).toMatchObject([{ uri: editor.uri(CART_FILE) }]);
  expect(await editor.ask('definition', MIXIN_FILE, 'cart.a')).toMatchObject([
    { uri: editor.uri(CART_FILE), range: lineOf(2) },
  ]);
  expect(await editor.ask('definition', SCRIPT, 'retu')).toBeNull();

  const references = await editor.ask('references', SCRIPT, 'js/ca', {
    context: { includeDeclaration: false },
  });
  expect(references).toContainEqual({ uri: editor.uri(CONFIG), range: expect.anything() });
  expect(references.filter(({ uri }: any) => uri === editor.uri(SCRIPT))).toMatchObject([
    { range: lineOf(1) },
  ]);

  const { contents, range } = await editor.ask('hover', SCRIPT, 'js/ca');
  expect(contents.value.replaceAll('\\', '')).toContain(MIXIN);
  expect(editor.documents.get(SCRIPT)!.getText(range)).toContain(CART);
});

test('completes ids and members', async () => {
  const editor = await edit(storeWith(FILES));
  editor.type(SCRIPT, USER);
  expect(await editor.ask('completion', SCRIPT, 'cart.')).toContainEqual(
    expect.objectContaining({ label: 'add', kind: 2, sortText: expect.stringMatching(/^0/) }),
  );

  editor.type(SCRIPT, amd(['Acme_Core/js/c']));
  const items = await editor.ask('completion', SCRIPT, 'js/c');
  const { textEdit } = items.find(({ label }: any) => label === CART);
  expect([editor.documents.get(SCRIPT)!.getText(textEdit.range), textEdit.newText]).toEqual([
    'Acme_Core/js/c',
    CART,
  ]);
});

test("a code lens leads to a method's mixins, also in an editor that lacks the command", async () => {
  const opened: unknown[] = [];
  const editor = await edit(storeWith(FILES), {
    capabilities: { window: { showDocument: { support: true } } },
    answers: {
      'window/showDocument': (params) => ({ success: opened.push(params) > 0 }),
      'window/showMessageRequest': ({ actions }) => actions.at(-1),
    },
  });
  const run = (...args: unknown[]) =>
    editor.connection.sendRequest('workspace/executeCommand', {
      command: 'magemix.showLocations',
      arguments: args,
    });
  editor.type(CART_FILE);

  const { range, command } = (await editor.ask('codeLens', CART_FILE)).find(
    (lens: any) => lens.range.start.line === 2,
  );
  expect(command).toMatchObject({
    command: 'magemix.showLocations',
    arguments: [editor.uri(CART_FILE), range.start, [{ uri: editor.uri(MIXIN_FILE), range: lineOf(2) }]],
  });
  const [uri, position, [location]] = command.arguments;
  await run(uri, position, [location]);
  await run(uri, position, [location, { uri, range }]);
  expect(opened).toMatchObject([
    { uri: location.uri, selection: location.range },
    { uri, selection: range },
  ]);
  await expect(run(uri)).rejects.toThrow('(uri, position, locations)');
});

test('answers on half-typed text of each kind without a failure', async () => {
  const texts = Object.entries({
    [MIXIN_FILE]: FILES[MIXIN_FILE]!,
    [`${FRONTEND}/templates/a.phtml`]: `<?php if ($a): ?><p data-mage-init='{"${CART}": {}}'/><script>require(['${CART}'], function (c) { c.add(<?= $b ?>) })</script>`,
    [`${FRONTEND}/web/template/a.html`]: `<!-- ko if: a --><p data-bind="template: 'Acme_Fix/a', text: b()"/><!-- /ko -->`,
    [`${FRONTEND}/layout/default.xml`]: `<page><body><item name="component" xsi:type="string">${CART}</item></body></page>`,
  });
  const editor = await edit(storeWith({ ...FILES, ...Object.fromEntries(texts) }));
  const cuts = fc.asyncProperty(fc.constantFrom(...texts), fc.nat(), async ([file, whole], cut) => {
    const text = whole.slice(0, cut % whole.length);
    for (const found of await editor.check(file, text)) await editor.actionsFor(file, found);
    for (const method of ['definition', 'references', 'hover', 'completion', 'codeLens'])
      await editor.ask(method, file, text);
    expect(editor.messages).toEqual([]);
  });
  await fc.assert(cuts, { seed: 1, numRuns: 25, endOnFailure: true });
});
