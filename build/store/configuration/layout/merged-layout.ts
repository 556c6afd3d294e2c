import type { XmlElement } from '@rgrove/parse-xml';
import { childrenNamed } from '../../../shared/xml.ts';
import { perView, type StoreFault, type View } from '../../model.ts';
import { isElement, readXmlTree } from '../../one-file/markup/index.ts';
import { layoutsByHandle } from './layouts.ts';
import { attributesOf, mergeValues, valueOf, type LayoutValue, type XmlSource } from './values.ts';

/** The handle of the layout that every page has. */
export const EVERY_PAGE = 'default';

/** A block, a container or a UI component, with all that a page's layout files say of it. */
export interface Block {
  name: string;
  /** Missing if the page only refers to it. */
  declaration?: XmlSource;
  /** Where it is declared. `MergedLayout.moves` may put it elsewhere. */
  parent?: string | undefined;
  /** Its name after those of the parents that were declared before it. */
  path?: string | undefined;
  /** A block above it was declared again, which starts without children. */
  isDropped?: boolean;
  /** The declaration and the references that count. */
  elements: XmlElement[];
  attributes: Map<string, LayoutValue>;
  arguments?: LayoutValue | undefined;
  actions: LayoutValue[];
}

/** What Magento has read of a page's layout when it starts to make the blocks. */
export interface MergedLayout {
  /** In the order that they are read, without those of the page layout. */
  files: string[];
  blocks: Map<string, Block>;
  /** The last `<move>` of each block. */
  moves: Map<string, XmlElement>;
  removed: Set<string>;
  /** The `src` of each `<remove>`. It counts even for a tag that comes later. */
  removedFromHead: Set<string>;
  /** Of the files that are not valid XML, which are left out. */
  faults: StoreFault[];
}

const DECLARATION = /^(?:block|container|uiComponent)$/;
const REFERENCE = /^reference(?:Block|Container)$/;

/**
 * The layout of a page with these handles, which come after `default`.
 *
 * @param without Modules whose files are left out.
 */
export function mergedLayoutOf(
  view: View,
  handles: readonly string[],
  without: readonly string[] = [],
): MergedLayout {
  const files = filesOf(view, 'layout', [EVERY_PAGE, ...handles], without);
  const pageLayout = files.map((file) => outlineOf(view, file).pageLayout).findLast(Boolean) ?? 'empty';
  const shared = sharedLayoutOf(view, [pageLayout, ...without].join('\n'));
  return { ...extend(view, shared, files.slice(shared.files.length)), files };
}

/** What all pages with one page layout start from. The key has its name, and then the modules to leave out. */
const sharedLayoutOf = perView((view, key) => {
  const [pageLayout, ...without] = key.split('\n');
  const files = filesOf(view, 'layout', [EVERY_PAGE], without);
  return { ...extend(view, {}, [...filesOf(view, 'page_layout', [pageLayout!], without), ...files]), files };
});

/** A file comes after the handles that it brings in with `<update>`. */
function filesOf(
  view: View,
  kind: 'layout' | 'page_layout',
  handles: readonly string[],
  without: readonly string[] = [],
): string[] {
  const seen = new Set<string>();
  const files: string[] = [];
  function add(handle: string): void {
    if (seen.has(handle)) return;
    seen.add(handle);
    for (const { file, module } of layoutsByHandle(view, kind).get(handle)?.values() ?? []) {
      if (without.includes(module)) continue;
      outlineOf(view, file).updates.forEach(add);
      files.push(file);
    }
  }
  handles.forEach(add);
  return files;
}

