import path from 'node:path';
import { findFoldersWith, findProjects } from '../../project/workspace.ts';
import { UsageError } from '../../shared/errors.ts';
import { isFolder, realPath } from '../../shared/paths.ts';
import { identify, isStoreRoot } from '../../store/files/index.ts';

/** A module or theme that has nothing to compile. A theme's name is `area/Vendor/name`. */
export interface HandWritten {
  kind: 'module' | 'theme';
  name: string;
  folder: string;
}

export interface Contents {
  projects: string[];
  handWritten: HandWritten[];
}

/** The projects and the hand-written modules and themes in or below a folder. A store reads its own hand-written ones. */
export function contentsOf(given: string): Contents {
  const root = path.resolve(given);
  if (!isFolder(root)) throw new UsageError(`There is no project folder ${root}.`);
  const projects = findProjects(root);
  if (projects[0] === root || isStoreRoot(root)) return { projects, handWritten: [] };

  const foldersWith = (marker: string): string[] =>
    findFoldersWith(marker, root)
      .filter((folder) => !projects.some((project) => (folder + path.sep).startsWith(project + path.sep)))
      .map(realPath);
  return {
    projects,
    handWritten: ['etc/module.xml', 'theme.xml'].flatMap(foldersWith).flatMap(handWrittenIn),
  };
}

function handWrittenIn(folder: string): HandWritten | [] {
  const { name, theme } = identify(folder) ?? {};
  return name ? { kind: theme ? 'theme' : 'module', name, folder } : [];
}
