import path from 'node:path';
import { emitReadable } from '../../compile/emit/index.ts';
import { rootsOf } from '../../compile/load/roots.ts';
import { ownMixins, type OwnMixin } from '../../config/own-mixins.ts';
import type { Project } from '../../config/project.ts';
import { PAGE_AREAS, type Area, type PageArea } from '../../shared/areas.ts';
import { relative } from '../../shared/paths.ts';
import { chainOf } from '../../store/files/index.ts';
import type { MemoryModule, Store, View } from '../../store/model.ts';
import type { Draft } from '../model.ts';

/** A store as it would be once a draft is written and `setup:upgrade` has run. */
export interface Installed {
  draft: Draft;
  store: Store;
  mixins: OwnMixin[];
  /** The draft's files as the store has them. */
  files: MemoryModule['files'];
  /** The views whose pages load what is declared for an area. */
  views(area: Area): View[];
}

export function install(store: Store, draft: Draft, theme: string | undefined): Installed {
  const { project, compiled, out, output } = draft;
  const files: Installed['files'] = new Map(draft.files.map((file) => [file.path, file.content]));
  for (const { module, links, paths } of compiled.linked) {
    for (const name of paths) files.set(name, emitReadable(module, links, project).code);
  }
  // What an earlier build wrote, and this one would remove, is still on disk.
  const folders = project.theme
    ? store.namesIn(out).filter((name) => /^(web$|[A-Z]\w*_)/.test(name))
    : ['view'];
  const onDisk = folders
    .flatMap((name) => store.list(path.join(out, name)))
    .map((file) => relative(out, file));
  for (const name of [...onDisk, 'requirejs-config.js']) {
    if (!files.has(name) && !output.handWritten(name)) files.set(name, undefined);
  }

  const built = { name: project.module, folder: out, files };
  const installed = project.theme ? store.withTheme(built) : store.withModule(built);
  // A theme is tried under itself, unless the one asked for inherits from it.
  const isHeir = installed.themes.some(
    (each) => each.name === theme && chainOf(installed.themes, each).some(({ folder }) => folder === out),
  );
  const shown = project.theme && !isHeir ? undefined : theme;
  return {
    draft,
    store: installed,
    mixins: ownMixins(project, compiled),
    files,
    views: (area) => pageAreas(area).map((each) => viewOf(installed, each, shown)),
  };
}

export function pageAreas(area: Area): PageArea[] {
  return area === 'base' ? [...PAGE_AREAS] : [area];
}

/** The areas whose pages get anything of a project. */
export function areasUsedBy(project: Project): PageArea[] {
  const used = [...project.mixins, ...project.disable, ...rootsOf(project)].flatMap(({ area }) =>
    pageAreas(area),
  );
  return used.length ? PAGE_AREAS.filter((area) => used.includes(area)) : [project.theme?.area ?? 'frontend'];
}

/** A theme belongs to one area, and the other area keeps its default. */
export function viewOf(store: Store, area: PageArea, theme: string | undefined): View {
  const areas = store.themes.filter(({ name }) => name === theme).map((each) => each.area);
  return store.view({ area, theme: areas.length && !areas.includes(area) ? undefined : theme });
}

export function themesOf(views: View[]): string[] {
  return views.flatMap(({ theme }) => theme?.name ?? []);
}
