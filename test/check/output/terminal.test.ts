import { expect, test } from 'vitest';
import { mergeFindings } from '../../../build/check/merge.ts';
import { formatFindings } from '../../../build/check/output/terminal.ts';
import { magemix } from '../../support/cli.ts';
import { makeStore, makeTree, mixinConfig, type Tree } from '../../support/store.ts';
import { CART, config, mixin, MIXIN, SOUND } from '../support.ts';

const ABSENT = { 'Other_Shop/js/cart': { [MIXIN]: true } };
const FILES: Tree = {
  ...SOUND,
  ...config('Acme_Bad', { 'Acme_Core/js/gone': { [MIXIN]: true }, ...ABSENT }),
  ...config('Acme_Quiet', { 'Other_Shop/js/menu': { [MIXIN]: true } }),
  'app/design/frontend/Acme/a/requirejs-config.js': mixinConfig({ [CART]: { 'js/google-analytics': true } }),
  'app/design/frontend/Acme/a/web/js/google-analytics.js': mixin(),
};

async function report(files: Tree, ...args: string[]) {
  const root = makeTree(files, { themes: { 'frontend/Acme/a': undefined } });
  return (await magemix('check', '--store', root, ...args)).stdout;
}
const outline = (text: string) => text.match(/^\S.*\)$|^ {2}\w+|^ +> /gm)?.map((line) => line.trim());

test('groups by module or theme, errors last, with frames, and only counts info', async () => {
  const text = await report(FILES);
  expect(outline(text)).toEqual([
    'Theme Acme/a (1 warning)',
    'warning',
    '>',
    'Acme_Bad (1 error, 1 info)',
    'error',
    '>',
  ]);
  expect(text).toMatch(/1 error, 1 warning, 2 info in .* Add --info/);
  expect(JSON.parse(await report(FILES, '--json')).findings).toHaveLength(4);
});

test('--info lists it, without frames', async () => {
  const text = await report(FILES, '--info');
  expect(outline(text)?.join('; ')).toBe(
    'Acme_Quiet (1 info); info; Theme Acme/a (1 warning); warning; >; Acme_Bad (1 error, 1 info); info; error; >',
  );
  expect(text).not.toContain('Add --info');
});

test('a very long line is framed, and cut short', async () => {
  const long = `var config = { config: { mixins: { '${CART}.js': { '${MIXIN}': true } } } }; // ${'x'.repeat(9000)}`;
  const text = await report({ ...SOUND, 'Acme_Fix/view/frontend/requirejs-config.js': long });
  expect(text).toMatch(/> 1 \| var config .{100,200}…\n/);
});

test('one fault repeated in a file is one entry with its lines, and each is counted', () => {
  const view = makeStore({ ...SOUND, 'a.js': 'a(spoon);\n'.repeat(9) }).view();
  const fault = (line: number, more = {}): any => ({
    code: 'name-undeclared',
    severity: 'error',
    file: 'a.js',
    subject: ['spoon'],
    message: `At ${line}.`,
    fix: '',
    line,
    column: 3,
    endLine: line,
    endColumn: 8,
    ...more,
  });
  const others = [{ subject: ['fork'] }, { severity: 'warning' }, { subject: [] }, { subject: [] }];
  const findings = [
    fault(1),
    fault(2),
    fault(2),
    fault(4),
    ...others.map((more, index) => fault(5 + index, more)),
  ];
  const [text] = formatFindings([view], mergeFindings([{ view, findings }]), {
    inColour: false,
    listsInfo: false,
  });

  expect(text.match(/a\.js:\d+:\d+/g)).toEqual([6, 1, 5, 7, 8].map((line) => `a.js:${line}:3`));
  expect(text.match(/Found: .*/g)).toEqual(['Found: 4 times, on lines 1, 2 and 4']);
  expect(text).toContain('(7 errors, 1 warning)');
  expect(text).toMatch(/> 1 \| a\(spoon\);\n +\|   \^{5}\n/);
});
