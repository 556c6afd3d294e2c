import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { createStorefront } from '../../../build/testing/index.ts';

const { MAGENTO_ROOT, MAGEMIX_SHAPES } = process.env;
const ready = MAGENTO_ROOT && MAGEMIX_SHAPES;
const say = (message: string) => process.stderr.write(`${message}\n`);
if (!ready) say('Skipped loading the stock modules: MAGENTO_ROOT or MAGEMIX_SHAPES is not set.');

// What each module exported in a browser, by id.
const shapes: Record<string, { kind: string }> = ready
  ? JSON.parse(readFileSync(MAGEMIX_SHAPES, 'utf8'))
  : {};

/** Loads modules in one storefront, and gives a line for each that failed or made the page fail. */
async function failuresOf(ids: string[]): Promise<string[]> {
  const storefront = await createStorefront({ silent: true });
  const failures: string[] = [];
  storefront.data.checkout();
  for (const id of ids) {
    try {
      const exported = await storefront.load(id);
      await storefront.idle();
      if (exported === undefined && shapes[id].kind !== 'none') failures.push(`${id}: it exports nothing.`);
    } catch (error) {
      failures.push(`${id}: ${(error as Error).message}`);
    }
  }
  storefront.close();
  return failures;
}

describe.skipIf(!ready)('with the checkout fixture, 97% of the modules load', { timeout: 1_800_000 }, () => {
  test.each([
    { how: 'all in one storefront', split: (ids: string[]) => [ids] },
    { how: 'each in a fresh storefront', split: (ids: string[]) => ids.map((id) => [id]) },
  ])('$how', async ({ how, split }) => {
    const ids = Object.keys(shapes);
    const failures: string[] = [];
    for (const batch of split(ids)) failures.push(...(await failuresOf(batch)));

    say([`${ids.length - failures.length} of ${ids.length} modules load, ${how}.`, ...failures].join('\n  '));
    expect(1 - failures.length / ids.length).toBeGreaterThanOrEqual(0.97);
  });
});
