import path from 'node:path';
import { findFoldersWith, findProjects } from '../../project/workspace.ts';
import { isStoreRoot } from '../../store/root.ts';
import { UsageError } from '../../shared/errors.ts';
import { THEME_PATH } from '../../shared/ids.ts';
import { isFile, isFolder, realPath } from '../../shared/paths.ts';
import { readText } from '../../shared/text-file.ts';
import { readModuleXml } from '../../store/discovery/xml.ts';
import { Files } from '../../store/files.ts';
import { readPhp } from '../../store/php/read.ts';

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
    handWritten: [
      ...foldersWith('etc/module.xml').map(moduleIn),
      ...foldersWith('theme.xml').flatMap(themeIn),
    ],
  };
}

function moduleIn(folder: string): HandWritten {
  return {
    kind: 'module',
    name: readModuleXml(path.join(folder, 'etc/module.xml'), new Files()).name,
    folder,
  };
}

/** Other programs have files called `theme.xml` too. */
function themeIn(folder: string): HandWritten[] {
  const file = path.join(folder, 'registration.php');
  if (!isFile(file)) return [];
  const name = readPhp(readText(file), file).registrations.find(({ values }) => values[0] === 'theme')
    ?.values[1];
  if (typeof name === 'string' && THEME_PATH.test(name)) return [{ kind: 'theme', name, folder }];
  throw new UsageError(`${file} does not register a theme with a name such as frontend/Vendor/name.`);
}
