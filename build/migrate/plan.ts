import path from 'node:path';
import { applyBaseline, readBaseline, writeBaseline, type Entry, type Fault } from '../check/baseline.ts';
import { BASELINE_FILE, CONFIG_FILE, loadProject } from '../config/load.ts';
import type { Project } from '../config/project.ts';
import { Builder } from '../project/builder.ts';
import { BuildError } from '../shared/errors.ts';
import { isFile } from '../shared/paths.ts';
import { readText } from '../shared/text-file.ts';
import { textAt, type Component } from './component.ts';
import { mixinsIn, mixinsOf, planConfigs, type ConfigPlan } from './config/declarations.ts';
import { listsFor, restPathOf, writeConfig } from './config/index.ts';
import { addToLists } from './config/print.ts';
import { convert, findRequested, type Conversion } from './conversions.ts';
import { StoreBefore } from './in-store.ts';
import { avoidSources, refuseOverwrites } from './obstacles.ts';
import { placesIn } from './places.ts';
import { withHelper } from './script/helper.ts';
import { Stage } from './stage.ts';
import { DECLARATIONS_FILE, LOOSE_OPTIONS, makeTyped } from './types/index.ts';
import { laterFiles } from './types/later.ts';

export interface PlanOptions {
  /** Scripts to convert besides the mixins, by file or id. */
  scripts?: string[] | undefined;
  /** Converts every script. */
  all?: boolean | undefined;
  /** A Magento root. It tells where a helper is safe, and which faults the code has already. */
  store?: string | undefined;
  theme?: string | undefined;
}

export interface Plan {
  configs: ConfigPlan[];
  conversions: Conversion[];
  /** What to write, by path below the project. */
  files: Map<string, string>;
  /** There is a `requirejs-config.ts` that declares nothing, as `magemix init` leaves it. */
  replacesConfig: boolean;
  /** The faults that the code has already. */
  faults: (Entry & Fault)[];
}

/** Works out a migration, and tries it in a temporary folder. It changes nothing in the component. */
export async function planMigration(component: Component, options: PlanOptions): Promise<Plan> {
  const { project } = component;
  const existing = isFile(path.join(project.root, CONFIG_FILE)) ? await loadProject(project.root) : undefined;
  const amended = existing && declaresAnything(existing) ? existing : undefined;
  const configs = planConfigs(component, Boolean(amended));

  const declared = amended ? mixinsOf(amended) : [];
  const mixinIds = new Set([...configs, ...declared].flatMap((each) => each.mixinIds));
  const requested = findRequested(component, options.scripts ?? []);
  // In a project, a mixin that is still hand-written was left so, or is meant to be.
  const isWanted = (script: (typeof requested)[number]): boolean =>
    options.all || requested.includes(script) || (!amended && mixinIds.has(script.id));
  const store =
    options.store === undefined ? undefined : new StoreBefore(options.store, options.theme, project);
  const placeOf = placesIn(component, mixinIds, store);
  const conversions = convert(component, component.scripts.filter(isWanted), mixinIds, placeOf);
  avoidSources(component, existing, configs, conversions);
  const plan: Plan = {
    configs,
    conversions,
    files: new Map(),
    replacesConfig: existing !== amended,
    faults: [],
  };
  const isIdle = (): boolean => Boolean(existing) && replacedBy(plan).length === 0;
  if (isIdle()) return plan;

  if (store) useHelpers(plan, store);
  const stage = new Stage(LOOSE_OPTIONS);
  try {
    let declarations = textAt(project.root, DECLARATIONS_FILE) ?? '';
    const choices = (): string => conversions.map(({ reason, plain }) => (reason ? 0 : plain ? 1 : 2)).join();
    for (let tried; tried !== choices();) {
      while (!(await tryBuild(component, plan, stage, store, amended)));
      tried = choices();
      const later = await laterFiles(project, conversions, stage, Boolean(amended), options);
      declarations = makeTyped(conversions, stage, declarations, later);
    }
    for (const { source, code } of conversions.filter(({ reason }) => !reason)) plan.files.set(source, code);
    if (declarations) plan.files.set(DECLARATIONS_FILE, declarations);
    addBaseline(project.root, plan, stage);
  } finally {
    stage.remove();
  }
  if (isIdle()) plan.files.clear();
  else if (amended) amendConfig(amended, plan);
  return plan;
}

/** The hand-written files that the first build writes over. */
export function replacedBy({ configs, conversions }: Plan): string[] {
  return [...configs.filter(({ split }) => split), ...conversions.filter(({ reason }) => !reason)].map(
    (each) => each.path,
  );
}

function declaresAnything({
  mixins,
  disable,
  widgets,
  entries,
  loader,
  sequence,
  external,
  extends: bases = [],
}: Project): boolean {
  return [mixins, disable, widgets, entries, sequence, external, bases, ...Object.values(loader)].some(
    (each) => Object.values(each).some(Boolean),
  );
}

