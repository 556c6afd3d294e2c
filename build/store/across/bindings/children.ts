import type { View } from '../../model.ts';
import {
  componentOfClass,
  componentsNamed,
  pagesWith,
  rootOf,
  settingText,
  textIn,
  type Component,
} from '../components/index.ts';
import { EVERY_PAGE, pagesOf } from '../graph/index.ts';
import { classSettingOf } from './class-settings.ts';
import { UNKNOWN, type ComponentValue, type Value } from './model.ts';

/** Stands for a component that cannot be seen, such as a child that PHP adds. */
export function someComponent(view: View): ComponentValue {
  return { kind: 'component', component: componentOfClass(view, 'uiComponent'), doubt: 'some' };
}

export function childNamed({ children }: Component, key: string | undefined): Value {
  const component = children.find((each) => each.key === key && each.id);
  return component ? { kind: 'component', component } : UNKNOWN;
}

/** The component that a key of `modules` gives, if it is in the same tree. */
export function moduleOf(view: View, owner: Component, key: string): Value {
  const tables = [owner.settings.get('modules'), classSettingOf(view, owner.id!, 'modules').initial];
  const written = tables.map((table) => textIn(table?.items.get(key))).find(Boolean);
  const own: Record<string, string | undefined> = { name: owner.name, parentName: owner.parent?.name };
  const name = written?.replace(
    /\$\{\s*\$\.(\w+)\s*\}/g,
    (whole, setting: string) => own[setting] ?? settingText(view, owner, setting) ?? whole,
  );
  const component = componentsNamed(view, name ?? '').find((each) => rootOf(each) === rootOf(owner));
  return component?.id ? { kind: 'component', component } : UNKNOWN;
}

/** Whether a child is in one of these regions. Missing if its region or one of those cannot be seen. */
export function isInRegions(view: View, child: Component, regions: Value[]): boolean | undefined {
  const area = settingText(view, child, 'displayArea');
  if (area === undefined || area.includes('${'))
    return area || child.isOpen || child.settings.has('displayArea') ? undefined : false;
  const answers = regions.map((each) => {
    if (each.kind === 'missing') return false;
    const name = each.kind === 'setting' ? textIn(each.setting) : undefined;
    // A script that makes a child also picks its region.
    if (each.kind !== 'setting' || name === undefined) return child.via === 'script' || undefined;
    return each.isStart ? area.startsWith(name) : area === name;
  });
  return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
}

/** The components that a `scope` in this file may get by a name, as several pages may each have one. */
export function scopedBy(view: View, file: string, name: string, owner?: Component): ComponentValue[] {
  const named = componentsNamed(view, name).filter(({ id }) => id);
  const pages = (): string[] => pagesOf(view, file);
  const sharesPage = (component: Component): boolean => {
    const [own, other] = [pages(), pagesWith(view, component)];
    return [...own, ...other].includes(EVERY_PAGE) || own.some((page) => other.includes(page));
  };
  const tests: ((component: Component) => boolean)[] = [
    (each) => rootOf(each) === (owner && rootOf(owner)),
    (each) => each.via === 'init' && rootOf(each).declared.file === file,
    sharesPage,
  ];
  for (const test of tests) {
    const found = named.filter(test);
    if (found.length) return found.map((component) => ({ kind: 'component', component }));
  }
  return named.map((component) => ({ kind: 'component', component, doubt: 'presumed' }));
}
