import { areasMeet, type Area } from '../shared/areas.ts';
import { moduleOf } from '../shared/ids.ts';
import { nearest } from '../shared/nearest.ts';
import { relative } from '../shared/paths.ts';
import { formatKeyPath, type Fault, type Faults, type KeyPath } from './faults.ts';
import type { CompiledSources, MixinEntry, Project } from './project.ts';

/** One of the project's mixins on one of its targets, once the compiler has found those and its id. */
export interface OwnMixin {
  id: string;
  target: string;
  /** Its place in `mixins`. */
  index: number;
  entry: MixinEntry;
}

/** A place where the configuration names a mixin by its id. */
export interface Mention {
  id: string;
  target: string;
  area: Area;
  relation: 'replaces' | 'disable' | 'appliedAfter' | 'appliedBefore';
  at: KeyPath;
  /** Absent for `disable`. */
  by?: OwnMixin;
}

export function ownMixins(project: Project, sources: CompiledSources): OwnMixin[] {
  return project.mixins.flatMap((entry, index) => {
    const id = entry.id ?? sources.idOf(entry.source!);
    return (entry.id ? entry.targets : sources.targetsOf(entry)).map((target) => ({
      id,
      target,
      index,
      entry,
    }));
  });
}

export function mentionsIn(project: Project, mixins: OwnMixin[]): Mention[] {
  const mentions: Mention[] = [];
  const targetsOf = Map.groupBy(mixins, ({ entry }) => entry);
  for (const by of mixins) {
    for (const relation of ['replaces', 'appliedAfter', 'appliedBefore'] as const) {
      by.entry[relation].forEach((id, position) => {
        // Of several targets, it speaks of those that the other mixin has too.
        const shared = mixins.filter(
          (each) => each.id === id && targetsOf.get(by.entry)!.some(({ target }) => target === each.target),
        );
        if (shared.length && !shared.some(({ target }) => target === by.target)) return;
        const at = ['mixins', by.index, relation, position];
        mentions.push({ id, target: by.target, area: by.entry.area, relation, at, by });
      });
    }
  }
  project.disable.forEach(({ target, mixin, area }, index) => {
    mentions.push({ id: mixin, target, area, relation: 'disable', at: ['disable', index] });
  });
  return mentions;
}

export function turnsOff({ relation }: Mention): boolean {
  return relation === 'replaces' || relation === 'disable';
}

/** As in `mixins[2] (./src/x.ts)`. */
export function nameMixin({ id, index, entry }: OwnMixin, root: string): string {
  const source = entry.source && relative(root, entry.source);
  return formatKeyPath(['mixins', index], source ? source.replace(/^(?!\.\.\/)/, './') : id);
}

/** Finds the contradictions that show only once ids and targets are known. */
export function checkMixins(project: Project, mixins: OwnMixin[], mentions: Mention[], faults: Faults): void {
  const name = (mixin: OwnMixin): string => nameMixin(mixin, project.root);
  const byId = Map.groupBy(mixins, ({ id }) => id);

  for (const mixin of mixins) {
    const { id, target, index, entry } = mixin;
    const twin = byId
      .get(id)!
      .find((other) => other.target === target && areasMeet(other.entry.area, entry.area))!;
    if (twin !== mixin) {
      const message = `${name(mixin)} repeats ${name(twin)} on ${target}.`;
      faults.errors.push({ at: ['mixins', index], message, fix: 'Remove one of them.' });
    } else if (id === target) {
      faults.errors.push({ at: ['mixins', index], message: `${name(mixin)} is its own target.` });
    }
  }

  for (const mention of mentions) {
    const { id, target, area, relation, at, by } = mention;
    const report = (list: Fault[], fault: string, fix: string): void => {
      const subject = by ? `${name(by)} has ${id} in ${relation}, but` : `${formatKeyPath(at, id)}:`;
      list.push({ at, message: `${subject} ${fault}`, fix });
    };
    const own = byId.get(id);
    const onTarget = own?.filter((other) => other.target === target) ?? [];
    const met = onTarget.filter((other) => areasMeet(other.entry.area, area));
    const lost = turnsOff(mention) && met.find((other) => area === 'base' || area === other.entry.area);

    if (id === by?.id) {
      report(faults.errors, 'that is its own id.', 'Remove it.');
    } else if (id === target) {
      report(faults.errors, 'that is the target, not a mixin on it.', "Give the mixin's id.");
    } else if (lost) {
      report(faults.errors, `that is ${name(lost)}, which would then never apply.`, 'Remove one of the two.');
    } else if (own && onTarget.length === 0) {
      report(
        faults.errors,
        `that mixin is on ${own[0]!.target}, not ${target}.`,
        'Name one on the same target.',
      );
    } else if (own && met.length === 0) {
      const fault = `that mixin is in ${onTarget[0]!.entry.area}, which never loads with ${area}.`;
      report(faults.errors, fault, 'Change an area, or remove it.');
    } else if (!own && moduleOf(id) === project.module) {
      const meant = nearest(id, byId.keys());
      const fix = meant ? `Did you mean ${meant}?` : 'List it under mixins, or remove it.';
      // A theme or another module may have turned on a file of ours.
      report(turnsOff(mention) ? faults.warnings : faults.errors, 'this project lists no such mixin.', fix);
    } else if (!own && !project.theme && !moduleOf(id) && relation !== 'appliedBefore') {
      const fault = 'the id has no Vendor_Module prefix, so its module cannot be made to load first.';
      const fix =
        "Make sure that sequence lists the module that declares it. A theme's mixin is out of a module's reach.";
      report(faults.warnings, fault, fix);
    }
  }
}
