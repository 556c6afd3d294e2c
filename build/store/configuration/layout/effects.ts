import type { XmlElement } from '@rgrove/parse-xml';
import path from 'node:path';
import { remember } from '../../../shared/collections.ts';
import { perView, type View } from '../../model.ts';
import {
  conditionsOf,
  hasStoppedPrinting,
  isSetTemplate,
  printsJsLayout,
  standingOf,
  templateChoicesOf,
  type Condition,
} from './blocks.ts';
import { actionOf, pageHandlesOf, pageOf } from './handles.ts';
import { layoutAt, layoutFilesOf, layoutsByHandle } from './layouts.ts';
import { blockNameOf, EVERY_PAGE, outlineOf, type Block } from './merged-layout.ts';
import { isOnByDefault } from './settings.ts';
import { uiComponentOf } from './ui-components.ts';
import { ancestorsOf, nameOf, trailTo, valueOf, type Trail, type XmlSource } from './values.ts';

/** Where something is in effect. */
export interface Effect {
  /** Layout handles. `EVERY_PAGE` stands alone, also where some pages remove the thing. Empty if none is known. */
  pages: string[];
  /** If it is in effect on no page until a setting is changed from its default. */
  needs?: Condition | undefined;
}

/** One page's use of what a layout file or a UI component says. */
export interface Occurrence extends Effect {
  block?: Block | undefined;
  /** Its place among the block's merged arguments, or in the merged UI component. */
  trail?: Trail | undefined;
}

type Found = Pick<Occurrence, 'trail'> & { conditions: Condition[] };

/** The effects of several things as one. That needs a setting only if each of them does. */
export function joinEffects(effects: Effect[]): Effect {
  const pages = new Set(effects.flatMap((each) => each.pages));
  const own = [...pages].filter((page) => !pages.has(actionOf(page) ?? '')).sort();
  return {
    pages: pages.has(EVERY_PAGE) ? [EVERY_PAGE] : own,
    needs: effects.every(({ needs }) => needs) ? effects[0]?.needs : undefined,
  };
}

/** The first condition that does not hold with the default settings. */
export function unmetAmong(view: View, conditions: Condition[]): Condition | undefined {
  return conditions.find(({ setting, isOn }) => isOnByDefault(view, setting) !== isOn);
}

/** The pages that read a layout file or have its UI component. None at all if it is only for pages that are absent. */
export const occurrencesOfFile: (view: View, file: string) => Occurrence[] = perView((view, file) => {
  if (layoutAt(view, file)?.handle)
    return (pagesByFile(view).get(file) ?? []).map((page) => ({ pages: [page] }));
  const tags = declarationsOf(view)
    .get(path.basename(file, '.xml'))
    ?.filter((each) => each.element.name === 'uiComponent' && layoutAt(view, each.file)?.handle);
  // Another component, or a request of its own, may bring in one that no layout has.
  return tags?.length ? tags.flatMap((tag) => occurrencesOf(view, tag)) : [{ pages: [] }];
});

/** Where a text or an attribute is in effect after the merge. None if every page removes or replaces it. */
export function occurrencesOf(view: View, source: XmlSource): Occurrence[] {
  const { file, element } = source;
  const above = ancestorsOf(element);
  const whole = occurrencesOfFile(view, file);
  if (!layoutAt(view, file)?.handle) {
    const name = path.basename(file, '.xml');
    const places = [...(layoutsByHandle(view, 'ui_component').get(name)?.values() ?? [])];
    if (!places.some((each) => each.file === file)) return whole;
    const trail = trailTo(uiComponentOf(view, name)!, source);
    return trail ? whole.map(({ pages, needs }) => ({ pages, needs, trail })) : [];
  }

  const owner = above.find((each) => blockNameOf(file, each));
  if (owner) return inBlock(view, source, above.slice(0, above.indexOf(owner) + 1));
  const { src } = element.attributes;
  if (src) return whole.filter(({ pages }) => !pageOf(view, pages[0]!).removedFromHead.has(src));
  // Outside a block there is nothing to merge it with.
  const trail = trailTo(valueOf(file, above.at(-2) ?? element), source);
  return trail ? whole.map((each) => ({ ...each, trail })) : [];
}

/** `above` goes from the element of the source up to that of its block. */
function inBlock(view: View, source: XmlSource, above: XmlElement[]): Occurrence[] {
  const owner = above.at(-1)!;
  const name = blockNameOf(source.file, owner)!;
  const attached: Occurrence[] = [];
  const loose: Occurrence[] = [];
  let isEverAttached = false;
  for (const handle of pagesByFile(view).get(source.file) ?? []) {
    const page = pageOf(view, handle);
    const block = page.blocks.get(name);
    const { isGone, conditions, missing } = standingOf(view, page, name);
    isEverAttached ||= missing === undefined;
    const found = !isGone && block?.elements.includes(owner) && findIn(view, block, source, above);
    if (!found || (missing !== undefined && !mayBeDeclared(view, missing))) continue;
    const needs = unmetAmong(view, [...conditions, ...found.conditions]);
    (missing === undefined ? attached : loose).push({ pages: [handle], needs, block, trail: found.trail });
    // The other pages would add nothing, and most of them share this very block.
    if (handle === EVERY_PAGE && missing === undefined && !needs) break;
  }
  return isEverAttached ? attached : loose;
}

function findIn(view: View, block: Block, source: XmlSource, above: XmlElement[]): Found | undefined {
  const { element, attribute } = source;
  const [part, argument] = [above.at(-2), above.at(-3)];
  const isTemplate = part
    ? isSetTemplate(part) ||
      (part.name === 'arguments' && argument === element && nameOf(element) === 'template')
    : attribute === 'template' || attribute === 'class';
  if (isTemplate) {
    return templateChoicesOf(view, block).find(
      ({ value }) => value.element === element && value.attribute === attribute,
    );
  }
  if (part?.name !== 'arguments') return { conditions: conditionsOf(part?.attributes ?? {}) };
  const isJsLayout = argument && nameOf(argument) === 'jsLayout';
  if (isJsLayout && hasStoppedPrinting(view, block, (file) => printsJsLayout(view, file))) return undefined;
  const trail = block.arguments && trailTo(block.arguments, source);
  return trail && { trail, conditions: [] };
}

/** PHP may add the handle or choose the page layout that declares it. A tree without `root` is part of a store. */
function mayBeDeclared(view: View, name: string): boolean {
  return declarationsOf(view).has(name) || !declarationsOf(view).has('root');
}

const declarationsOf = perView((view) => {
  const pageLayouts = [...layoutsByHandle(view, 'page_layout').values()].flatMap((places) => [
    ...places.values(),
  ]);
  const declarations = [...pageLayouts, ...layoutFilesOf(view)]
    .flatMap(({ file }) => outlineOf(view, file).blocks)
    .flatMap(({ declaration }) => declaration ?? []);
  return Map.groupBy(declarations, ({ file, element }) => blockNameOf(file, element));
});

/** `EVERY_PAGE` comes first. */
const pagesByFile = perView((view) => {
  const pages = new Map<string, string[]>();
  for (const handle of pageHandlesOf(view)) {
    for (const file of pageOf(view, handle).files) remember(pages, file, () => []).push(handle);
  }
  return pages;
});
