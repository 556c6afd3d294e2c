import { knockoutTemplatesOf, templatesOf } from '../../configuration/fallback/index.ts';
import { textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import type { Component } from '../components/index.ts';
import { hasText } from '../graph/index.ts';
import { UNKNOWN } from './model.ts';
import { outermost, type Walker } from './walker.ts';

/** Walks from wherever a page starts to draw one of these components. */
export function walkFromPages(view: View, walker: Walker, components: Iterable<Component>): void {
  for (const component of components) {
    // Magento draws the root of a UI component from a template that PHP renders.
    if (isRootOfUiComponent(component)) walker.draw({ kind: 'component', component });
    for (const file of filesScoping(view, component.name)) walker.bindFile(file, outermost(UNKNOWN, false));
  }
}

function isRootOfUiComponent({ via, id, name, block }: Component): boolean {
  return via === 'uiComponent' && Boolean(id) && name === `${block}.${block}`;
}

/** The files that may have a `scope` of this name. */
export const filesScoping: (view: View, name: string) => string[] = perView((view, name) =>
  filesWithScopes(view).filter((file) => textOf(view, file).includes(name)),
);

const filesWithScopes = perView((view) =>
  [...templatesOf(view).values(), ...knockoutTemplatesOf(view).values()].filter((file) =>
    hasText(view, file, /\bscope['"]?\s*(?::|="\s*'| args)/),
  ),
);

/** A component and those above it, from the root down. */
export function lineOf(component: Component): Component[] {
  return [...(component.parent ? lineOf(component.parent) : []), component];
}
