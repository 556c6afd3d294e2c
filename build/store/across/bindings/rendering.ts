import { plainText } from '../../../js/walk.ts';
import type { View } from '../../model.ts';
import { boundMarkupOf } from '../../one-file/markup/index.ts';
import { rootOf, shapeOfComponent, withDescendants, type Component } from '../components/index.ts';
import { drawingOf, isSure, membersReadBy, tracesOf, type Drawing } from './drawing.ts';

/** Whether the template in one setting of a component is rendered. */
export function renderingOf(view: View, component: Component, setting: string): Drawing {
  if (setting === 'template') return drawingOf(view, component);
  // A grid's templates also render settings of the components round them.
  const tree = withDescendants([rootOf(component)]);
  const traceOf = tracesOf(view, tree, true);
  const contexts = traceOf(component).settings.get(setting) ?? [];
  if (contexts.some(isSure)) return 'drawn';
  if (contexts.length) return contexts.every(({ standing }) => standing === 'off') ? 'never' : 'unknown';

  const shape = shapeOfComponent(view, component);
  if (membersReadBy(view, component).includes(setting)) return traceOf(component).isEntered ? 'drawn' : 'unknown';
  return (shape?.isComplete || shape?.absentBase) ? 'never' : 'unknown';
}
