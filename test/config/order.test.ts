import * as fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import type { MixinEntry } from '../../build/config/project.ts';
import type { Area } from '../../build/shared/areas.ts';
import { createStorefront, type Storefront } from '../../build/testing/index.ts';
import { configIn, generate, mixin, own, problemsOf, TARGET } from './projects.ts';

type States = Record<string, boolean>;
type PageArea = 'frontend' | 'adminhtml';

const OWN = ['a', 'b', 'c', 'd'];
const OTHERS = ['W', 'X', 'Y', 'Z'].map((name) => `Other_${name}/js/${name}`);
const [W, X, Y, Z] = OTHERS as [string, string, string, string];
const [a, b, c] = OWN.map(own) as [string, string, string];

const pages = {} as Record<PageArea, Storefront>;
let targets = 0;

beforeAll(async () => {
  const source = (id: string) =>
    `define(function () { return function (ids) { return ids.concat('${id}'); }; });`;
  const files = Object.fromEntries([...OWN.map(own), ...OTHERS].map((id) => [id, source(id)]));
  for (const area of ['frontend', 'adminhtml'] as const)
    pages[area] = await createStorefront({ files, area, silent: true });
});
afterAll(() => Object.values(pages).forEach((page) => page.close()));

/** The order in which the loader applies mixins when other modules merge `earlier` and `later`. */
async function apply(mixins: MixinEntry[], earlier: States, later: States = {}, area: PageArea = 'frontend') {
  // A page is slow to open, so each call has a target of its own instead.
  const target = `${TARGET}${targets++}`;
  const { window, load, logs } = pages[area];
  const { script } = generate({ mixins: mixins.map((entry) => ({ ...entry, targets: [target] })) });
  const other = (states: States) =>
    `var config = ${JSON.stringify({ config: { mixins: { [target]: states } } })};`;
  const logged = logs.length;
  for (const text of [other(earlier), script('base'), script(area), other(later)].filter(Boolean)) {
    window.eval(`(function (require) { (function () {\n${text}\nrequire.config(config);\n})(); })(require);`);
  }
  window.eval(`define('${target}', [], function () { return []; });`);
  return { order: [...(await load(target))] as string[], logs: logs.slice(logged).map(({ text }) => text) };
}

