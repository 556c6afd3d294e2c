import { textOf } from '../../files/index.ts';
import type { View } from '../../model.ts';
import { boundMarkupOf, everyBoundElement, type Binding } from '../../one-file/markup/index.ts';
import {
  perComponent,
  rootOf,
  shapeOfComponent,
  withDescendants,
  type Component,
} from '../components/index.ts';
import { classFilesOf } from './class-settings.ts';
import { drawingOf, isSure, printsOthers, readsMember, tracesOf, type Drawing } from './drawing.ts';
import type { Context } from './model.ts';

/** Whether the template in one setting of a component is rendered. */
export function renderingOf(view: View, component: Component, setting: string): Drawing {
  // Magento's own templates render each kind of child of a UI component.
  const isOfUi = component.via === 'uiComponent';
  if (setting === 'template') {
    const drawing = isOfUi ? 'drawn' : drawingOf(view, component);
    // PHP may still move a child to where it is drawn.
    return drawing === 'never' && component.parent ? 'unknown' : drawing;
  }
  // A grid's templates also render the settings of components round them, which they find by a search.
  const traceOf = presumedTracesOf(view, rootOf(component));
  const shape = shapeOfComponent(view, component);
  const { settings, isEntered } = traceOf(component);
  const nearby = traceOf().settings.get(setting) ?? [];
  const contexts = [...(settings.get(setting) ?? []), ...(shape?.settings.has(setting) ? nearby : [])];
  const isOn = ({ standing }: Context): boolean => standing !== 'off';
  if (contexts.some(isOfUi ? isOn : isSure)) return 'drawn';
  if ([...contexts, ...nearby].some(isOn)) return 'unknown';
  if (component.id && classFilesOf(view, component.id).some((file) => readsMember(view, file, setting)))
    return isOfUi || isEntered ? 'drawn' : 'unknown';
  return shape?.isComplete || shape?.absentBase ? 'never' : 'unknown';
}

const presumedTracesOf = perComponent((view, root) => tracesOf(view, withDescendants([root]), true));

/** The same for a setting in the init JSON of `file` that is no part of a tree. */
export function renderingInMarkup(view: View, file: string, setting: string): Drawing {
  const bindings = everyBoundElement(boundMarkupOf(view, file).elements).flatMap((each) => each.bindings);
  const renders = bindings.filter(({ name }) => name === 'template');
  const wordsOf = ({ start, end, implied }: Binding): string[] =>
    (implied ?? textOf(view, file).slice(start, end)).replace('getTemplate', 'template').split(/\W+/);
  if (renders.flatMap(wordsOf).includes(setting)) return 'drawn';
  const bindsItself = setting === 'template' && bindings.some(({ name }) => name === 'scope');
  return bindsItself && !renders.length && !printsOthers(view, file) ? 'never' : 'unknown';
}
