import { templatesOf } from '../../configuration/fallback/index.ts';
import { layoutsByHandle } from '../../configuration/layout/index.ts';
import { textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { appSettingsIn } from './in-markup.ts';
import { nodesOfUiComponent } from './in-ui-components.ts';
import type { Component, Setting } from './model.ts';
import { componentsFrom, withDescendants } from './nodes.ts';
import { settingFromXml } from './settings.ts';
import { sharedBlocksOf } from './trees.ts';

/** `everyComponent` without the nodes that scripts add. Finding those takes a parse of every script in the store. */
export const declaredComponents: (view: View) => Component[] = perView((view) => {
  const treeOf = (via: Component['via'], block?: string, nodes?: Setting, types?: Setting): Component[] =>
    componentsFrom(nodes, { via, block, types, addedTo: () => [] });
  const started = (via: Component['via'], { items }: Setting, block?: string): Component[] =>
    treeOf(via, block, items.get('components'), items.get('types'));
  return withDescendants([
    ...[...sharedBlocksOf(view).values()]
      .flat()
      .flatMap(({ block }) =>
        started('jsLayout', settingFromXml(block.arguments!.items.get('jsLayout')!), block.name),
      ),
    ...[...templatesOf(view).values()]
      .filter((file) => textOf(view, file).includes('components'))
      .flatMap((file) => appSettingsIn(view, file).flatMap((settings) => started('init', settings))),
    ...[...layoutsByHandle(view, 'ui_component').keys()].flatMap((name) =>
      treeOf('uiComponent', name, nodesOfUiComponent(view, name)),
    ),
  ]);
});
