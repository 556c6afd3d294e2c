import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import type { PageArea } from '../../build/shared/areas.ts';
import { openStore } from '../../build/store/index.ts';
import { LAB } from '../support/store.ts';
import { LIBRARIES, open } from './support.ts';

type Observed = Record<string, { requests: Record<string, string[] | string>; configFiles: string[] }>;

const observed: Observed = JSON.parse(readFileSync(`${LAB}.observed.json`, 'utf8'));

/** What `load` says where the browser hung or got undefined. */
const CAUSES: Record<string, RegExp> = {
  'Lab_Core/js/self-import': /cycle: the mixin Lab_\w+\/js\/self-import-mixin depends on its own target/,
  'Lab_Core/js/cycle':
    /cycle: the mixin Lab_\w+\/js\/cycle-mixin depends on its own target \(.+ → .+ → .+ → /,
  'Lab_Core/js/missing-file': /a mixin on Lab_Core\/js\/missing-file, cannot load: there is no file Lab_/,
  'Lab_Core/js/wrong-area-file': /a mixin on Lab_Core\/js\/wrong-area-file, .* in the frontend area/,
  'Lab_Core/js/no-return': /The mixin Lab_\S+ on Lab_Core\/js\/no-return returns nothing/,
  'Lab_Core/js/not-a-function': /The mixin Lab_\S+ on Lab_Core\/js\/not-a-function is not a function/,
};

describe.for(LIBRARIES)('the lab store with $name', ({ store: magento, isSkipped }) => {
  let store = LAB;
  beforeAll(() => {
    if (!magento) return undefined;
    store = mkdtempSync(path.join(tmpdir(), 'magemix-lab-'));
    cpSync(LAB, store, { recursive: true });
    mkdirSync(path.join(store, 'lib'));
    symlinkSync(openStore(magento).libWeb!, path.join(store, 'lib/web'), 'junction');
    return () => rmSync(store, { recursive: true });
  });

  describe.skipIf(isSkipped).for(Object.entries(observed))('%s', ([name, { requests, configFiles }]) => {
    const [area, ...theme] = name.split('/');
    const openLab = () => open({ store, area: area as PageArea, theme: theme.join('/') || undefined });
    const cases = Object.entries(requests);

    test('has the config files in order', async () => {
      const { view, libraries } = await openLab();
      expect(view.configFiles.map(({ file }) => view.store.relative(file))).toEqual(configFiles);
      expect(libraries).toBe(magento ? 'store' : 'stand-ins');
    });

    test.for(cases.filter(([, seen]) => Array.isArray(seen)))('%s gets its mixins', async ([id, chain]) => {
      const storefront = await openLab();
      const loaded = await storefront.load(id);
      expect(loaded.applied).toEqual(chain);
    });

    test.for(cases.filter(([, seen]) => !Array.isArray(seen)))('%s rejects, each time', async ([id]) => {
      const storefront = await openLab();
      await expect(storefront.load(id)).rejects.toThrow(CAUSES[id]);
      await expect(storefront.load(id)).rejects.toThrow(CAUSES[id]);
      await expect(storefront.load('Lab_Core/js/replaced')).resolves.toBeDefined();
    });
  });
});
