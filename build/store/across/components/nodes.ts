import { oncePer } from '../../../shared/tracking.ts';
import type { View } from '../../model.ts';
import type { Component, Setting } from './model.ts';
import { mergeSettings, textIn } from './settings.ts';

/** What the nodes of one tree have in common. */
export interface Origin extends Pick<Component, 'via' | 'block'> {
  /** The defaults of each `type` of node. */
  types?: Setting | undefined;
  /** The children that scripts give to a node. */
  addedTo(component: Component): Setting[];
}

/** The components that Magento's layout script makes of a table of nodes. */
export function componentsFrom(nodes: Setting | undefined, origin: Origin, parent?: Component): Component[] {
  return [...(nodes?.items ?? [])].flatMap(([key, node]) => componentFrom(key, node, origin, parent) ?? []);
}

function componentFrom(
  key: string,
  node: Setting,
  origin: Origin,
  parent: Component | undefined,
): Component | undefined {
  // A string in the place of a node is the name of a component that is declared elsewhere.
  if (node.value !== undefined) return undefined;
  const type = textIn(node.items.get('type')) ?? textIn(parent?.settings.get('childType'));
  const defaults = [...defaultsOf(origin.types, type), parent?.settings.get('childDefaults') ?? []].flat();
  const merged = [...defaults, node].reduce(mergeSettings);
  const config = merged.items.get('config');
  const settings = new Map([...merged.items, ...(config?.items ?? [])]);
  if (settings.get('componentDisabled')?.value === true) return undefined;
  settings.delete('config');
  settings.delete('children');

  const script = settings.get('component');
  const { file, start, end } = node.items.get('component') ?? node;
  const component: Component = {
    name: parent ? `${parent.name}.${key}` : key,
    key,
    id: textIn(script) || undefined,
    via: origin.via,
    block: origin.block,
    declared: { file, start, end },
    settings,
    isOpen: merged.isOpen || Boolean(config?.isOpen),
    parent,
    children: [],
  };
  const added = origin.addedTo(component);
  component.children = [
    ...componentsFrom(node.items.get('children'), origin, component),
    ...added.flatMap((nodes) => componentsFrom(nodes, { ...origin, via: 'script' }, component)),
  ];
  return component;
}

/** A type comes after those that it `extends`. */
function defaultsOf(types: Setting | undefined, type: string | undefined, seen: string[] = []): Setting[] {
  const own = type && !seen.includes(type) && types?.items.get(type);
  if (!own) return [];
  const bases = textIn(own.items.get('extends'))?.split(' ') ?? [];
  return [...bases.flatMap((base) => defaultsOf(types, base, [...seen, type])), own];
}

/** These components and all below them, each before its children. */
export function withDescendants(components: Component[]): Component[] {
  return components.flatMap((each) => [each, ...withDescendants(each.children)]);
}

export function rootOf(component: Component): Component {
  return component.parent ? rootOf(component.parent) : component;
}

/** As `perView`, with a component for the key. */
export function perComponent<Value>(
  compute: (view: View, component: Component) => Value,
): (view: View, component: Component) => Value {
  const cacheOf = oncePer((view: View) => oncePer((component: Component) => compute(view, component)));
  return (view, component) => cacheOf(view)(component);
}
