import path from 'node:path';
import { withoutQuery } from '../compile/load/data-modules.ts';
import { isRuntimeFile } from '../compile/runtime.ts';
import type { Project } from '../config/project.ts';
import { themeFiles } from '../config/theme-files.ts';
import { areasUsedBy, install, pageAreas, viewOf } from '../project/in-store/install.ts';
import type { Area, PageArea } from '../shared/areas.ts';
import type { Diagnostic } from '../shared/diagnostic.ts';
import type { Store, View } from '../store/model.ts';
import { findOwnSources, type OwnSources } from './own-sources.ts';
import { sourcesOf, usesIn, type Use } from './scan.ts';
import type { Workspace } from './workspace.ts';

/** A project in a store, as far as it can be known while it may not build. */
export interface Subject {
  project: Project;
  uses: Use[];
  sources: OwnSources;
  /** `mixin` is missing where the place in the chain is not known. */
  targets: { id: string; areas: PageArea[]; mixin?: string }[];
  /** The areas in which a source runs. */
  areasOf(file: string): PageArea[];
  view(area: PageArea): View;
  warnings: Diagnostic[];
}

export async function readSubject(
  workspace: Workspace,
  folder: string,
  theme: string | undefined,
): Promise<Subject> {
  const { project, draft } = await workspace.load(folder);
  const warnings: Diagnostic[] = [];
  if (!draft) {
    const message =
      "The project does not compile by itself, so its mixins are taken to come after all of the store's.";
    warnings.push({ message, fix: 'Run "magemix build" to see why. Vite plugins are not used here.' });
  }
  const siblings = await workspace.siblingsOf({ ...project, root: draft?.out ?? project.root });
  // Installing a theme makes it the default one, which only another theme overrules.
  const store = workspace.storeWith(siblings.filter((each) => project.theme || !each.project.theme));
  const installed = draft && install(store, draft, theme);
  const current = installed?.store ?? withEmpty(store, project);

  const placed = new Map<string, Area[]>(
    project.mixins.flatMap(({ source, area }) => (source ? [[source, [area]]] : [])),
  );
  const uses: Use[] = [];
  for (const { module, areas } of draft?.compiled.linked.flatMap((each) => each.parts ?? each) ?? []) {
    const file = withoutQuery(module.source.file);
    if (module.isVendor || isRuntimeFile(file) || !/\.[cm]?[jt]sx?$/.test(file)) continue;
    placed.set(file, areas);
  }
  for (const file of new Set([...sourcesOf(project.root, warnings), ...placed.keys()]))
    uses.push(...usesIn(file, warnings));

  const sources = findOwnSources(
    project,
    siblings.map((each) => each.project),
    uses,
  );
  uses.push(...sources.uses);

  const used = areasUsedBy(project);
  const areasOf = (file: string): PageArea[] => placed.get(file)?.flatMap(pageAreas) ?? used;
  const listed =
    installed?.mixins.map(({ id, target, entry }) => ({
      id: target,
      areas: pageAreas(entry.area),
      mixin: id,
    })) ??
    project.mixins.flatMap(({ targets, area }) => targets.map((id) => ({ id, areas: pageAreas(area) })));
  const unlisted = uses
    .filter(({ id, how }) => (how === 'target' || how === 'type') && !listed.some((each) => each.id === id))
    .map(({ id, file }) => ({ id, areas: areasOf(file) }));

  const view = (area: PageArea): View =>
    installed?.views(area)[0] ?? viewOf(current, area, project.theme ? undefined : theme);
  return { project, uses, sources, targets: [...listed, ...unlisted], areasOf, view, warnings };
}

/** An installed copy is out of date by nature, so without a draft an empty module or theme takes its place. */
function withEmpty(store: Store, project: Project): Store {
  const empty = { name: project.module, folder: path.join(project.root, '.magemix-none') };
  if (!project.theme) return store.withModule({ ...empty, files: new Map() });
  const parent =
    project.theme.parent ??
    store.themes.find(({ area, name }) => `${area}/${name}` === project.module)?.parent;
  const files = themeFiles(
    { ...project, theme: { ...project.theme, parent } },
    () => undefined,
    empty.folder,
  );
  return store.withTheme({ ...empty, files: new Map(files.map((file) => [file.path, file.content])) });
}