describe('on the loader', () => {
  const beforeX = [mixin('a', { appliedBefore: [X] })];
  test.each<[string, MixinEntry[], States, States, string[]]>([
    ['before one that loads first', beforeX, { [W]: true, [X]: true, [Y]: true }, {}, [W, a, X, Y]],
    ['before one that loads later', beforeX, { [W]: true }, { [X]: true }, [W, a, X]],
    ['before one that is absent', beforeX, { [W]: true }, {}, [W, a]],
    ['before one that is disabled later', beforeX, { [X]: true }, { [X]: false }, [a]],
    ['before one that is disabled earlier', beforeX, { [X]: false }, {}, [a]],
    ['before one that is enabled again', beforeX, { [X]: false }, { [X]: true }, [a, X]],
    ['before, though another module mentioned ours first', beforeX, { [X]: true, [a]: false }, {}, [a, X]],
    ['before, but disabled later itself', beforeX, { [X]: true }, { [a]: false }, [X]],
    [
      'before, taking earlier-listed ones along',
      [mixin('b', { area: 'base' }), ...beforeX, mixin('c')],
      { [X]: true },
      {},
      [b, a, X, c],
    ],
    [
      'between two',
      [mixin('a', { appliedAfter: [W], appliedBefore: [Z] })],
      { [W]: true, [Z]: true },
      {},
      [W, a, Z],
    ],
    [
      'after one, ignoring a disabled one',
      [mixin('a', { appliedAfter: [Y], appliedBefore: [X] })],
      { [X]: false, [Y]: true },
      {},
      [Y, a],
    ],
    [
      'before one, ignoring a disabled one',
      [mixin('a', { appliedAfter: [Y], appliedBefore: [X] })],
      { [X]: true, [Y]: false },
      {},
      [a, X],
    ],
    [
      'round a foreign one, against the list',
      [mixin('b', { appliedAfter: [X] }), ...beforeX],
      { [X]: true },
      {},
      [a, X, b],
    ],
    ['an area mixin listed before a base one', [mixin('a'), mixin('b', { area: 'base' })], {}, {}, [a, b]],
    [
      'a base mixin in place of another',
      [mixin('a', { area: 'base', replaces: [X] })],
      { [X]: true },
      {},
      [a],
    ],
  ])('%s', async (_, mixins, earlier, later, order) => {
    expect(await apply(mixins, earlier, later)).toEqual({ order, logs: [] });
  });

  test('keeps appliedAfter, and warns, when both cannot hold', async () => {
    const mixins = [mixin('a', { appliedAfter: [Y], appliedBefore: [X, Z] })];
    expect(await apply(mixins, { [X]: true, [Y]: true, [Z]: true })).toEqual({
      order: [X, Y, a, Z],
      logs: [expect.stringContaining(`${a} cannot be applied before ${X}`)],
    });
  });

  test('gives a mixin of both areas its place in each', async () => {
    const mixins = [mixin('a'), mixin('b', { area: 'base' }), mixin('a', { area: 'adminhtml' })];
    expect((await apply(mixins, {})).order).toEqual([a, b]);
    expect((await apply(mixins, {}, {}, 'adminhtml')).order).toEqual([b, a]);
  });

  test('holds every constraint that can hold, and disturbs nobody', async () => {
    const relation = fc.constantFrom('', '', '', '', '', 'appliedAfter', 'appliedBefore');
    const entry = fc.record({
      area: fc.constantFrom<Area>('base', 'frontend', 'frontend', 'adminhtml'),
      relations: fc.array(relation, { minLength: 5, maxLength: 5 }),
      peer: fc.nat(3),
    });
    const states = fc
      .shuffledSubarray(OTHERS)
      .chain((ids) =>
        fc.tuple(...ids.map((id) => fc.tuple(fc.constant(id), fc.constantFrom(true, true, true, false)))),
      );
    const entries = fc.array(entry, { minLength: 1, maxLength: 4 });
    const areas = fc.constantFrom<PageArea>('frontend', 'adminhtml');

    const property = fc.property(entries, states, states, areas, async (drawn, first, last, area) => {
      const mixins = drawn.map((each, index) => {
        const ids = [...OTHERS, own(OWN[each.peer % drawn.length]!)];
        const having = (name: string) => ids.filter((_, at) => each.relations[at] === name);
        return mixin(OWN[index]!, {
          area: each.area,
          appliedAfter: having('appliedAfter'),
          appliedBefore: having('appliedBefore'),
        });
      });
      fc.pre((await problemsOf(() => generate({ mixins }))).length === 0);

      // The sequence makes the modules in appliedAfter load first.
      const sequenced = mixins.flatMap(({ appliedAfter }) => appliedAfter);
      const earlier = Object.fromEntries(first);
      const later = Object.fromEntries(last.filter(([id]) => !sequenced.includes(id)));
      const { order, logs } = await apply(mixins, earlier, later, area);

      const final = { ...earlier, ...later };
      expect(order.filter((id) => OTHERS.includes(id))).toEqual(Object.keys(final).filter((id) => final[id]));

      const onPage = mixins
        .map((each, index) => ({ ...each, id: own(OWN[index]!) }))
        .filter((each) => ['base', area].includes(each.area));
      const ours = order.filter((id) => !OTHERS.includes(id));
      const reordered = generate({ mixins }).warnings.length > 0;
      expect(reordered ? ours.toSorted() : ours).toEqual(onPage.map(({ id }) => id));

      const follows = (id: string, other: string) =>
        order.includes(other) && order.indexOf(id) > order.indexOf(other);
      const merged = Object.keys(earlier);
      for (const { id, appliedAfter, appliedBefore } of onPage) {
        expect(appliedAfter.filter((other) => order.includes(other) && !follows(id, other))).toEqual([]);
        const floor = onPage.filter((each) => !follows(each.id, id)).flatMap((each) => each.appliedAfter);
        const impossible = (other: string) =>
          other in earlier && floor.some((low) => merged.indexOf(low) >= merged.indexOf(other));
        const broken = appliedBefore.filter((other) => follows(id, other));
        expect(broken.filter((other) => !impossible(other))).toEqual([]);
        const unreported = broken.filter(
          (other) => !logs.some((log) => log.includes(`${id} cannot be applied before ${other}`)),
        );
        expect(unreported.filter((other) => earlier[other])).toEqual([]);
      }
      const foreignBefore = mixins.some(({ appliedBefore }) =>
        appliedBefore.some((id) => OTHERS.includes(id)),
      );
      const { script } = generate({ mixins });
      expect(!foreignBefore && (script('base') + script(area)).includes('function')).toBe(false);
    });
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

test('a file with appliedBefore can be read where there is no RequireJS', () => {
  const script = generate({ mixins: [mixin('a', { appliedBefore: [X] })] }).script('frontend');
  expect(configIn(script)).toEqual({ config: { mixins: { [TARGET]: { [a]: true } } } });
});
