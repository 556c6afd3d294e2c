import { expect, onTestFinished, test } from 'vitest';
import { createStorefront } from '../../../../build/testing/index.ts';
import { mixinConfig } from '../../../support/store.ts';
import { amd, CART, codesOf, config, findingsOf, MIXIN, mixin, scripts, underlined } from '../../support.ts';

const [A, B, OTHER] = ['Acme_Core/js/a', 'Acme_Core/js/b', 'Acme_Fix/js/other'];

interface Case {
  name: string;
  hangs: boolean;
  sources: Record<string, string>;
  mixins?: Record<string, Record<string, boolean>>;
  loader?: object;
}

const CASES: Case[] = [
  {
    name: 'a list with comments',
    hangs: true,
    sources: { [MIXIN]: mixin([A]), [A]: `define([/* the cart */ '${CART}'], {});` },
  },
  {
    name: 'a define in a comment',
    hangs: false,
    sources: { [MIXIN]: mixin([A]), [A]: `/*\ndefine(['${CART}'], {});\n*/` },
  },
  { name: 'a mixin that depends on its target', hangs: true, sources: { [MIXIN]: mixin([CART]) } },
  {
    name: 'the same through others',
    hangs: true,
    sources: { [MIXIN]: mixin([A]), [A]: amd([B]), [B]: amd([CART]) },
  },
  { name: 'the same by a relative id', hangs: true, sources: { [MIXIN]: mixin([A]), [A]: amd(['./cart']) } },
  {
    name: 'the same by an alias',
    hangs: true,
    sources: { [MIXIN]: mixin(['cart']) },
    loader: { map: { '*': { cart: CART } } },
  },
  {
    name: 'the same in CommonJS style',
    hangs: true,
    sources: { [MIXIN]: mixin([A]), [A]: `define(function (require) { require('${CART}'); });` },
  },
  { name: 'a target on a cycle', hangs: true, sources: { [CART]: amd([A]), [A]: amd([CART]) } },
  {
    name: "two mixins that each need the other's target",
    hangs: true,
    sources: { [MIXIN]: mixin([A]), [A]: amd(), [OTHER]: mixin([CART]) },
    mixins: { [A]: { [OTHER]: true } },
  },
  {
    name: 'a cycle below the target',
    hangs: false,
    sources: { [CART]: amd([A]), [A]: amd([B]), [B]: amd([A]) },
  },
  {
    name: 'a cycle below the mixin',
    hangs: false,
    sources: { [MIXIN]: mixin([A]), [A]: amd([B]), [B]: amd([A]) },
  },
  {
    name: 'a cycle whose mixin is off',
    hangs: false,
    sources: { [CART]: amd([A]), [A]: amd([CART]) },
    mixins: { [CART]: { [MIXIN]: false } },
  },
  {
    name: 'a dependency that both share',
    hangs: false,
    sources: { [CART]: amd([A]), [MIXIN]: mixin([A]), [A]: amd() },
  },
  {
    name: 'a target asked for later',
    hangs: false,
    sources: { [MIXIN]: mixin([A]), [A]: amd([], `require(['${CART}']); return {};`) },
  },
  {
    name: 'a shim, which gets the target without mixins',
    hangs: false,
    sources: { [MIXIN]: mixin([A]), [A]: 'window.a = 1;' },
    loader: { shim: { [A]: [CART] } },
  },
];

test.each(CASES)('$name: the rule agrees with the loader', async ({ hangs, sources, mixins, loader }) => {
  const table = { [CART]: { [MIXIN]: true }, ...mixins };
  const files = { [CART]: amd(), [MIXIN]: mixin(), ...sources };
  expect(codesOf({ ...scripts(files), ...config('Acme_Fix', table, loader) })).toEqual(
    hangs ? ['error dependency-cycle'] : [],
  );

  const page = await createStorefront({ files, config: mixinConfig(table, loader) });
  onTestFinished(page.close);
  const outcome = await page.load(CART).then(
    () => 'loads',
    ({ message }) => message,
  );
  expect(outcome).toMatch(hangs ? /because of a cycle/ : /^loads$/);
});

test('the finding has the path, and the line of the dependency', () => {
  const files = scripts({ [MIXIN]: `\n${mixin([A])}`, [A]: amd([CART]) });
  expect(underlined(files, findingsOf(files)[0]!)).toBe(A);
  expect(findingsOf(files)).toMatchObject([
    {
      file: 'app/code/Acme/Fix/view/base/web/js/mixin.js',
      line: 2,
      subject: [A],
      message: expect.stringContaining(`${CART} → ${MIXIN} → ${A} → ${CART}`),
    },
  ]);
});

test.each([
  [{ 'Acme_Core/js/a': ['Acme_Core/js/a'] }, 1],
  [{ 'Acme_Core/js/a': ['Acme_Core/js/b'], 'Acme_Core/js/b': { deps: ['Acme_Core/js/a'] } }, 2],
  [{ 'Acme_Core/js/a': ['Acme_Core/js/b'] }, 0],
])('shims that wait for themselves: %j', (shim, count) => {
  const files = {
    ...scripts({ 'Acme_Core/js/a': '', 'Acme_Core/js/b': '' }),
    ...config('Acme_Core', {}, { shim }),
  };
  expect(findingsOf(files).filter(({ code }) => code === 'dependency-cycle')).toHaveLength(count);
});

test.each([
  [[A], 'error'],
  [[], 'warning'],
])('a shim that waits for itself, with deps of %j', (deps, severity) => {
  const files = { ...scripts({ [A]: '' }), ...config('Acme_Core', {}, { shim: { [A]: [A] }, deps }) };
  const found = findingsOf(files).filter(({ code }) => code === 'dependency-cycle');
  expect(found).toMatchObject([{ severity, subject: [A] }]);
  expect(underlined(files, found[0]!)).toContain(A);
});
