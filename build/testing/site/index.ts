import path from 'node:path';
import { UsageError } from '../../shared/errors.ts';
import { suggest } from '../../shared/nearest.ts';
import { isFolder } from '../../shared/paths.ts';
import { isStock } from '../../store/files/index.ts';
import type { ConfigFile, View } from '../../store/model.ts';
import type { StorefrontOptions } from '../model.ts';
import { throughVitest, watchFolder } from '../vitest/bridge.ts';
import { contentsOf, type Contents, type HandWritten } from './contents.ts';
import { compileProject, type CompiledProject } from './project.ts';
import { Source, sourceInMemory, sourceOnDisk } from './source.ts';
import { findStandIn, STAND_IN_CONFIG } from './stand-ins.ts';
import { openView } from './view.ts';

/** What a web server would have for one page. */
export interface Site {
  view: View;
  libraries: 'store' | 'stand-ins';
  /** In merge order. */
  configs: { source: Source; isStores: boolean }[];
  /** For each compiled script, by the name that it runs under: its source map and its TypeScript. */
  origins: Map<string, { map: string; source: string }>;
  /** By path below the static folder, such as `mage/menu.js`. */
  find(staticPath: string): Source | undefined;
  /** Whether a file is Magento's own, or stands in for one. */
  isStock(staticPath: string): boolean;
}

export async function openSite(options: StorefrontOptions): Promise<Site> {
  const { projects: folders, handWritten } = contentsFor(options);
  for (const { folder } of handWritten) await watchFolder(folder);
  const projects: CompiledProject[] = [];
  const compiled = new Map<string, Source>();
  const origins: Site['origins'] = new Map();
  for (const folder of folders) {
    const [project, measured] = await throughVitest(folder, compileProject(folder));
    projects.push(project);
    for (const [key, script] of project.scripts) {
      const { name = `magemix:///${script.id}.js`, code, map } = { ...script, ...measured[key] };
      for (const file of script.files) compiled.set(file, sourceInMemory(name, code));
      if (map && script.source) origins.set(name, { map, source: script.source });
    }
  }

  const { view, configFiles, unwritten, forget } = await openView(options, handWritten, projects);
  const libraries = view.store.libWeb ? 'store' : 'stand-ins';
  const files = new Map(Object.entries(options.files ?? {}));
  const ownFolders = [...handWritten.map(({ folder }) => folder), ...projects.map(({ draft }) => draft.out)];
  // Under its bare path, V8's coverage would take a generated file for one of the project's sources.
  const read = (file: string): Source =>
    unwritten.has(file) ? sourceInMemory(`magemix:${file}`, view.store.read(file)) : sourceOnDisk(file);

  const givenAs = (staticPath: string): string | undefined =>
    files.get(staticPath) ?? files.get(staticPath.replace(/\.js$/, ''));

  function find(staticPath: string): Source | undefined {
    const given = givenAs(staticPath);
    if (given !== undefined) return new Source(staticPath, given);
    // The store decides, since a theme can replace a project's file and an area can lack it.
    const file = view.findFile(staticPath);
    if (file) return compiled.get(file) ?? read(file);
    const standIn = libraries === 'stand-ins' ? findStandIn(staticPath) : undefined;
    if (standIn) return sourceOnDisk(standIn);
    forget();
    return undefined;
  }

  function isStockPath(staticPath: string): boolean {
    if (givenAs(staticPath) !== undefined) return false;
    const file = view.findFile(staticPath);
    return file ? isStock(view.store, file) : Boolean(findStandIn(staticPath));
  }

  const configs = [
    ...(libraries === 'stand-ins' ? [{ source: sourceOnDisk(STAND_IN_CONFIG), isStores: true }] : []),
    ...leaveOut(configFiles, view, options.without).map(({ file, owner }) => ({
      source: read(file),
      isStores: !ownFolders.includes(owner?.folder ?? ''),
    })),
  ];
  return { view, libraries, configs, origins, find, isStock: isStockPath };
}

function contentsFor({ project = [], modules = {} }: StorefrontOptions): Contents {
  const named = Object.entries(modules).map(([name, folder]): HandWritten => {
    if (!isFolder(folder)) throw new UsageError(`There is no folder ${folder} for the module ${name}.`);
    return { kind: 'module', name, folder: path.resolve(folder) };
  });
  const found = [project].flat().map((folder): Contents => {
    const contents = contentsOf(folder);
    // Compiling the folder tells what it lacks.
    return contents.projects.length || contents.handWritten.length
      ? contents
      : { projects: [folder], handWritten: [] };
  });
  return {
    projects: [...new Set(found.flatMap(({ projects }) => projects))],
    handWritten: [...named, ...found.flatMap(({ handWritten }) => handWritten)],
  };
}

/** A theme's file for a module goes with the module's own. */
function leaveOut(configFiles: ConfigFile[], { store }: View, without: readonly string[] = []): ConfigFile[] {
  for (const name of without) {
    if (store.module(name) || !store.libWeb) continue;
    const hint =
      suggest(
        name,
        store.modules.map((module) => module.name),
      ) ?? '';
    throw new UsageError(`There is no module ${name} to leave out. ${hint}`.trim());
  }
  return configFiles.filter(
    ({ file, owner }) =>
      !without.includes(owner?.kind === 'module' ? owner.name : path.basename(path.dirname(file))),
  );
}
