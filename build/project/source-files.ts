import { readdirSync } from 'node:fs';
import path from 'node:path';
import { problemsFrom } from '../compile/failures.ts';
import type { Diagnostic } from '../shared/diagnostic.ts';
import { isFolder } from '../shared/paths.ts';

/** What is below one of a project's folders, without hidden files and packages. */
export function listSources(
  root: string,
  isDeep = true,
): { files: string[]; folders: string[]; problems: Diagnostic[] } {
  const found: ReturnType<typeof listSources> = { files: [], folders: [root], problems: [] };
  for (const folder of isDeep ? found.folders : [root]) {
    try {
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        if (/^(\.|node_modules$)/.test(entry.name)) continue;
        found[entry.isDirectory() ? 'folders' : 'files'].push(path.join(folder, entry.name));
      }
    } catch (error) {
      if (isFolder(folder)) found.problems.push(...problemsFrom(error, folder));
    }
  }
  return found;
}
