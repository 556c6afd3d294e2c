import { remember } from '../../../shared/collections.ts';
import { templatesOf } from '../../configuration/fallback/index.ts';
import {
  joinEffects,
  layoutsByHandle,
  pageHandlesOf,
  pageOf,
  pageWith,
  standingOf,
  templateChoicesOf,
  type Block,
  type MergedLayout,
} from '../../configuration/layout/index.ts';
import { perView, type View } from '../../model.ts';
import { pagesOf } from '../graph/index.ts';
import { appSettingsIn, declaresComponents } from './in-markup.ts';
import { nodesAddedTo } from './in-scripts.ts';
import { nodesOfUiComponent } from './in-ui-components.ts';
import type { Component, Setting } from './model.ts';
import { componentsFrom, rootOf, withDescendants, type Origin } from './nodes.ts';
import { settingFromXml } from './settings.ts';

/** A block with a `jsLayout`, and the pages whose layouts say the same of it. */
interface SharedBlock {
  block: Block;
  pages: string[];
}

/** The roots of the trees on a page with these handles, which come after `default`. */
export function componentsOn(view: View, handles: readonly string[]): Component[] {
  const page = pageWith(view, handles);
  const roots = [...page.blocks.values()]
    .filter((block) => isOn(view, page, block))
    .flatMap((block) => {
      if (block.declaration!.element.name === 'uiComponent') return uiComponentTreeOf(view, block.name);
      const files = templateChoicesOf(view, block).flatMap(({ id }) => templatesOf(view).get(id) ?? []);
      return [...jsLayoutTreeOf(view, block), ...files.flatMap((file) => componentsDeclaredIn(view, file))];
    });
  return [...new Set(roots)];
}

/** Each node of every page's trees, of every `.phtml` file and of every UI component. */
export const everyComponent: (view: View) => Component[] = perView((view) =>
  withDescendants([
    ...[...sharedBlocksOf(view).values()].flat().flatMap(({ block }) => jsLayoutTreeOf(view, block)),
    ...[...templatesOf(view).values()].flatMap((file) => componentsDeclaredIn(view, file)),
    ...[...layoutsByHandle(view, 'ui_component').keys()].flatMap((name) => uiComponentTreeOf(view, name)),
  ]),
);

/** The components with this name in the registry, on any page. */
export function componentsNamed(view: View, name: string): Component[] {
  return componentsByName(view).get(name) ?? [];
}

export const componentsByName: (view: View) => Map<string, Component[]> = perView((view) =>
  Map.groupBy(everyComponent(view), ({ name }) => name),
);

/** The layout handles of the pages that have a component. */
export function pagesWith(view: View, component: Component): string[] {
  const root = rootOf(component);
  if (root.via !== 'jsLayout') return pagesOf(view, root.declared.file);
  const blocks = sharedBlocksOf(view).get(root.block!) ?? [];
  return joinEffects(blocks.filter(({ block }) => jsLayoutTreeOf(view, block).includes(root))).pages;
}

/** The roots that the init JSON of a `.phtml` file has written out. */
export const componentsDeclaredIn: (view: View, file: string) => Component[] = perView((view, file) =>
  (declaresComponents(view, file) ? appSettingsIn(view, file) : []).flatMap((settings) =>
    treeOf(view, settings, { via: 'init', block: undefined }),
  ),
);

const uiComponentTreeOf = perView((view, name) =>
  componentsFrom(nodesOfUiComponent(view, name), originOf(view, { via: 'uiComponent', block: name })),
);

/** The roots in a block's `jsLayout`. */
export function jsLayoutTreeOf(view: View, block: Block): Component[] {
  if (!block.arguments?.items.has('jsLayout')) return [];
  const shared = sharedBlocksOf(view)
    .get(block.name)
    ?.find((each) => isSame(each.block, block));
  return shared ? sharedTreeOf(view, `${shared.pages[0]}\n${block.name}`) : readJsLayout(view, block);
}

const sharedTreeOf = perView((view, key) => {
  const [handle, name] = key.split('\n') as [string, string];
  return readJsLayout(view, pageOf(view, handle).blocks.get(name)!);
});

function readJsLayout(view: View, { name, arguments: given }: Block): Component[] {
  return treeOf(view, settingFromXml(given!.items.get('jsLayout')!), { via: 'jsLayout', block: name });
}

function treeOf(view: View, { items }: Setting, source: Pick<Origin, 'via' | 'block'>): Component[] {
  return componentsFrom(items.get('components'), { ...originOf(view, source), types: items.get('types') });
}

function originOf(view: View, source: Pick<Origin, 'via' | 'block'>): Origin {
  return { ...source, addedTo: (component) => nodesAddedTo(view, component) };
}

const sharedBlocksOf = perView((view) => {
  const byName = new Map<string, SharedBlock[]>();
  for (const handle of pageHandlesOf(view)) {
    const page = pageOf(view, handle);
    for (const block of page.blocks.values()) {
      if (!block.arguments?.items.has('jsLayout') || !isOn(view, page, block)) continue;
      const known = remember(byName, block.name, () => []);
      const shared = known.find((each) => isSame(each.block, block));
      if (shared) shared.pages.push(handle);
      else known.push({ block, pages: [handle] });
    }
  }
  return byName;
});

function isSame({ elements }: Block, other: Block): boolean {
  return (
    elements.length === other.elements.length && elements.every((each, at) => each === other.elements[at])
  );
}

function isOn(view: View, page: MergedLayout, block: Block): boolean {
  return Boolean(block.declaration) && !standingOf(view, page, block.name).isGone;
}
