import { existsSync, lstatSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { UsageError } from '../shared/errors.ts';
import { isFolder } from '../shared/paths.ts';
import { someOf } from '../shared/wording.ts';
import { computeOrder, Files, vendorFolder, type Mounts } from '../store/files/index.ts';
import { createStore, readContents } from '../store/index.ts';
import type { Store, StoreModule } from '../store/model.ts';
import { changedVersions } from './versions.ts';

const WANTED = 'Give the store as it was before the upgrade, or a copy of its vendor folder.';

/**
 * The store before the upgrade, read as if it were at the present store's root.
 *
 * @param from A Magento root, or a `vendor` folder. All that is outside that is then the present store's.
 */
export function openEarlier(from: string, present: Store): { store: Store; warnings: string[] } {
  const folder = path.resolve(from);
  if (!isFolder(folder)) throw new UsageError(`There is no folder ${folder}. ${WANTED}`);
  const isRoot = ['app/etc', 'app/code', 'app/design', 'vendor'].some((each) =>
    isFolder(path.join(folder, each)),
  );
  const vendor = vendorFolder(present.root, new Files());
  const libWeb = path.join(folder, 'magento/magento2-base/lib/web');
  const mounts: Mounts = isRoot
    ? [[present.root, folder]]
    : [...brokenLinks(folder, vendor), [vendor, folder]];
  if (!isRoot && isFolder(libWeb)) mounts.push([path.join(present.root, 'lib/web'), libWeb]);

  const files = new Files(mounts);
  const contents = readContents(present.root, files);
  const owners = [...contents.modules, ...contents.themes];
  if (!owners.some((owner) => isRoot || owner.folder.startsWith(vendor + path.sep))) {
    throw new UsageError(`${folder} has no Magento modules. ${WANTED}`);
  }
  const modules = isRoot ? contents.modules : asInstalled(contents.modules, present);
  const store = createStore({ ...contents, modules, cacheKey: present.cacheKey }, files);
  refuseUnrelated(folder, store, present);

  const { raised, lowered } = changedVersions(store, present, vendor);
  if (lowered.length > raised.length) {
    throw new UsageError(
      `${folder} is newer than the store: ${someOf(lowered)}. The two may be swapped. ${WANTED}`,
    );
  }
  const lacksLibWeb = present.libWeb && !(isRoot ? store.libWeb : isFolder(libWeb));
  return {
    store,
    warnings: lacksLibWeb ? [`${folder} has no lib/web, so changes to the files there are not seen.`] : [],
  };
}

/** Composer links a local package by a relative path, which leads nowhere in a copy. The present one stands in. */
function brokenLinks(copy: string, vendor: string): Mounts {
  return new Files().subfolders(copy).flatMap((folder) =>
    readdirSync(folder).flatMap((name): Mounts => {
      const link = path.join(folder, name);
      const present = path.join(vendor, path.relative(copy, link));
      return !existsSync(link) && lstatSync(link).isSymbolicLink() ? [[present, present]] : [];
    }),
  );
}

/** The only `config.php` is the present one, which lacks the modules that have gone, and has the new order. */
function asInstalled(modules: StoreModule[], present: Store): StoreModule[] {
  const switched = modules.map((module) => ({
    ...module,
    enabled: module.enabled || !present.module(module.name),
  }));
  const isInOrder = computeOrder(present.modules, []).every(
    (module, index) => module === present.modules[index],
  );
  return isInOrder ? computeOrder(switched, []) : switched;
}

/** Two shops have Magento's modules in common, and none of their own. */
function refuseUnrelated(folder: string, earlier: Store, present: Store): void {
  const [was, is] = [earlier, present].map(({ modules, themes }) =>
    [...modules, ...themes].map(({ name }) => name),
  );
  const isCustom = (name: string): boolean => !/^(?:Magento|PayPal)[_/]/.test(name);
  const isOwn = ({ root, modules, themes }: Store): string[] =>
    [...modules, ...themes].flatMap(({ name, folder: at }) =>
      isCustom(name) && at.startsWith(path.join(root, 'app', path.sep)) ? name : [],
    );
  const [own, presentOwn] = [isOwn(earlier), isOwn(present)];
  const common = was!.filter((name) => is!.includes(name));
  if (!common.length || (own.length && presentOwn.length && !common.some(isCustom))) {
    const names = someOf(common.length ? own : was!);
    throw new UsageError(
      `${folder} seems to be another shop: it has ${names}, and the store has none of them. ${WANTED}`,
    );
  }
}
