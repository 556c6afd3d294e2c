import { remember } from '../../../shared/collections.ts';
import { perView, type View } from '../../model.ts';
import type { Binding, BoundElement } from '../../one-file/markup/index.ts';
import { templatesOfComponent, type Component, type ComponentTemplate } from '../components/index.ts';
import { someComponent } from './children.ts';
import { holdersOf } from './holders.ts';
import { UNKNOWN, type Context } from './model.ts';
import { lineOf, walkFromPages } from './starts.ts';
import { memberValuesOf } from './values.ts';
import { outermost, Walker } from './walker.ts';

/** The contexts in which each binding of a `.phtml` file or a Knockout template may run. */
export const contextsIn: (view: View, file: string) => Map<Binding, Context[]> = perView(contextsOf);

/** @param elements Taken in the place of the file's own, as when half-typed markup has been mended. */
export function contextsOf(view: View, file: string, elements?: BoundElement[]): Map<Binding, Context[]> {
  const { files, components } = file.endsWith('.phtml')
    ? { files: [file], components: [] }
    : holdersOf(view, file);
  const holders = new Set(components);
  const wanted = new Set(components.flatMap(lineOf));
  const contexts = new Map<Binding, Context[]>();
  const rendered = new Map<Component | undefined, Set<string | undefined>>();
  const walker = new Walker(view, {
    enters: (component, where) => where === file || wanted.has(component) || holders.has(component.parent!),
    follows: (component) => wanted.has(component),
    elementsOf: (where) => (where === file ? elements : undefined),
    onBinding(where, binding, context) {
      if (where === file) remember(contexts, binding, () => []).push(context);
    },
    onRender(name) {
      remember(rendered, name.owner, () => new Set()).add(name.member);
    },
  });

  walkFromPages(view, walker, wanted);
  for (const each of files) if (each.endsWith('.phtml')) walker.bindFile(each, outermost(UNKNOWN, false));
  // What nothing is seen to render most likely gets its own component as data.
  for (const component of wanted) {
    const data = { kind: 'component', component, doubt: 'presumed' } as const;
    if (component.id && !rendered.has(component)) walker.draw(data);
    // One of its other templates may render this one, with other data.
    const isLast = (template: ComponentTemplate): number => Number(files.includes(template.file ?? ''));
    const templates = holders.has(component) ? templatesOfComponent(view, component) : [];
    for (const template of templates.sort((a, b) => isLast(a) - isLast(b))) {
      if (rendered.get(component)?.has(template.setting)) continue;
      walker.render(memberValuesOf(view, component, template.setting), outermost(data, true));
    }
  }
  if (!contexts.size) walker.bindFile(file, outermost(someComponent(view), true));
  return contexts;
}
