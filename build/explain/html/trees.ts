import path from 'node:path';
import { moduleOf } from '../../shared/ids.ts';
import { breakable, markup, type Markup } from '../../shared/markup.ts';
import { count } from '../../shared/wording.ts';
import {
  everyComponent,
  pagesWith,
  withDescendants,
  type Component,
} from '../../store/across/components/index.ts';
import { EVERY_PAGE } from '../../store/across/graph/index.ts';
import type { View } from '../../store/model.ts';
import { explainComponent } from '../page-components.ts';

/**
 * A card for each tree of components. Pages with the same tree share one.
 *
 * @param anchors The card of each target, by its id.
 */
export function treeCards(
  view: View,
  isWanted: (id: string) => boolean,
  anchors: Map<string, string>,
): Markup[] {
  const trees = everyComponent(view)
    .filter((root) => !root.parent && withDescendants([root]).some(({ id }) => isWanted(id ?? '')))
    .map((root) => ({ root, nodes: node(view, root, anchors) }));

  return [...Map.groupBy(trees, ({ root, nodes }) => `${root.block} ${nodes.text}`).values()]
    .map((same) => ({
      ...same[0]!,
      size: withDescendants([same[0]!.root]).length,
      pages: new Set(same.flatMap(({ root }) => pagesWith(view, root))),
    }))
    .sort((a, b) => b.size - a.size)
    .map(({ root, nodes, size, pages }) => {
      const holder =
        root.block && `, in the ${root.via === 'uiComponent' ? 'UI component' : 'block'} ${root.block}`;
      const where = pages.has(EVERY_PAGE)
        ? 'On every page'
        : pages.size
          ? `On ${[...pages].join(', ')}`
          : 'Not seen on a page';
      return markup`<article><h3>${root.name}</h3>
<p class="path">${where}${holder}</p>
<details><summary>${count(size, 'component')}</summary><ul class="tree">${nodes}</ul></details></article>`;
    });
}

/** A node names the file that declares it only where that is not its parent's. */
function node(view: View, each: Component, anchors: Map<string, string>): Markup {
  const { component, file, template, templateFile, region, declaredAt } = explainComponent(view, each);
  const anchor = component && anchors.get(view.resolve(component).path);
  const script = component && breakable(component);
  const isInSameFile = each.parent?.declared.file === each.declared.file;
  const [scriptBy, templateBy] = [
    replacerOf(view, component, file),
    replacerOf(view, template, templateFile),
  ];
  const facts = [
    scriptBy && `script from ${scriptBy}`,
    template && `template ${template}${templateBy ? ` from ${templateBy}` : ''}`,
    region && `region ${region}`,
    `${isInSameFile ? 'line ' : `${declaredAt.file}:`}${declaredAt.line}`,
  ].filter(Boolean);
  const children = each.children.map((child) => node(view, child, anchors));
  return markup`<li><div><b>${each.key}</b> <code>${anchor ? markup`<a href="#${anchor}">${script}</a>` : script}</code> <small>${breakable(facts.join(' · '))}</small></div>${children.length > 0 && markup`<ul>${children}</ul>`}</li>`;
}

/** The module or theme whose file pages get, if an id has another module's name. */
function replacerOf({ store }: View, id: string | null, file: string | null): string | undefined {
  const owner = file ? store.ownerOf(path.join(store.root, file))?.name : undefined;
  return (moduleOf(id ?? '') ?? owner) === owner ? undefined : owner;
}
