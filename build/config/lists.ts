import path from 'node:path';
import { areasMeet, type Area } from '../shared/areas.ts';
import { isFile } from '../shared/paths.ts';
import { formatKeyPath, type Fault, type KeyPath } from './faults.ts';
import type { Mixin, Source, UserConfig } from './index.ts';
import type { MixinEntry, Project } from './project.ts';

type Lists = Pick<Project, 'mixins' | 'disable' | 'widgets' | 'entries' | 'sequence'>;

const RELATIONS = ['replaces', 'appliedAfter', 'appliedBefore'] as const;

/** Fills in the defaults of a well-formed configuration's lists, and checks what needs no compiler. */
export function readLists(config: UserConfig, root: string, faults: Fault[]): Lists {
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

  function readSource(entry: string | Source, at: KeyPath): { source: string; area: Area } {
    const { source, area = 'frontend' } = typeof entry === 'string' ? { source: entry } : entry;
    const file = path.resolve(root, source.replaceAll('\\', '/'));
    if (!isFile(file)) {
      const stem = source.replace(/\.js$/, '');
      const fix = isFile(path.resolve(root, `${stem}.ts`))
        ? `Did you mean ${stem}.ts?`
        : 'Give the path from the folder of requirejs-config.ts.';
      report([...at, 'source'], source, 'names a file that does not exist.', fix);
    }
    return { source: file, area };
  }

  function readMixin(mixin: Mixin, index: number): MixinEntry {
    const at = ['mixins', index];
    const { id, target, area = 'frontend', replaces = [], appliedAfter = [], appliedBefore = [] } = mixin;
    const label = mixin.source ?? id;
    const source = mixin.source && readSource(mixin.source, at).source;
    if (!label)
      report(at, label, 'has no source.', 'Give source, or the id and target of a hand-written file.');
    else if (source && id)
      report(at, label, 'has both source and id.', 'A source gets its id from its path.');
    else if (id && !target) report(at, label, 'has no target.', 'A hand-written mixin must state it.');
    else once(at, label, area, source ?? id, target);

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
      ...(target && { target }),
      area,
      replaces: [...replaces],
      appliedAfter: [...appliedAfter],
      appliedBefore: [...appliedBefore],
    };
  }

  return {
    mixins: (config.mixins ?? []).map(readMixin),
    disable: (config.disable ?? []).map(({ target, mixin, area = 'frontend' }, index) => {
      once(['disable', index], mixin, area, target, mixin);
      return { target, mixin, area };
    }),
    widgets: Object.entries(config.widgets ?? {}).map(([name, entry]) => {
      const widget = { name, ...readSource(entry, ['widgets', name]) };
      const maps = [config.areas?.[widget.area]?.map, widget.area === 'frontend' ? config.map : undefined];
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
    sequence: (config.sequence ?? []).map((name, index) => {
      if (name === config.module) report(['sequence', index], name, 'is this module itself.', 'Remove it.');
      once(['sequence', index], name, 'base', name);
      return name;
    }),
  };
}
