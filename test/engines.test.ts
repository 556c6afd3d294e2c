import { expect, test } from 'vitest';
import lock from '../package-lock.json' with { type: 'json' };
import manifest from '../package.json' with { type: 'json' };

/** The version from which a range admits every later one, as a number that sorts. */
function openFrom(range: string): number {
  const starts = range.split('||').map((part) => {
    const found = /^(?:\*|>= ?v?(\d+)(?:\.(\d+))?(?:\.(\d+))?)$/.exec(part.trim());
    const [, major = 0, minor = 0, patch = 0] = found ?? [];
    return found ? Number(major) * 1e6 + Number(minor) * 1e3 + Number(patch) : Infinity;
  });
  return Math.min(...starts);
}

test('each runtime dependency accepts every Node that `engines` admits', () => {
  const ours = manifest.engines.node;
  expect(ours).toMatch(/^>=[\d.]+$/);

  const packages: Record<string, any> = lock.packages;
  const refusing = Object.entries(packages)
    .filter(([, { dev, engines }]) => !dev && openFrom(engines?.node ?? '*') > openFrom(ours))
    .map(([name, { engines }]) => `${name}: ${engines.node}`);
  expect(refusing).toEqual([]);
});
