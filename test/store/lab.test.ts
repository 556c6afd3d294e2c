import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import type { PageArea } from '../../build/shared/areas.ts';
import { readAmd } from '../../build/store/one-file/scripts/amd.ts';
import { openStore } from '../../build/store/index.ts';
import { LAB } from '../support/store.ts';

type Observed = Record<string, { requests: Record<string, string[] | string>; configFiles: string[] }>;

const observed: Observed = JSON.parse(readFileSync(`${LAB}.observed.json`, 'utf8'));
const store = openStore(LAB);

describe.each(Object.entries(observed))(
  'as seen on a running store: %s',
  (name, { requests, configFiles }) => {
    const [area, ...theme] = name.split('/');
    const view = store.view({ area: area as PageArea, theme: theme.join('/') || undefined });

    /** What the lab's modules log. Those named `via-` hand on another module, got in the way that they name. */
    function chainOf(id: string, from?: string): string[] {
      const { file, mixins } = view.resolve(id, from);
      if (id.includes('/via-')) {
        const { dependencies } = readAmd(store, file!).define!;
        const listed = dependencies.find((each) => !each.isScanned && !view.resolve(each.id, id).isExternal);
        return listed ? chainOf(listed.id, id) : [];
      }
      return mixins
        .filter(({ enabled }) => enabled)
        .map((mixin) => {
          const isCopy = store.ownerOf(view.resolve(mixin.id).file!)?.name === 'Lab/child';
          return isCopy ? `child theme copy of ${mixin.id}` : mixin.id;
        });
    }

    test('the order of the config files', () => {
      expect(view.configFiles.map(({ file }) => store.relative(file))).toEqual(configFiles);
      expect(view.configFiles.flatMap(({ fault }) => fault ?? [])).toEqual([]);
    });

    const outcomes = Object.entries(requests);
    test.each(outcomes.filter(([, chain]) => Array.isArray(chain)))('%s', (id, chain) => {
      expect(chainOf(id)).toEqual(chain);
    });

    // There is no chain to compare. The checker's tests say what is wrong with the mixin.
    test.each(outcomes.filter(([, chain]) => !Array.isArray(chain)))('%s has a mixin to blame', (id) => {
      expect(view.resolve(id).mixins.some(({ enabled }) => enabled)).toBe(true);
    });
  },
);

test('each mention of a mixin has its file, value and line', () => {
  const target = 'Lab_Core/js/re-enabled';
  const [mixin] = store.view().targets.get(target)!;
  expect(mixin!.mentions.map(({ source, value }) => [source.owner?.name, value])).toEqual([
    ['Lab_Early', true],
    ['Lab_Middle', false],
    ['Lab_Late', true],
  ]);
  for (const { source } of mixin!.mentions) {
    const line = source.lineOf(['config', 'mixins', target, mixin!.id]);
    expect(store.read(source.file).split('\n')[line - 1]).toContain(mixin!.id);
  }
});
