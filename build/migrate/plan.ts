import path from 'node:path';
import type { Entry } from '../check/baseline.ts';
import { CONFIG_FILE, loadProject } from '../config/load.ts';
import type { Project } from '../config/project.ts';
import { Builder } from '../project/builder.ts';
import { BuildError } from '../shared/errors.ts';
import { isFile } from '../shared/paths.ts';
import { readText } from '../shared/text-file.ts';
import type { Component } from './component.ts';
import { mixinsIn, planConfigs, type ConfigPlan } from './config/declarations.ts';
import { listsFor, restPathOf, writeConfig } from './config/index.ts';
import { addToLists } from './config/print.ts';
import { convert, findRequested, type Conversion } from './conversions.ts';
import { StoreBefore } from './in-store.ts';
import { withHelper } from './script/helper.ts';
import { Stage } from './stage.ts';
import { DECLARATIONS_FILE, LOOSE_OPTIONS, makeTyped } from './types/index.ts';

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
  /** What to write, by path below the project. The configuration is last. */
  files: Map<string, string>;
  /** There is a `requirejs-config.ts` that declares nothing, as `magemix init` leaves it. */
  replacesConfig: boolean;
  /** The faults that the code has already. */
  faults: Entry[];
}

/** Works out a migration, and tries it in a temporary folder. It changes nothing in the component. */
export async function planMigration(component: Component, options: PlanOptions): Promise<Plan> {
  const { project } = component;
  const existing = isFile(path.join(project.root, CONFIG_FILE)) ? await loadProject(project.root) : undefined;
  const amended = existing && declaresAnything(existing) ? existing : undefined;
  const configs = planConfigs(component, Boolean(amended));

  // In a project, a mixin that is still hand-written was left so, or is meant to be.
  const mixinIds = new Set(configs.flatMap((each) => each.mixinIds));
  const requested = findRequested(component, options.scripts ?? []);
  const isWanted = (script: (typeof requested)[number]): boolean =>
    options.all || requested.includes(script) || (!amended && mixinIds.has(script.id));
  const conversions = convert(component, component.scripts.filter(isWanted), mixinIds);
  const plan: Plan = {
    configs,
    conversions,
    files: new Map(),
    replacesConfig: existing !== amended,
    faults: [],
  };
  const isIdle = (): boolean =>
    Boolean(existing) && conversions.every(({ reason }) => reason) && !configs.some(({ split }) => split);
  if (isIdle()) return plan;

  const store =
    options.store === undefined ? undefined : new StoreBefore(options.store, options.theme, project);
  if (store) useHelpers(plan, store);
  const stage = new Stage(LOOSE_OPTIONS);
  try {
    const declarations = makeTyped(conversions, stage, textAt(project, DECLARATIONS_FILE) ?? '');
    for (const each of conversions.filter(({ reason }) => !reason)) {
      if ((textAt(project, each.source) ?? each.code) !== each.code)
        each.reason = `${each.source} is another file.`;
    }
    while (!(await tryBuild(component, plan, declarations, stage, amended ? undefined : store)));
  } finally {
    stage.remove();
  }
  if (isIdle()) plan.files.clear();
  else if (amended) amendConfig(amended, plan);
  return plan;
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

function textAt({ root }: Project, name: string): string | undefined {
  return isFile(path.join(root, name)) ? readText(path.join(root, name)) : undefined;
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
  declarations: string,
  stage: Stage,
  store: StoreBefore | undefined,
): Promise<boolean> {
  const live = plan.conversions.filter(({ reason }) => !reason);
  plan.files = new Map(live.map(({ source, code }) => [source, code]));
  for (const { area, split } of plan.configs)
    if (split?.rest !== undefined) plan.files.set(restPathOf(area), split.rest);
  if (declarations) plan.files.set(DECLARATIONS_FILE, declarations);
  plan.files.set(
    CONFIG_FILE,
    writeConfig(component, plan.configs, live, (mixin) => store?.isMissing(mixin) ?? false),
  );
  stage.replace(plan.files);

  const isAt = (conversion: Conversion, file: string | undefined): boolean =>
    file === path.join(stage.folder, conversion.source);
  const isWhole = (): boolean => live.every(({ reason }) => !reason);
  try {
    const draft = await new Builder({ project: stage.folder, out: component.project.root }).draft();
    for (const each of live) {
      const { paths } = draft.compiled.linked.find(({ module }) => isAt(each, module.source.file))!;
      if (paths.join() !== each.path)
        each.reason = `A build would move it to ${paths.join(' and ')}, as a script there imports it.`;
    }
    if (!isWhole() || !store) return isWhole();

    const { old, added } = store.compare(draft);
    plan.faults = old;
    for (const each of live) {
      const fault = added.find(({ file }) => file === each.path);
      if (fault) each.reason = `In TypeScript it would have a new fault: ${fault.message}`;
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
