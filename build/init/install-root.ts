import { existsSync } from 'node:fs';
import path from 'node:path';
import { findProjects } from '../project/workspace.ts';
import { relative } from '../shared/paths.ts';
import { readJsonIfSound } from '../shared/text-file.ts';
import { isStoreRoot, storeAround } from '../store/files/index.ts';
import { dependsOnMagemix } from './package-json.ts';

/**
 * The folder whose `node_modules` serves a project. Below a store's `app/` that is the store's root, even if it has
 * no install yet: `setup:di:compile` takes every PHP file in a module's folder, those of npm packages too.
 */
export function installRootOf(project: string): string {
  if (dependsOnMagemix(project)) return project;
  const above = foldersAbove(project);
  const store = storeAround(project);
  const isInApp = store !== undefined && relative(store, project).startsWith('app/');
  // A repository of its own must install where it is cloned alone.
  const repository = isInApp ? undefined : [project, ...above].find(isRepository);
  const candidates = above.filter((folder) => folder.length >= (repository?.length ?? 0));
  return candidates.find(isSharedInstall) ?? (isInApp ? store : project);
}

function isSharedInstall(folder: string): boolean {
  if (!dependsOnMagemix(folder) || findProjects(folder)[0] === folder) return false;
  // Otherwise it may only be where magemix was installed to run `init`.
  const { scripts } = readJsonIfSound(path.join(folder, 'package.json'));
  return isStoreRoot(folder) || isRepository(folder) || /magemix|vitest/.test(JSON.stringify(scripts ?? {}));
}

function isRepository(folder: string): boolean {
  return existsSync(path.join(folder, '.git'));
}

/** Nearest first. */
function foldersAbove(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [] : [parent, ...foldersAbove(parent)];
}