/** What one file does to a layout. `blocks` has one for each declaration and reference. */
export const outlineOf: (
  view: View,
  file: string,
) => {
  pageLayout: string | undefined;
  updates: string[];
  blocks: Block[];
  moves: XmlElement[];
  removedFromHead: string[];
} = perView((view, file) => {
  const { elements } = readXmlTree(view, file);
  const named = (tag: string): XmlElement[] => elements.filter(({ name }) => name === tag);
  return {
    pageLayout: elements[0]?.attributes['layout'],
    updates: named('update').flatMap(
      ({ attributes, parent }) => (parent === elements[0] && attributes['handle']) || [],
    ),
    blocks: elements.filter((each) => blockNameOf(file, each)).map((each) => blockAt(file, each)),
    moves: named('move'),
    removedFromHead: named('remove').flatMap(({ attributes }) => attributes['src'] ?? []),
  };
});

/** The name of the block that an element declares or refers to. Magento makes one up where there is none. */
export function blockNameOf(file: string, element: unknown): string | undefined {
  if (!isElement(element) || !(DECLARATION.test(element.name) || REFERENCE.test(element.name)))
    return undefined;
  return element.attributes['name'] || `${file}:${element.start}`;
}

/** As PHP's `FILTER_VALIDATE_BOOLEAN`. */
export function isYes(text: string): boolean {
  return /^\s*(?:true|1|yes|on)\s*$/i.test(text);
}

function blockAt(file: string, element: XmlElement): Block {
  // Magento reads only a block's first `<arguments>`.
  const [given] = childrenNamed(element, 'arguments');
  return {
    name: blockNameOf(file, element)!,
    ...(DECLARATION.test(element.name) && {
      declaration: { file, element },
      parent: blockNameOf(file, element.parent),
      isDropped: false,
    }),
    elements: [element],
    attributes: attributesOf(file, element),
    arguments: given && valueOf(file, given),
    actions: childrenNamed(element, 'action').map((action) => valueOf(file, action)),
  };
}

/** It changes nothing of `base`, whose blocks many pages share. */
function extend(view: View, base: Partial<MergedLayout>, files: string[]): Omit<MergedLayout, 'files'> {
  const [blocks, moves] = [new Map(base.blocks), new Map(base.moves)];
  const [removed, removedFromHead] = [new Set(base.removed), new Set(base.removedFromHead)];
  for (const file of files) {
    const outline = outlineOf(view, file);
    for (const block of outline.blocks) {
      const remove = block.declaration ? '' : (block.attributes.get('remove')?.text ?? '');
      if (isYes(remove)) {
        removed.add(block.name);
        continue;
      }
      // To PHP, "0" is the same as no attribute.
      if (remove && remove !== '0') removed.delete(block.name);
      if (block.declaration) declare(blocks, block);
      else blocks.set(block.name, mergeBlocks(blocks.get(block.name), block));
    }
    for (const move of outline.moves) moves.set(move.attributes['element'] ?? '', move);
    for (const source of outline.removedFromHead) removedFromHead.add(source);
  }
  const faults = files.flatMap((file) => readXmlTree(view, file).fault ?? []);
  return { blocks, moves, removed, removedFromHead, faults: [...(base.faults ?? []), ...faults] };
}

/** A block that is declared again loses all that was said of it. Under the same parent, it loses its children too. */
function declare(blocks: Map<string, Block>, block: Block): void {
  const above = blocks.get(block.parent ?? '')?.path;
  const path = above ? `${above}/${block.name}` : block.name;
  const earlier = blocks.get(block.name);
  const isRepeated = earlier?.path !== undefined;
  for (const child of isRepeated ? blocks.values() : []) {
    if (child.path?.startsWith(`${path}/`))
      blocks.set(child.name, { ...child, path: undefined, isDropped: true });
  }
  blocks.set(block.name, { ...mergeBlocks(isRepeated ? undefined : earlier, block), path });
}

function mergeBlocks(earlier: Block | undefined, later: Block): Block {
  if (!earlier) return later;
  const given = [earlier.arguments ?? [], later.arguments ?? []].flat();
  return {
    ...earlier,
    ...later,
    elements: [...earlier.elements, ...later.elements],
    attributes: new Map([...earlier.attributes, ...later.attributes]),
    arguments: given.length ? given.reduce(mergeValues) : undefined,
    actions: [...earlier.actions, ...later.actions],
  };
}
