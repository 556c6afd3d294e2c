import path from 'node:path';
import { UsageError } from '../shared/errors.ts';
import { realPath } from '../shared/paths.ts';
import type { Options } from './choose-store.ts';
import { projectsOrSelf } from './workspace.ts';

/** The options of each project in or below `folders`. Below `out`, each keeps its place, as in `out/app/code/A/B`. */
export function optionsOfEach(folders: string[], options: Options): Options[] {
  const { out } = options;
  if (out && folders.length > 1)
    throw new UsageError('--out takes one folder of projects, so give one --project.');
  const all = folders.flatMap((folder) =>
    projectsOrSelf(folder).map((project) => ({
      ...options,
      project,
      out: out && path.join(out, path.relative(folder, project)),
    })),
  );
  return [...Map.groupBy(all, ({ project }) => realPath(project)).values()].map(([first]) => first!);
}
