import path from 'node:path';
import { areasMeet, type Area } from '../shared/areas.ts';
import { isFile } from '../shared/paths.ts';
import { formatKeyPath, type Fault, type KeyPath } from './faults.ts';
import type { Mixin, Source, UserConfig } from './index.ts';
import type { MixinEntry, Project } from './project.ts';

type Lists = Pick<Project, 'mixins' | 'disable' | 'widgets' | 'entries' | 'ids' | 'sequence'>;

const RELATIONS = ['replaces', 'appliedAfter', 'appliedBefore'] as const;

/** Fills in the defaults of a well-formed configuration's lists, and checks what needs no compiler. */
export function readLists(config: UserConfig, theme: Project['theme'], root: string, faults: Fault[]): Lists {
  const usualArea = theme?.area ?? 'frontend';
  const ids: Project['ids'] = {};
  const seen = new Map<string, { area: Area; name: string }[]>();

  function report(at: KeyPath, label: string | undefined, fault: string, fix?: string): void {
    faults.push({ at, message: `${formatKeyPath(at.slice(0, 2), label)} ${fault}`, fix });
  }

  function once(at: KeyPath, label: string, area: Area, ...identity: (string | undefined)[]): void {
    const key = [at[0], ...identity].join('\n');
    const earlier = seen.get(key) ?? [];
    const twin = earlier.find((other) => areasMeet(area, other.area));
    if (twin) report(at, label, `repeats ${twin.name}.`, 'Remove one of them.');
    seen.set(key, [...earlier, { area, name: formatKeyPath(at) }]);
  }

  function readArea(at: KeyPath, label: string | undefined, area: Area = usualArea): Area {
    if (!theme || area === theme.area) return area;
    report([...at, 'area'], label, `is for ${area}, but this is a theme for ${theme.area}.`, 'Remove area.');
    return theme.area;
  }

  function readSource(entry: string | Source, at: KeyPath): { source: string; area: Area } {
    const { source, id, area }: Source = typeof entry === 'string' ? { source: entry } : entry;
    const file = path.resolve(root, source.replaceAll('\\', '/'));
    if (!isFile(file)) {
      const stem = source.replace(/\.js$/, '');
      const fix = isFile(path.resolve(root, `${stem}.ts`))
        ? `Did you mean ${stem}.ts?`
        : 'Give the path from the folder of requirejs-config.ts.';
      report([...at, 'source'], source, 'names a file that does not exist.', fix);
    }
    const fault = id && faultInOwnId(id, theme ? undefined : config.module);
    if (fault) report([...at, 'id'], source, `cannot have the id ${id}: ${fault}`);
    else if (id && (ids[file] ??= id) !== id) {
      const fix = 'Give it one id. For a second, add a file that exports it again.';
      report([...at, 'id'], source, `has the id ${id} here, and ${ids[file]} above.`, fix);
    }
    return { source: file, area: readArea(at, source, area) };
  }

  function readMixin(mixin: Mixin, index: number): MixinEntry {
    const at = ['mixins', index];
    const { id, optional = false, replaces = [], appliedAfter = [], appliedBefore = [] } = mixin;
    const label = mixin.source ?? id;
    const targets = [mixin.target ?? []].flat();
    const { source, area } =
      mixin.source === undefined ? { area: readArea(at, label, mixin.area) } : readSource(mixin, at);
    const twice = targets.find((target, position) => targets.indexOf(target) < position);
    if (!label)
      report(at, label, 'has no source.', 'Give source, or the id and target of a hand-written file.');
    else if (!source && !targets.length)
      report(at, label, 'has no target.', 'A hand-written mixin must state it.');
    else if (twice) report([...at, 'target'], label, `has the target ${twice} twice.`, 'Keep one.');
    else once(at, label, area, source ?? id, ...targets);

    const relationOf = new Map<string, string>();
    for (const relation of RELATIONS) {
      mixin[relation]?.forEach((other, position) => {
        const earlier = relationOf.get(other);
        const where = earlier === relation ? `twice in ${relation}` : `in both ${earlier} and ${relation}`;
        if (earlier) report([...at, relation, position], label, `has ${other} ${where}.`, 'Keep one.');
        relationOf.set(other, relation);
      });
    }
    return {
      ...(source ? { source } : { id }),
      targets,
      optional,
      ...(mixin.enabled === false && { isOff: true }),
      area,
      replaces: [...replaces],
      appliedAfter: [...appliedAfter],
      appliedBefore: [...appliedBefore],
    };
  }

  return {
    mixins: (config.mixins ?? []).map(readMixin),
    disable: (config.disable ?? []).map(({ target, mixin, area: given }, index) => {
      const area = readArea(['disable', index], mixin, given);
      once(['disable', index], mixin, area, target, mixin);
      return { target, mixin, area };
    }),
    widgets: Object.entries(config.widgets ?? {}).map(([name, entry]) => {
      const widget = { name, ...readSource(entry, ['widgets', name]) };
      const maps = [config.areas?.[widget.area]?.map, widget.area === usualArea ? config.map : undefined];
      if (maps.some((map) => Object.hasOwn(map?.['*'] ?? {}, name))) {
        report(['widgets', name], undefined, 'is also a key of map["*"].', 'Keep one.');
      }
      return widget;
    }),
    entries: (config.entries ?? []).map((entry, index) => {
      const { source, area } = readSource(entry, ['entries', index]);
      once(['entries', index], typeof entry === 'string' ? entry : entry.source, area, source);
      return { source, area };
    }),
    ids,
    sequence: (config.sequence ?? []).map((name, index) => {
      if (name === config.module) report(['sequence', index], name, 'is this module itself.', 'Remove it.');
      once(['sequence', index], name, 'base', name);
      return name;
    }),
  };
}

/** Why a source cannot be built under an id, as a sentence. A theme can serve any module's ids. */
function faultInOwnId(id: string, module: string | undefined): string | undefined {
  if (module && !id.startsWith(`${module}/`))
    return `a module serves only the ids that start with ${module}/.`;
  const character = /[#?%]/.exec(id)?.[0];
  return character && `RequireJS cannot load a file with "${character}" in its name.`;
}