/** A baseline that is there already keeps its entries. */
function addBaseline(root: string, { faults, files }: Plan, stage: Stage): void {
  const file = path.join(root, BASELINE_FILE);
  const listed = isFile(file) ? readBaseline(file) : [];
  const lacking = Array.from(
    Map.groupBy(faults, ({ area }) => area),
    ([area, some]) => applyBaseline(area, some, listed).fresh,
  ).flat();
  if (lacking.length === 0) return;
  writeBaseline(path.join(stage.folder, BASELINE_FILE), [...listed, ...lacking]);
  files.set(BASELINE_FILE, textAt(stage.folder, BASELINE_FILE)!);
}

function useHelpers({ configs, conversions }: Plan, store: StoreBefore): void {
  const declared = mixinsIn(configs);
  for (const conversion of conversions.filter(({ reason }) => !reason)) {
    const mixin = declared.find(({ id, area }) => id === conversion.id && area === conversion.area);
    const mentions = configs.flatMap(({ mixinIds }) => mixinIds).filter((id) => id === conversion.id);
    if (!mixin || mentions.length > 1) continue;
    const [code, ...others] = store
      .shapesFor(mixin)
      .map((shape) => withHelper(conversion.code, mixin.target, shape));
    if (code && others.every((other) => other === code))
      Object.assign(conversion, { plain: conversion.code, code });
  }
}

/** Fills in the plan's files and faults. False if a script had to be given up, which calls for another try. */
async function tryBuild(
  component: Component,
  plan: Plan,
  stage: Stage,
  store: StoreBefore | undefined,
  amended: Project | undefined,
): Promise<boolean> {
  const live = plan.conversions.filter(({ reason }) => !reason);
  plan.files = new Map(live.map(({ source, code }) => [source, code]));
  for (const { area, split } of plan.configs)
    if (split?.rest !== undefined) plan.files.set(restPathOf(area), split.rest);
  const configs = amended
    ? mixinsOf(amended).filter(({ mixinIds }) => live.some(({ id }) => mixinIds.includes(id)))
    : plan.configs;
  plan.files.set(
    CONFIG_FILE,
    writeConfig(component, configs, live, (mixin) => store?.isMissing(mixin) ?? false),
  );
  stage.replace(plan.files);

  const isAt = (conversion: Conversion, file: string | undefined): boolean =>
    file === path.join(stage.folder, conversion.source);
  const isWhole = (): boolean => live.every(({ reason }) => !reason);
  try {
    const draft = await new Builder({ project: stage.folder, out: component.project.root }).draft();
    const pathsOf = (each: Conversion): string =>
      draft.compiled.linked.find(({ module }) => isAt(each, module.source.file))!.paths.join(' and ');
    const moved = live.filter((each) => pathsOf(each) !== each.path);
    // What a moved script imports moves with it, and may stay in place without it.
    const first = moved.filter(({ id }) => !moved.some(({ imports }) => imports.includes(id)));
    for (const each of first.length > 0 ? first : moved)
      each.reason = `A build would move it to ${pathsOf(each)}, as a script there imports it.`;
    if (!isWhole()) return false;
    // The stage has the whole of a new project, and only the new scripts of one that is there already.
    const part = amended ? replacedBy(plan) : undefined;
    const written = draft.files.filter((file) => !part || part.includes(file.path.replace(/\.map$/, '')));
    refuseOverwrites(component.project.root, written, replacedBy(plan));
    if (!store) return true;

    const { old, added } = store.compare(draft, part);
    plan.faults = old;
    for (const each of live) {
      const name = each.leaks?.find((leak) => added.some(({ subject }) => subject.includes(leak)));
      if (name)
        each.reason = `Other code needs the global that it makes with "this.${name}". Write "window.${name}".`;
    }
    if (!isWhole()) return false;
    for (const each of live) {
      const fault = added.find(({ file }) => file === each.path);
      if (fault) each.reason = `In TypeScript it would have a new fault: ${fault.message}`;
    }
    if (isWhole() && added.length > 0) {
      throw new BuildError(
        ...added.map((each) => ({ ...each, file: path.join(component.project.root, each.file) })),
        { message: 'The migration would cause these faults, so nothing was migrated.' },
      );
    }
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    for (const each of live) each.reason = error.problems.find(({ file }) => isAt(each, file))?.message;
    if (isWhole()) throw error;
  }
  return isWhole();
}

/** A project has its configuration, which only gains the new sources. */
function amendConfig(project: Project, plan: Plan): void {
  const live = plan.conversions.filter(({ reason }) => !reason);
  const lists = listsFor(project, live, new Set());
  const code = addToLists(readText(project.configFile), lists);
  if (code !== undefined) return void plan.files.set(CONFIG_FILE, code);
  throw new BuildError({
    file: project.configFile,
    message: 'The scripts cannot be added to this file, as "entries" or "external" is computed.',
    fix: 'Write both lists out in the call of defineConfig.',
  });
}
