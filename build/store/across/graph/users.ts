import { isFunction } from '../../../js/walk.ts';
import { remember } from '../../../shared/collections.ts';
import { scriptsOf, templatesOf } from '../../configuration/fallback/index.ts';
import { perView, type View } from '../../model.ts';
import { idsIn } from '../../one-file/ids/index.ts';
import { readAmd } from '../../one-file/scripts/index.ts';
import { dependenciesOf } from './links.ts';

/** A script or template that loads a target. */
export interface User {
  name: string;
  /** `effect` loads it and ignores its value. `init` is `data-mage-init` or `x-magento-init`. */
  how: 'value' | 'effect' | 'init';
  /** The id that a template asks for. */
  as?: string;
}

/** It reads every script and template, so it is only asked once there is something to report. */
export const usersOf: (view: View, target: string) => User[] = perView((view, target) => {
  const names = namesOf(view, target);
  return [
    ...[...new Set(dependentsOf(view, target))].flatMap((file) =>
      inScript(view, view.idOf(file)!, file, target),
    ),
    ...[...templatesOf(view)].flatMap(([name, file]) => inTemplate(view, name, file, names)),
  ];
});

/** The files of the scripts that list a module in their `define`. */
export function dependentsOf(view: View, target: string): string[] {
  return dependentsByPath(view).get(target) ?? [];
}

const dependentsByPath = perView((view) => {
  const dependents = new Map<string, string[]>();
  for (const [id, file] of scriptsOf(view)) {
    for (const path of pathsAwaitedBy(view, id)) remember(dependents, path, () => []).push(file);
  }
  return dependents;
});

const pathsAwaitedBy = perView((view, id) =>
  dependenciesOf(view, { id, file: scriptsOf(view).get(id) }).map(({ to }) => to.path),
);

/** A module's path, and its aliases. */
export function namesOf(view: View, target: string): string[] {
  return [...new Set([target, ...(aliasesByPath(view).get(target) ?? [])])];
}

const aliasesByPath = perView((view) =>
  Map.groupBy(
    Object.keys({ ...view.config.map?.['*'], ...view.config.paths }),
    (alias) => view.resolve(alias).path,
  ),
);

function inScript(view: View, name: string, file: string, target: string): User[] {
  const amd = readAmd(view.store, file);
  const factory = amd.define?.factory;
  return (amd.define?.dependencies ?? []).flatMap(({ id, index }): User[] => {
    const { plugin, path } = view.resolve(id, name);
    if (index === undefined || plugin || path !== target) return [];
    const parameter = isFunction(factory) ? factory.params[index] : undefined;
    const isUsed = parameter && amd.script.variableOf(parameter)?.references.length !== 0;
    return [{ name, how: isUsed ? 'value' : 'effect' }];
  });
}

function inTemplate(view: View, name: string, file: string, ids: string[]): User[] {
  return idsIn(view, file).flatMap(({ id, kind, isUsed }): User | [] => {
    if (!ids.includes(id)) return [];
    if (kind === 'init') return { name, how: kind, as: id };
    return kind === 'require' ? { name, how: isUsed ? 'value' : 'effect' } : [];
  });
}
