import { listOf } from '../shared/wording.ts';
import type { Absence, Copy } from '../store/across/graph/index.ts';
import type { Shape } from '../store/across/shapes/index.ts';
import type { Declaration } from '../store/configuration/loader/index.ts';
import type { ConfigFile, View } from '../store/model.ts';
import { atTarget, type Report } from './rule.ts';

export function ownerName({ owner }: ConfigFile): string {
  if (!owner) return 'lib/web';
  return owner.kind === 'theme' ? `the theme ${owner.name}` : owner.name;
}

/** The finding for a key that does nothing, and has a twin that does the job. */
export function redundantKey(declaration: Declaration, twin: string): Report {
  return {
    ...atTarget(declaration),
    subject: [declaration.target],
    severity: 'info',
    message: `The key "${declaration.target}" matches nothing, but ${declaration.id} is declared under "${twin}" too.`,
    fix: 'Remove this key, unless it is there for other installations.',
  };
}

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

/** Why an id has no file, as the end of a sentence that starts with the id. */
export function describeAbsence(absence: Absence): string {
  if ('module' in absence) return `is in ${absence.module}, which is ${absence.why.replace('-', ' ')}`;
  if ('area' in absence) return `exists only in ${absence.area}`;
  if ('theme' in absence) return `exists only in the theme ${absence.theme}`;
  return absence.why === 'case'
    ? 'differs in case from its file, which matters on a Linux server'
    : 'has no file';
}

/** A copy, as the start of a sentence. */
export function describeCopy(view: View, file: string, { id, by }: Copy): string {
  return by === 'theme'
    ? `The copy of "${id}" in the theme ${view.store.ownerOf(file)!.name}`
    : `${view.idOf(file)}, which is mapped in the place of "${id}",`;
}
