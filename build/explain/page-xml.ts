import type { Component } from '../store/across/components/index.ts';
import { uiComponentOf } from '../store/configuration/layout/index.ts';
import type { View } from '../store/model.ts';
import { pathOf } from './page-components.ts';

/** A tag's name, and what follows that in its start tag. */
type Tag = [name: string, attributes: string];

const ARRAY = ' xsi:type="array"';

/** The XML that another module writes to reach a component. Missing if none can. */
export function xmlFor(view: View, component: Component): string | undefined {
  const names = pathOf(component);
  if (!names) return undefined;
  const block = component.block!;
  const tags = component.via === 'jsLayout' ? inLayout(block, names) : inUiComponent(view, block, names);
  const indent = (depth: number): string => '    '.repeat(depth);
  return [
    ...tags.map(([name, attributes], depth) => `${indent(depth)}<${name}${attributes}>`),
    `${indent(tags.length)}<!-- Its settings and its children go here. -->`,
    ...tags.map(([name], depth) => `${indent(depth)}</${name}>`).reverse(),
  ].join('\n');
}

function inLayout(block: string, names: string[]): Tag[] {
  return [
    ['referenceBlock', named(block)],
    ['arguments', ''],
    ['argument', named('jsLayout') + ARRAY],
    ...names.map((name): Tag => ['item', named(name) + ARRAY]),
  ];
}

function inUiComponent(view: View, block: string, names: string[]): Tag[] {
  let value = uiComponentOf(view, block)!;
  const tags: Tag[] = [[value.element.name, ' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"']];
  for (const name of names) {
    value = value.items.get('children')!.items.get(name)!;
    tags.push([value.element.name, named(name)]);
  }
  return tags;
}

function named(name: string): string {
  return ` name="${name.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`)}"`;
}
