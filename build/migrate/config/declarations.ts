import { lstatSync } from 'node:fs';
import { CONFIG_FILE } from '../../config/load.ts';
import type { Project } from '../../config/project.ts';
import { faultsInShape } from '../../config/schema.ts';
import { areasMeet, type Area } from '../../shared/areas.ts';
import { parseScript } from '../../js/script.ts';
import path from 'node:path';
import { GENERATED_MARK } from '../../shared/output-file.ts';
import { decode, encodingOf, readBytes } from '../../shared/text-file.ts';
import type { Component } from '../component.ts';
import { mixinIdsIn, splitConfig, type Setting, type Split } from './split.ts';

/** A hand-written `requirejs-config.js`, and what becomes of it. */
export interface ConfigPlan {
  path: string;
  area: Area;
  /** Missing for a file that stays where it is. */
  split: Split | undefined;
  /** Why it stays. */
  reason: string | undefined;
  /** What it may name as mixins. */
  mixinIds: string[];
}

export interface DeclaredMixin {
  target: string;
  id: string;
  area: Area;
  enabled: boolean;
  comments: string[];
}

/** `isDeclared` is for a project whose `requirejs-config.ts` has settings already. */
export function planConfigs({ project, configs }: Component, isDeclared: boolean): ConfigPlan[] {
  const plans: ConfigPlan[] = [];
  for (const { path: file, area, module } of configs) {
    const bytes = readBytes(path.join(project.root, file));
    const code = decode(bytes).replace(/\r\n?/g, '\n');
    if (code.startsWith(GENERATED_MARK)) continue;

    const script = parseScript(code);
    const reason = [
      script.error && `It is not valid JavaScript: ${script.error.message}.`,
      encodingOf(bytes).startsWith('utf-16') && 'It is UTF-16, which Magento cannot use. Save it as UTF-8.',
      lstatSync(path.join(project.root, file)).isSymbolicLink() &&
        'It is a link. To migrate it, put a copy of the file in its place.',
      module && `Magento merges it only while ${module} is enabled, and before the theme's own file.`,
      isDeclared && 'requirejs-config.ts has settings already. Move these into it by hand.',
    ].find((each) => typeof each === 'string');
    const earlier = mixinsIn(plans).filter((mixin) => areasMeet(mixin.area, area));
    const split = reason ? undefined : splitConfig(script, (setting) => faultIn(setting, earlier));
    plans.push({ path: file, area, split, reason, mixinIds: mixinIdsIn(script) });
  }
  return plans;
}

/** Each mixin that a project lists by its id, as if a file had just that. A trial build needs them to find their faults. */
export function mixinsOf({ mixins }: Project): ConfigPlan[] {
  return mixins.flatMap(({ id, targets, area, isOff }) => {
    if (id === undefined) return [];
    const settings = targets.map((target) => ({
      keys: ['config', 'mixins', target, id],
      value: !isOff,
      comments: [],
    }));
    const split = { settings, rest: undefined, reasons: [], comments: [] };
    return { path: CONFIG_FILE, area, split, reason: undefined, mixinIds: [id] };
  });
}

/** The mixins that move to `requirejs-config.ts`, in the order in which they apply. */
export function mixinsIn(plans: ConfigPlan[]): DeclaredMixin[] {
  return plans.flatMap(({ area, split }) =>
    (split?.settings ?? []).filter(isMixin).map(({ keys, value, comments }) => ({
      target: keys[2]!,
      id: keys[3]!,
      area,
      enabled: value,
      comments,
    })),
  );
}

export function isMixin({ keys }: Setting): boolean {
  return keys[0] === 'config' && keys[1] === 'mixins';
}

function faultIn(setting: Setting, earlier: DeclaredMixin[]): string | undefined {
  const { keys, value } = setting;
  if (!/^(map|paths|shim|deps|config)$/.test(keys[0]!)) return 'has no key in requirejs-config.ts';
  const [, , target, id] = keys;
  if (isMixin(setting)) {
    if (typeof value !== 'boolean' || id === undefined) return 'is not a table of true and false';
    if (earlier.some((each) => each.target === target && each.id === id)) return 'is in the base file too';
    if (id === target) return 'is its own target';
  }
  const config = isMixin(setting)
    ? { mixins: [{ id, target, optional: true }] }
    : keys.reduceRight((inner, key) => ({ [key]: inner }), value);
  const isSound =
    faultsInShape({ module: 'A_B', ...config }).length === 0 &&
    !JSON.stringify(config).includes('"constructor":');
  return isSound ? undefined : 'has a form that requirejs-config.ts refuses';
}
