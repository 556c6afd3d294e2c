import path from 'node:path';
import { isBuildError, isSyntaxError, unless } from '../shared/errors.ts';
import type { Store } from '../store/model.ts';

const STAGES = ['dev', 'alpha', 'beta', 'rc', '', 'p'];

/** The Composer packages whose version has gone up or down, each as "name 1.0 to 1.1". */
export function changedVersions(
  earlier: Store,
  present: Store,
  vendor: string,
): Record<'raised' | 'lowered', string[]> {
  const now = versionsIn(present, vendor);
  const changes = [...versionsIn(earlier, vendor)].map(([name, version]) => {
    const [a, b] = [version, now.get(name) ?? version].map(partsOf);
    const step = a && b ? b.map((part, index) => part - a[index]!).find(Boolean) : 0;
    return { step: step ?? 0, text: `${name} is ${version} there and ${now.get(name)} here` };
  });
  return {
    raised: changes.flatMap(({ step, text }) => (step > 0 ? text : [])),
    lowered: changes.flatMap(({ step, text }) => (step < 0 ? text : [])),
  };
}

/** Of the packages that hold modules and themes. Most extensions state theirs only in Composer's own list. */
function versionsIn(store: Store, vendor: string): Map<string, string> {
  const read = (folder: string, name: string): any =>
    unless([isBuildError, isSyntaxError], () => JSON.parse(store.read(path.join(folder, name))));
  const list = read(vendor, 'composer/installed.json');
  const installed: any[] = [list?.packages ?? list ?? []].flat();
  const packages = [
    ...[...store.modules, ...store.themes].map(({ folder }) => read(folder, 'composer.json')),
    ...installed.filter((each) => String(each?.type).startsWith('magento2-')),
  ];
  return new Map(
    packages.flatMap((each) => (typeof each?.version === 'string' ? [[each.name, each.version]] : [])),
  );
}

/** Magento's `-p1` comes after the release, where other suffixes come before it. */
function partsOf(version: string): number[] | undefined {
  const [, numbers, stage = '', step = 0] = /^v?(\d[\d.]*)(?:-([a-z]+)\.?(\d*))?$/i.exec(version) ?? [];
  if (!numbers) return undefined;
  const parts = numbers.split('.').map(Number);
  return [
    ...[0, 1, 2, 3].map((index) => parts[index] ?? 0),
    STAGES.indexOf(stage.toLowerCase()),
    Number(step),
  ];
}
