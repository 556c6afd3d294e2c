import { isFunction } from '../../js/walk.ts';
import { readAmd } from '../amd.ts';
import { perView, type View } from '../model.ts';
import { startsIn } from '../views/starts.ts';
import { templatesOf } from '../views/templates.ts';
import { scriptsOf, textOf } from './scripts.ts';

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
  const aliases = Object.keys({ ...view.config.map?.['*'], ...view.config.paths });
  const names = [target, ...aliases.filter((alias) => view.resolve(alias).path === target)];
  // By the last part alone, as an id may be relative.
  const mention = new RegExp(`['"/](?:${anyOf(names.map((name) => name.split('/').at(-1)!))})['"]`);
  const mentions = ([, file]: [string, string]): boolean => mention.test(textOf(view, file));
  return [
    ...[...scriptsOf(view)].filter(mentions).flatMap(([id, file]) => inScript(view, id, file, target)),
    ...[...templatesOf(view)].filter(mentions).flatMap(([name, file]) => inTemplate(view, name, file, names)),
  ];
});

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
  return startsIn(view, file).flatMap(({ id, how, isUsed }): User | [] => {
    if (!ids.includes(id)) return [];
    if (how === 'init') return { name, how, as: id };
    return how === 'require' ? { name, how: isUsed ? 'value' : 'effect' } : [];
  });
}

function anyOf(texts: string[]): string {
  return texts.map((text) => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')).join('|');
}
