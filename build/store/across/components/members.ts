import { remember } from '../../../shared/collections.ts';
import { resolveKnockout } from '../../configuration/fallback/index.ts';
import { lineIn } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { isTemplateSetting } from '../../one-file/ids/index.ts';
import { shapesOf, type Member, type Shape } from '../shapes/index.ts';
import type { Component, ComponentTemplate, Setting } from './model.ts';
import { textIn } from './settings.ts';

/** The keys of these settings become members. */
const TABLES = ['imports', 'links', 'modules', 'tracks', 'statefull'];
/** What Magento's layout script gives to each node. */
const FROM_LAYOUT = [
  'name',
  'index',
  'dataScope',
  'parentName',
  'parentScope',
  'provider',
  'extendProvider',
  'deps',
  'component',
  'componentType',
  'initChildCount',
  'childTemplate',
];

/** Its class with all mixins applied. Missing if its script cannot be seen to export a component. */
export function shapeOfComponent(view: View, { id }: Component): Shape | undefined {
  return id ? shapeOfClass(view, id) : undefined;
}

const shapeOfClass = perView((view, id) => {
  const shape = shapesOf(view).of(id, 'all');
  return shape.kind === 'component' ? shape : undefined;
});

/** A member of a component, by its class or by its page. It is `maybe` where not all members can be seen. */
export function memberOf(view: View, component: Component, name: string): Member | 'maybe' | undefined {
  const shape = shapeOfComponent(view, component);
  const given = givenMembersOf(component).get(name);
  const member = shape?.members.get(name);
  if (member) return member;
  if (given) return { file: given.file, line: lineIn(view, given.file, given.start), type: 'unknown' };
  if (FROM_LAYOUT.includes(name) || fromAbsentBase(shape).includes(name)) return { type: 'unknown' };
  const isOpen = component.isOpen || TABLES.some((table) => component.settings.get(table)?.isOpen);
  return isOpen || !(shape?.isComplete || shape?.absentBase) ? 'maybe' : undefined;
}

export function memberNamesOf(view: View, component: Component): string[] {
  const shape = shapeOfComponent(view, component);
  const own = [...(shape?.members.keys() ?? []), ...fromAbsentBase(shape)];
  return [...new Set([...own, ...givenMembersOf(component).keys(), ...FROM_LAYOUT])];
}

/** What a class gets from Magento's own, in a store that lacks those. */
function fromAbsentBase(shape: Shape | undefined): string[] {
  const defaults = 'containers ns regions registerNodes source storageConfig template'.split(' ');
  return shape?.absentBase ? [...shape.absentBase.methods, ...defaults] : [];
}

const givenMembers = new WeakMap<Component['settings'], Map<string, Setting>>();

/** A key such as `a.b` makes the member `a`. */
function givenMembersOf({ settings }: Component): Map<string, Setting> {
  return remember(givenMembers, settings, () => {
    const entries = [...TABLES.flatMap((table) => [...(settings.get(table)?.items ?? [])]), ...settings];
    return new Map(entries.map(([path, setting]) => [path.split('.')[0]!, setting]));
  });
}

/** The text that the page gives to a setting, or else the default of the class. */
export function settingText(view: View, component: Component, name: string): string | undefined {
  const given = component.settings.get(name);
  const value = given ? textIn(given) : shapeOfComponent(view, component)?.settings.get(name)?.value;
  return typeof value === 'string' ? value : undefined;
}

/** The templates that a component's settings name. Not all of them need be rendered. */
export function templatesOfComponent(view: View, component: Component): ComponentTemplate[] {
  const defaults = shapeOfComponent(view, component)?.settings.keys() ?? [];
  return [...new Set([...component.settings.keys(), ...defaults])]
    .filter(isTemplateSetting)
    .flatMap((setting) => {
      const name = settingText(view, component, setting);
      return name && !name.includes('${') ? { setting, name, file: resolveKnockout(view, name).file } : [];
    });
}

/** A node for a class that no tree has, as when PHP makes its nodes. What it is given is not known. */
export const componentOfClass: (view: View, id: string) => Component = perView((view, id) => ({
  name: id,
  key: id,
  id,
  via: 'script',
  block: undefined,
  declared: { file: view.resolve(id).file ?? '', start: 0, end: 0 },
  settings: new Map(),
  isOpen: false,
  parent: undefined,
  children: [],
}));
