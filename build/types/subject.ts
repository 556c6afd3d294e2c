import path from 'node:path';
import { withoutQuery } from '../compile/load/data-modules.ts';
import { isRuntimeFile } from '../compile/runtime.ts';
import { loadProject } from '../config/load.ts';
import type { Project } from '../config/project.ts';
import type { Builder } from '../project/builder.ts';
import { areasUsedBy, install, pageAreas, viewOf } from '../project/in-store/install.ts';
import type { Area, PageArea } from '../shared/areas.ts';
import type { Diagnostic } from '../shared/diagnostic.ts';
import { BuildError } from '../shared/errors.ts';
import type { Store, View } from '../store/model.ts';
import { sourcesOf, usesIn, type Use } from './scan.ts';

/** A project in a store, as far as it can be known while it may not build. */
export interface Subject {
  project: Project;
  uses: Use[];
  /** `mixin` is missing where the place in the chain is not known. */
  targets: { id: string; areas: PageArea[]; mixin?: string }[];
  /** The areas in which a source runs. */
  areasOf(file: string): PageArea[];
  view(area: PageArea): View;
  warnings: Diagnostic[];
}

export async function readSubject(
  builder: Builder,
  store: Store,
  theme: string | undefined,
): Promise<Subject> {
  const warnings: Diagnostic[] = [];
  const draft = await builder.draft().catch((error: unknown) => {
    if (!(error instanceof BuildError)) throw error;
    const message =
      "The project does not compile by itself, so its mixins are taken to come after all of the store's.";
    warnings.push({ message, fix: 'Run "magemix build" to see why. Vite plugins are not used here.' });
    return undefined;
  });
  const project = draft?.project ?? (await loadProject(builder.root));
  const installed = draft && install(store, draft, theme);
  // An installed copy is out of date by nature, so without a draft an empty module takes its place.
  const current =
    installed?.store ??
    store[project.theme ? 'withTheme' : 'withModule']({
      name: project.module,
      folder: path.join(project.root, '.magemix-none'),
      files: new Map(),
    });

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

  const view = (area: PageArea): View => viewOf(current, area, theme);
  return { project, uses, targets: [...listed, ...unlisted], areasOf, view, warnings };
}
