// Holds each entry of the table of removals against what the store's jQuery does when the code runs.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { checkStore } from '../../../build/check/index.ts';
import { openStore } from '../../../build/store/index.ts';
import { REMOVED } from '../../../build/store/across/versions/jquery-removals.ts';
import { createStorefront } from '../../../build/testing/index.ts';
import { makeStore } from '../../support/store.ts';

/** Each gives a truthy value if it works. */
const USES: Record<string, string> = {
  '.live': "$('p').live('click', function () {})",
  '.die': "$('p').die('click')",
  '.toggle': "$._data($('<p>').toggle(function () {}, function () {})[0], 'events')",
  '$.browser': '[$.browser.msie]',
  '.size': "[$('p').size()]",
  '.andSelf': "$('p').andSelf()",
  '.load': '$(window).load(function () {})',
  '.unload': '$(window).unload(function () {})',
  '.error': "$('img').error(function () {})",
  '.context': "$('body').context",
  '.selector': "$('body').selector",
  'jqXHR.success': "$.get('/a').success(function () {})",
  'jqXHR.error': "$.get('/a').error(function () {})",
  'jqXHR.complete': "$.get('/a').complete(function () {})",
  '$.isArray': '$.isArray([])',
  '$.isFunction': '$.isFunction($)',
  '$.isNumeric': '$.isNumeric(1)',
  '$.now': '$.now()',
  '$.parseJSON': "$.parseJSON('1')",
  '$.trim': "$.trim(' a')",
  '$.type': '$.type(1)',
};
const ENTRIES = Object.keys(REMOVED);
const { MAGENTO_ROOT } = process.env;

/** The entries that are reported in a script with one use on each line. */
function reported(store: ReturnType<typeof openStore>): string[] {
  const lines = ENTRIES.map((entry) => `use(${USES[entry]});`);
  const files = new Map([
    ['view/frontend/web/a.js', `define(['jquery'], function ($) {${lines.join('\n')}});`],
  ]);
  const folder = path.join(store.root, 'app/code/Acme/Uses');
  const view = store.withModule({ name: 'Acme_Uses', folder, files }).view();
  return checkStore(view, { codes: ['jquery-removed'], folder }).map(({ line }) => ENTRIES[line - 1]!);
}

describe.for([
  { name: "the npm package's jQuery", root: undefined, isSkipped: false },
  {
    name: "a real store's jQuery (skipped without MAGENTO_ROOT)",
    root: MAGENTO_ROOT,
    isSkipped: !MAGENTO_ROOT,
  },
])('$name', ({ root, isSkipped }) => {
  let storefront: Awaited<ReturnType<typeof createStorefront>> | undefined;
  let found: string[];

  beforeAll(async () => {
    if (isSkipped) return;
    const code = readFileSync(createRequire(import.meta.url).resolve('jquery'));
    const store = root ? openStore(root) : makeStore({ 'lib/web/jquery.js': code, 'Acme_Core/a.txt': '' });
    found = reported(store);
    storefront = await createStorefront({ store: root ?? false });
    // As every page does, which is how jQuery Migrate arrives.
    for (const id of store.view().config.deps ?? []) await storefront.load(id);
    storefront.$.ajaxTransport('+*', () => ({ send() {}, abort() {} }));
  });
  afterAll(() => storefront?.close());

  test.skipIf(isSkipped).each(ENTRIES)('%s is reported just if it does not work', (entry) => {
    expect(USES).toHaveProperty([entry]);
    const works = storefront!.window.eval(
      `(function ($) { try { return Boolean(${USES[entry]}); } catch (error) { return false; } })(jQuery)`,
    );
    expect(found.includes(entry)).toBe(!works);
  });
});

test('every entry is reported under jQuery 4', () => {
  const store = makeStore({ 'lib/web/jquery.js': '/*! jQuery v4.0.0 */', 'Acme_Core/a.txt': '' });
  expect(reported(store)).toEqual(ENTRIES);
});
