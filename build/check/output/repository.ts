import path from 'node:path';
import { findAbove, isWithin, realPath, relative } from '../../shared/paths.ts';

/** The checkout that holds a store, with links followed. Without one, the store itself. */
export function repositoryOf(storeRoot: string): string {
  const root = realPath(storeRoot);
  const git = findAbove(path.join(root, '.git'), '.git');
  if (git) return path.dirname(git);
  // In a container without git, GitHub's checkout action leaves no .git.
  const workspace = process.env['GITHUB_WORKSPACE'];
  return workspace && isWithin(realPath(workspace), root) ? realPath(workspace) : root;
}

/** GitHub shows no alert behind a link, so a linked package is given by its own path if the repository has that. */
export function pathInRepository(repository: string, storeRoot: string, file: string): string {
  const linked = path.resolve(realPath(storeRoot), file);
  const real = realPath(linked);
  return relative(repository, isWithin(repository, real) ? real : linked) || '.';
}
