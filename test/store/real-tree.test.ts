import { describe, expect, test } from 'vitest';
import { PAGE_AREAS } from '../../build/shared/areas.ts';
import { readAmd } from '../../build/store/one-file/scripts/amd.ts';
import { openStore } from '../../build/store/index.ts';

const root = process.env.MAGENTO_ROOT;

describe.skipIf(!root)('a real tree (skipped without MAGENTO_ROOT)', () => {
  test.each(PAGE_AREAS)('%s is read without faults', (area) => {
    const store = openStore(root!);
    const view = store.view({ area });
    expect([...store.faults, ...view.configFiles.flatMap(({ fault }) => fault ?? [])]).toEqual([]);
    expect(store.modules.filter(({ name }) => name.startsWith('Magento_TestModule'))).toEqual([]);

    const { file, path } = view.resolve('uiComponent');
    expect(path).toBe('Magento_Ui/js/lib/core/collection');
    const { dependencies } = readAmd(store, file!).define!;
    expect(dependencies.filter(({ id }) => !view.resolve(id, path).file)).toEqual([]);
  });
});
