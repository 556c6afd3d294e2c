import { listOf } from '../shared/wording.ts';
import type { Shape } from '../store/shapes/model.ts';

const KINDS: Record<Shape['kind'], string> = {
  widget: 'a jQuery widget',
  component: 'a UI component class',
  object: 'an object',
  function: 'a plain function',
  none: 'nothing',
  unknown: 'an unknown value',
};

export function describeKind({ kind }: Shape): string {
  return KINDS[kind];
}

/** The names under which an object exports widgets. */
export function widgetExports(shape: Shape): string[] {
  return [...shape.members].filter(([, member]) => member.shape?.kind === 'widget').map(([name]) => name);
}

/** How to write a mixin for a target of this shape. */
export function adviceFor(shape: Shape, isBuilt: boolean): string {
  const exports = shape.kind === 'object' ? widgetExports(shape) : [];
  if (exports.length) {
    const choices = listOf(exports.map((name) => `"${name}"`));
    return isBuilt
      ? `Use widgetMixin with "export". The widgets there are ${choices}.`
      : `Extend one of its members (${choices}) with $.widget, store the result there, and return the target.`;
  }
  if (shape.kind === 'none')
    return 'Leave the argument alone, and change what the file sets up, such as a global or a jQuery plugin.';
  if (isBuilt) return `Use ${shape.kind}Mixin.`;
  switch (shape.kind) {
    case 'widget':
      return `Return $.widget('${shape.widget ?? 'namespace.name'}', target, { ... }).`;
    case 'component':
      return 'Return target.extend({ ... }).';
    case 'function':
      return 'Return wrapper.wrap(target, function (original) { ... }).';
    default:
      return 'Set target.method = wrapper.wrap(target.method, ...), and return the target.';
  }
}
