import { definitionsFor, uiComponentOf, type LayoutValue } from '../../configuration/layout/index.ts';
import type { View } from '../../model.ts';
import type { Setting } from './model.ts';
import { mergeSettings, settingFromXml } from './settings.ts';

/** These serve PHP, and are no part of the page. */
const NOT_COMPONENTS = /^(?:block|dataProvider|aclResource)$/;

/** The table of nodes that PHP prints for a UI component. One node of its name holds its root and its data sources. */
export function nodesOfUiComponent(view: View, name: string): Setting | undefined {
  const root = uiComponentOf(view, name);
  if (!root) return undefined;
  const group = (items: [string, Setting][]): Setting => ({
    ...nodeOf(view, root, []),
    items: new Map(items),
  });
  const isSource = ([, { element }]: [string, LayoutValue]): boolean => element.name === 'dataSource';
  const children = childrenOf(root);
  const sources = children
    .filter(isSource)
    .map(([key, each]): [string, Setting] => [key, nodeOf(view, each)]);
  const own = nodeOf(
    view,
    root,
    children.filter((child) => !isSource(child)),
  );
  return group([[name, group([['children', group([[name, own], ...sources])]])]]);
}

function childrenOf({ items }: LayoutValue): [string, LayoutValue][] {
  return [...(items.get('children')?.items ?? [])].filter(
    ([, { element }]) => !NOT_COMPONENTS.test(element.name),
  );
}

/** Of all that the XML says, only `js_config` and `config` reach the page. */
function nodeOf(view: View, value: LayoutValue, children = childrenOf(value)): Setting {
  const { file, element } = value;
  const empty: Setting = {
    file,
    start: element.start,
    end: element.end,
    value: undefined,
    items: new Map(),
    isOpen: false,
  };
  const config = [...definitionsFor(view, value).toReversed(), value]
    .flatMap(({ items }) => [items.get('js_config') ?? [], items.get('config') ?? []].flat())
    .map(settingFromXml)
    .reduce(mergeSettings, empty);
  const nodes = children.map(([key, child]): [string, Setting] => [key, nodeOf(view, child)]);
  return {
    ...empty,
    items: new Map([
      ['config', config],
      ['children', { ...empty, items: new Map(nodes) }],
    ]),
  };
}
