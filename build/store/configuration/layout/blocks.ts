import type { XmlElement } from '@rgrove/parse-xml';
import path from 'node:path';
import { remember } from '../../../shared/collections.ts';
import { childrenNamed } from '../../../shared/xml.ts';
import { textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { templatesOf } from '../fallback/index.ts';
import { mergedLayoutOf } from './merged-layout.ts';

/** A block or a container, with all that the page's layout files say of it. */
type Block = {
  [
    Key in
      'kind' | 'name' | 'parent' | 'class' | 'template' | 'as' | 'group' | 'remove' | 'display' | 'ifconfig'
  ]?: string;
};

/** What Magento's root template prints. */
const ROOTS = new Set(['root', 'require.js', 'head.additional', 'head.critical']);
const PRINTS_ALL = /getChild(?:Html|Names)\s*\(\s*(?:\)|''|"")/;

/**
 * The `.phtml` files that the layout is seen to print on the pages of an action, such as `checkout_index_index`.
 * Each has `false` if a setting or its block's class can keep it off the page.
 */
export const templatesOn: (view: View, handle: string) => Map<string, boolean> = perView((view, handle) => {
  const blocks = merge(elementsOn(view, handle));
  function isShown(name: string, depth = 0): boolean {
    const block = blocks.get(name);
    if (!block?.kind || block.remove === 'true' || block.display === 'false' || depth > 50) return false;
    if (ROOTS.has(name)) return true;
    const { parent = '', as = name, group } = block;
    if (!isShown(parent, depth + 1)) return false;
    const holder = blocks.get(parent)!;
    if (holder.kind === 'container' || holder.class?.endsWith('\\ListText')) return true;
    const text = textOf(view, templateOf(view, holder) ?? '');
    return PRINTS_ALL.test(text) || [as, name, group].some((each) => each && text.includes(`'${each}'`));
  }
  const isSure = (block: Block | undefined): boolean =>
    !block ||
    (!block.ifconfig &&
      !/function _?toHtml\b/.test(classOf(view, block).text) &&
      (ROOTS.has(block.name!) || isSure(blocks.get(block.parent!))));
  return new Map(
    [...blocks].flatMap(([name, block]) => {
      const file = isShown(name) && templateOf(view, block);
      return file ? [[file, isSure(block)]] : [];
    }),
  );
});

/** Those of the page layout, such as `1column`, and then those of the handles. */
function elementsOn(view: View, handle: string): XmlElement[] {
  const own = mergedLayoutOf(view, ['default', handle]).elements;
  const name = own.findLast((each) => each.name === 'page' && each.attributes['layout'])?.attributes[
    'layout'
  ];
  return [...mergedLayoutOf(view, [name ?? 'empty'], { kind: 'page_layout' }).elements, ...own];
}

function merge(elements: XmlElement[]): Map<string, Block> {
  const blocks = new Map<string, Block>();
  const nameOf = (element: XmlElement): string =>
    element.attributes['name'] ?? `#${elements.indexOf(element)}`;
  const change = (name: string, to: Block): Block =>
    Object.assign(
      remember(blocks, name, () => ({})),
      to,
    );
  const named = (pattern: RegExp): XmlElement[] => elements.filter(({ name }) => pattern.test(name));

  for (const each of named(/^(?:block|container)$/)) {
    const parent = nameOf(each.parent as XmlElement);
    change(nameOf(each), { ...each.attributes, ...templateSetBy(each), kind: each.name, parent });
  }
  for (const each of named(/^reference(?:Block|Container)$/))
    change(nameOf(each), { ...each.attributes, ...templateSetBy(each) });
  for (const { attributes } of named(/^move$/))
    change(attributes['element'] ?? '', { ...attributes, parent: attributes['destination'] ?? '' });
  return blocks;
}

function templateSetBy(element: XmlElement): Block {
  const actions = childrenNamed(element, 'action').filter(
    ({ attributes }) => attributes['method'] === 'setTemplate',
  );
  const argument = [...childrenNamed(element, 'arguments'), ...actions]
    .flatMap((each) => childrenNamed(each, 'argument'))
    .findLast(({ attributes }) => attributes['name'] === 'template');
  return argument ? { template: argument.text.trim() } : {};
}

/** The layout's choice, or else that of the block's class. */
function templateOf(view: View, block: Block): string | undefined {
  const { module, text } = classOf(view, block);
  const id = block.template ?? /\$_template\s*=\s*['"]([^'"]+)/.exec(text)?.[1];
  return id && templatesOf(view).get(id.includes('::') ? id : `${module}::${id}`);
}

function classOf(view: View, block: Block): { module: string; text: string } {
  const [vendor, name, ...rest] = (block.class ?? '').split('\\').filter(Boolean);
  const module = `${vendor}_${name}`;
  const folder = view.store.module(module)?.folder;
  return { module, text: folder ? textOf(view, `${path.join(folder, ...rest)}.php`) : '' };
}
