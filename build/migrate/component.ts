import { readdirSync } from 'node:fs';
import path from 'node:path';
import { configPathOf, staticPathOf } from '../config/layout.ts';
import type { Project } from '../config/project.ts';
import { AREAS, type Area } from '../shared/areas.ts';
import { UsageError } from '../shared/errors.ts';
import { MODULE_NAME } from '../shared/ids.ts';
import { isFile, isFolder, relative } from '../shared/paths.ts';
import { readText } from '../shared/text-file.ts';
import { Files, identify } from '../store/files/index.ts';

/** A hand-written module or theme. Paths are below its folder. */
export interface Component {
  /** It as a project that declares nothing yet. */
  project: Project;
  /** `module` is set for a file in a theme's folder for that module. */
  configs: { path: string; area: Area; module?: string }[];
  scripts: ServedScript[];
  templates: { path: string }[];
}

export interface ServedScript {
  path: string;
  id: string;
  area: Area;
}

export function readComponent(root: string): Component {
  const files = new Files();
  const nothing = { widgets: [], loader: {}, external: [] };
  const project = { root, ...nothing, ...subjectIn(root) } as unknown as Project;
  const { theme } = project;
  const modules = theme ? readdirSync(root).filter((name) => /^[A-Z]\w*_\w+$/.test(name)) : [];

  const configs = [
    ...modules.map((module) => ({ path: `${module}/requirejs-config.js`, area: theme!.area, module })),
    ...(theme ? [theme.area] : AREAS).map((area) => ({ path: configPathOf(project, area), area })),
  ];
  const folders = theme
    ? ['.', ...modules].map((folder) => [folder, theme.area] as const)
    : AREAS.map((area) => [`view/${area}`, area] as const);
  const scripts = folders.flatMap(([folder, area]) =>
    files.list(path.join(root, folder, 'web')).flatMap((file) => {
      const below = relative(root, file);
      const id = staticPathOf(project, below)?.match(/^(.+)\.js$/)?.[1];
      return id ? { path: below, id, area } : [];
    }),
  );
  const templates = folders.flatMap(([folder]) =>
    files.list(path.join(root, folder, 'templates')).map((file) => ({ path: relative(root, file) })),
  );
  return {
    project,
    configs: configs.filter((each) => isFile(path.join(root, each.path))),
    scripts,
    templates,
  };
}

export function textAt(root: string, name: string): string | undefined {
  return isFile(path.join(root, name)) ? readText(path.join(root, name)) : undefined;
}

function subjectIn(root: string): Pick<Project, 'module' | 'theme'> {
  if (!isFolder(root)) throw new UsageError(`There is no folder ${root}.`);
  const { name, theme } = identify(root) ?? {};
  if (name && (theme || MODULE_NAME.test(name))) return { module: name, ...(theme && { theme }) };
  if (name) throw new UsageError(`The module's name, "${name}", is not of the form Vendor_Name.`);
  if (isFile(path.join(root, 'theme.xml')))
    throw new UsageError(`${root} has no registration.php, which must register the theme.`);
  const inner = readdirSync(root).find((name) =>
    ['etc/module.xml', 'theme.xml'].some((each) => isFile(path.join(root, name, each))),
  );
  const fix = inner
    ? `Did you mean --project ${path.join(root, inner)}?`
    : "Give a module's or theme's folder with --project.";
  throw new UsageError(`${root} has neither etc/module.xml nor theme.xml. ${fix}`);
}
