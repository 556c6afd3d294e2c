import path from 'node:path';
import { applyBaseline, entriesFor, entryFor, type Entry, type Fault } from '../check/baseline.ts';
import { checkStore, type Finding } from '../check/index.ts';
import type { Project } from '../config/project.ts';
import { areasUsedBy, install, pageAreas, viewOf } from '../project/in-store/install.ts';
import type { Draft } from '../project/model.ts';
import type { Area } from '../shared/areas.ts';
import { remember } from '../shared/collections.ts';
import { BuildError } from '../shared/errors.ts';
import type { LoaderConfig } from '../shared/loader-config.ts';
import { relative } from '../shared/paths.ts';
import { targetStatusOf } from '../store/across/graph/index.ts';
import { shapesOf, type Shape } from '../store/across/shapes/index.ts';
import { openStore } from '../store/index.ts';
import type { MemoryModule, Store, View } from '../store/model.ts';
import type { DeclaredMixin } from './config/declarations.ts';

/** A store with the module or theme in it as it is before the migration. */
export class StoreBefore {
  readonly #store: Store;
  readonly #before: Store;
  readonly #theme: string | undefined;
  readonly #root: string;
  readonly #project: Project;
  /** The faults of the hand-written files, by area. */
  readonly #faults = new Map<Area, Entry[]>();

  constructor(root: string, theme: string | undefined, project: Project) {
    this.#store = openStore(root);
    this.#theme = project.theme ? project.module.replace(/^\w+\//, '') : theme;
    this.#root = project.root;
    this.#project = project;
    this.#before = this.#with(new Map());
  }

  isMissing({ target, area }: DeclaredMixin): boolean {
    return this.#views(area).some((view) => targetStatusOf(view, target).is === 'missing');
  }

  /** What the target exports in each of the mixin's areas. Empty if anyone puts the mixin on another target too. */
  shapesFor({ id, target, area }: DeclaredMixin): Shape[] {
    const views = this.#views(area);
    const isShared = this.#views('base').some((view) =>
      [...view.targets].some(([key, mixins]) => key !== target && mixins.some((each) => each.id === id)),
    );
    const isLive = views.every((view) => targetStatusOf(view, target).is === 'live');
    return isShared || !isLive ? [] : views.map((view) => shapesOf(view).of(target, 0));
  }

  configsOf(area: Area): LoaderConfig[] {
    return this.#views(area).map(({ config }) => config);
  }

  /**
   * Parts a draft's faults into those that the code already had, and new ones, whose files are given below the
   * project. With `only`, the draft is part of a project, and just those of its files count.
   */
  compare(draft: Draft, only?: string[]): { old: (Entry & Fault)[]; added: Finding[] } {
    const installed = install(this.#store, draft, this.#theme);
    const after = only
      ? this.#with(new Map(only.map((name) => [name, installed.files.get(name)])))
      : installed.store;
    const added: Finding[] = [];
    const checked = areasUsedBy(draft.project).map((area) => {
      const [before] = this.#views(area);
      const had = this.#faultsIn(before!);
      const view = viewOf(after, area, this.#theme);
      refuseOtherChains(before!, view);

      // A build may make an error of a missing dependency.
      const findings = checkStore(view, { folder: this.#root }).filter(
        ({ code, severity }) => severity !== 'info' || code === 'dependency-missing',
      );
      const { fresh } = applyBaseline(area, findings, had);
      added.push(...fresh);
      const isOwn = ({ file }: Finding): boolean =>
        after.ownerOf(path.resolve(after.root, file))?.folder === this.#root;
      return { view, findings: findings.filter((each) => isOwn(each) && !fresh.includes(each)) };
    });
    const below = (file: string): string => relative(this.#root, path.resolve(this.#store.root, file));
    // The baseline is committed, so it does not tell where a folder outside the store is.
    const { module, theme } = draft.project;
    const usual = theme ? `app/design/${module}` : `app/code/${module.replace('_', '/')}`;
    const old = entriesFor(checked).map((each) =>
      each.file.startsWith('../') ? { ...each, file: `${usual}/${below(each.file)}` } : each,
    );
    return { old, added: added.map((each) => ({ ...each, file: below(each.file) })) };
  }

  /** Without their severities, as the checker weighs some faults differently in a built file. */
  #faultsIn(view: View): Entry[] {
    return remember(this.#faults, view.area, () =>
      checkStore(view, { folder: this.#root }).map((each) => ({
        ...entryFor(view.area, each),
        severity: undefined,
      })),
    );
  }

  #with(files: MemoryModule['files']): Store {
    const component = { name: this.#project.module, folder: this.#root, files };
    return this.#project.theme ? this.#store.withTheme(component) : this.#store.withModule(component);
  }

  #views(area: Area): View[] {
    return pageAreas(area).map((each) => viewOf(this.#before, each, this.#theme));
  }
}

function refuseOtherChains(before: View, after: View): void {
  const chainOf = (view: View, target: string): string =>
    (view.targets.get(target) ?? []).map(({ id, enabled }) => (enabled ? id : `${id} (off)`)).join(', ') ||
    'none';
  for (const target of [...before.targets.keys(), ...after.targets.keys()]) {
    const [old, changed] = [before, after].map((view) => chainOf(view, target));
    if (old === changed) continue;
    throw new BuildError({
      message: `The mixins on "${target}" would change from ${old} to ${changed}, so nothing was migrated.`,
      fix: 'Move the settings of requirejs-config.js into requirejs-config.ts by hand.',
    });
  }
}
