import { aliasesIn, amdIdTest } from '../../compile/resolve/amd-ids.ts';
import type { Project } from '../../config/project.ts';
import { AREAS, areasMeet, type Area } from '../../shared/areas.ts';
import { moduleOf } from '../../shared/ids.ts';
import type { Component } from '../component.ts';
import type { Conversion } from '../conversions.ts';
import { isMixin, mixinsIn, type ConfigPlan, type DeclaredMixin } from './declarations.ts';
import { List, printConfig } from './print.ts';
import type { Setting } from './split.ts';

/** Where the part of an area's file goes that stays JavaScript. */
export function restPathOf(area: Area): string {
  return `src/requirejs-config.${area}.js`;
}

/** The `requirejs-config.ts` for these files and converted scripts. `isMissing` asks a store about a target. */
export function writeConfig(
  component: Component,
  plans: ConfigPlan[],
  converted: Conversion[],
  isMissing: (mixin: DeclaredMixin) => boolean,
): string {
  const { project } = component;
  const declared = mixinsIn(plans);
  const loader = plans.flatMap(({ area, split }) =>
    (split?.settings ?? []).filter((each) => !isMixin(each)).map((each) => ({ ...each, area })),
  );
  const isAlias = aliasTest(project, loader);

  const placed = new Set<Conversion>();
  const mixins = declared.map((mixin) => {
    const { id, target, area, enabled, comments } = mixin;
    // The area's own file hides the one in `base`.
    const served = [area, 'base']
      .map((each) => component.scripts.find((script) => script.id === id && script.area === each))
      .find(Boolean);
    const conversion = converted.find((each) => each.path === served?.path);
    if (conversion?.area === area) placed.add(conversion);
    const owner = moduleOf(target) ?? 'Magento_';
    const isForeign = !owner.startsWith('Magento_') && owner !== project.module;
    const value = {
      ...(conversion ? sourceOf(conversion) : { id }),
      target: conversion?.plain === undefined ? target : undefined,
      area: areaOf(project, area),
      optional: isForeign || isAlias(mixin) || isMissing(mixin) || undefined,
      enabled: enabled && undefined,
    };
    return { value, comments };
  });
  const { entries, external } = listsFor(project, converted, placed);

  const settings: [keys: string[], value: unknown][] = [
    [[project.theme ? 'theme' : 'module'], project.module],
    [['parent'], project.theme?.parent],
    [['mixins'], mixins.length > 0 && new List(mixins)],
    [['entries'], entries.length > 0 && entries],
    [['external'], external.length > 0 && external],
    ...plans.map(({ area, split }): [string[], unknown] => [
      ['extends', area],
      split?.rest !== undefined && `./${restPathOf(area)}`,
    ]),
  ];
  return printConfig(
    plans.flatMap(({ split }) => split?.comments ?? []),
    [
      ...settings.flatMap(([keys, value]) => (value ? { keys, value, comments: [] } : [])),
      ...loader.map((each) =>
        areaOf(project, each.area) ? { ...each, keys: ['areas', each.area, ...each.keys] } : each,
      ),
    ],
  );
}

/** What `entries` and `external` need for these scripts. Those in `placed` are built as mixins. */
export function listsFor(
  project: Project,
  converted: Conversion[],
  placed: Set<Conversion>,
): { entries: unknown[]; external: string[] } {
  const isAmdId = amdIdTest(project);
  const entries = converted
    .filter((each) => !placed.has(each))
    .map((each) => {
      const entry = { ...sourceOf(each), area: areaOf(project, each.area) };
      return entry.id || entry.area ? entry : entry.source;
    });
  return {
    entries,
    external: [...new Set(converted.flatMap(({ imports }) => imports))].filter((id) => !isAmdId(id)),
  };
}

function sourceOf({ source, id, needsId }: Conversion): { source: string; id: string | undefined } {
  return { source: `./${source}`, id: needsId ? id : undefined };
}

/** Missing where it is the default. */
function areaOf({ theme }: Project, area: Area): Area | undefined {
  return theme || area === 'frontend' ? undefined : area;
}

/** Magento never matches such a target, and the build takes one only if it is optional. */
function aliasTest(
  project: Project,
  loader: (Setting & { area: Area })[],
): (mixin: DeclaredMixin) => boolean {
  const empty = { ...project, loader: Object.fromEntries(AREAS.map((area) => [area, {}])) } as Project;
  return ({ target, area }) =>
    target.endsWith('.js') ||
    (aliasesIn(area, empty, String).get(target) ?? target) !== target ||
    loader.some(
      (each) =>
        areasMeet(each.area, area) && /^(map|paths)$/.test(each.keys[0]!) && each.keys.at(-1) === target,
    );
}
