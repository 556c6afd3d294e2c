import { describe, expect, test } from 'vitest';
import { phrasesIn } from './magento-compat/support.ts';
import { build, config, open } from './support.ts';

/** Each of these must translate "Hi". */
const WRITTEN_IN_PLACE = {
  renamed: `import t from 'mage/translate'; export default t(\`Hi\`);`,
  ending: `import my$t from 'mage/translate'; export default my$t('Hi');`,
  shadowed: `import t from 'mage/translate'; window.f = ($t: number) => $t + 1; export default t('Hi');`,
  copied: `import $t from 'mage/translate'; const t = $t, u = t; export default u('Hi');`,
  forwarded: `import { forwarded } from './shared'; export default forwarded('Hi');`,
  constant: `import { copy } from './barrel'; export default copy('Hi');`,
  jquery: `import jq$ from 'jquery'; import 'mage/translate'; window.f = ($: number) => $; export default jq$.mage.__('Hi');`,
  member: `import $ from 'jquery'; import 'mage/translate'; const __ = $.mage.__; export default __('Hi');`,
  picked: `import $ from 'jquery'; import 'mage/translate'; const { __ } = $.mage; export default __('Hi');`,
};
const WRITTEN_ELSEWHERE = {
  imported: `import t from 'mage/translate'; import { HI } from './barrel'; export default t(HI);`,
  table: `import t from 'mage/translate'; import * as all from './shared'; export default t(all.TABLE[window.key ?? 'hi']);`,
  enumerated: `import t from 'mage/translate'; import { Label } from './shared'; export default t(Label.Hi);`,
  wrapper: `import t from 'mage/translate'; const say = (_: string, text: string) => t(text); export default say('no', 'Hi');`,
  importedWrapper: `import { say } from './barrel'; export default say('Hi');`,
  wrapperOfWrapper: `import { say, HI } from './shared'; function again(text = '', n = 0): string { return n ? again(text) : say(text); } export default again(HI);`,
  json: `import t from 'mage/translate'; import { hi } from './labels.json'; export default t(hi);`,
};
const CASES = { ...WRITTEN_IN_PLACE, ...WRITTEN_ELSEWHERE };

describe.each([false, true])('minify: %s', (minify) => {
  test('a phrase is found and translated however it is reached', async () => {
    const { tree, out, warnings } = await build(
      {
        ...config({ entries: Object.keys(CASES).map((name) => `./src/${name}.ts`) }),
        ...Object.fromEntries(Object.entries(CASES).map(([name, text]) => [`src/${name}.ts`, text])),
        'src/labels.json': '{ "hi": "Hi" }',
        'src/barrel.ts': `export * from './shared';`,
        'src/shared.ts': `import $t from 'mage/translate'; export { default as forwarded } from 'mage/translate';
        export const copy = $t, HI = 'Hi', TABLE = Object.freeze({ hi: HI }); export enum Label { Hi = 'Hi' }
        export function say(text: string) { return $t(text); }`,
      },
      { minify },
    );
    const page = await open(out, { translations: { Hi: 'Hallo' } });
    expect(warnings).toEqual([]);

    for (const name of Object.keys(CASES)) {
      const code = tree[`view/frontend/web/js/${name}.js`]!;
      expect.soft(phrasesIn(code), code).toEqual(['Hi']);
      expect.soft(await page.load(`Acme_Test/js/${name}`), code).toBe('Hallo');
    }
    // The minifier writes a copy's value in its place.
    for (const name of Object.keys(WRITTEN_IN_PLACE).filter((each) => !minify || each !== 'member')) {
      expect.soft(tree[`view/frontend/web/js/${name}.js`]).toMatch(/(?<![\w$.])(\$t|\$\.mage\.__)\("Hi"\)/);
    }
  });
});
