import path from 'node:path';
import { emitReadable } from '../../compile/emit/index.ts';
import { rootsOf } from '../../compile/load/roots.ts';
import { ownMixins, type OwnMixin } from '../../config/own-mixins.ts';
import type { Project } from '../../config/project.ts';
import { PAGE_AREAS, type Area, type PageArea } from '../../shared/areas.ts';
import { relative } from '../../shared/paths.ts';
import type { Store, View } from '../../store/model.ts';
import type { Draft } from '../builder.ts';

/** A store as it would be once a draft is written and `setup:upgrade` has run. */
export interface Installed {
  draft: Draft;
  store: Store;
  mixins: OwnMixin[];
  /** The draft's files as the store has them, by path below the output folder. */
  files: Map<string, string | Buffer>;
  /** The views whose pages load what is declared for an area. */
  views(area: Area): View[];
  /** Whether an earlier build wrote this file, and this one would remove it. */
  isStale(file: string): boolean;
}

export function install(store: Store, draft: Draft, theme: string | undefined): Installed {
  const { project, compiled, out, output } = draft;
  const files = new Map(draft.files.map((file) => [file.path, file.content]));
  for (const [id, { module, links }] of compiled.linked) {
    const { code } = emitReadable(module, links, project);
    for (const area of compiled.areas.get(id) ?? []) files.set(scriptPath(id, area), code);
  }
  const isGone = (name: string): boolean => !files.has(name) && !output.handWritten(name);
  // An earlier build's configuration is still on disk, where the store would find it.
  for (const area of ['base', ...PAGE_AREAS]) {
    const name = `view/${area}/requirejs-config.js`;
    if (isGone(name)) files.set(name, 'var config = {};');
  }

  const installed = store.withModule({ name: project.module, folder: out, files });
  return {
    draft,
    store: installed,
    mixins: ownMixins(project, compiled),
    files,
    views: (area) => pageAreas(area).map((each) => viewOf(installed, each, theme)),
    isStale: (file) => installed.ownerOf(file)?.name === project.module && isGone(relative(out, file)),
  };
}

/** Where one of the project's scripts goes, below the output folder. */
export function scriptPath(id: string, area: Area): string {
  return path.posix.join('view', area, 'web', `${id.slice(id.indexOf('/') + 1)}.js`);
}

export function pageAreas(area: Area): PageArea[] {
  return area === 'base' ? [...PAGE_AREAS] : [area];
}

/** The areas whose pages get anything of a project. */
export function areasUsedBy(project: Project): PageArea[] {
  const used = [...project.mixins, ...project.disable, ...rootsOf(project)].flatMap(({ area }) =>
    pageAreas(area),
  );
  return used.length ? PAGE_AREAS.filter((area) => used.includes(area)) : ['frontend'];
}

/** A theme belongs to one area, and the other area keeps its default. */
export function viewOf(store: Store, area: PageArea, theme: string | undefined): View {
  const areas = store.themes.filter(({ name }) => name === theme).map((each) => each.area);
  return store.view({ area, theme: areas.length && !areas.includes(area) ? undefined : theme });
}

export function themesOf(views: View[]): string[] {
  return views.flatMap(({ theme }) => theme?.name ?? []);
}

/** How many enabled mixins come before this one. Missing if the loader would not meet it on that target. */
export function positionOf(view: View, { id, target }: Pick<OwnMixin, 'id' | 'target'>): number | undefined {
  const { path: key, mixins } = view.resolve(target);
  const index = key === target ? mixins.findIndex((each) => each.id === id) : -1;
  return index < 0 ? undefined : mixins.slice(0, index).filter(({ enabled }) => enabled).length;
}
