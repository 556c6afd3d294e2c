import {
  appliedFrom,
  baseOf,
  definitionsIn,
  descendantsOf,
  hostOf,
  layersUnder,
  methodsOf,
  methodsOver,
  originalsOf,
  type Method,
} from '../store/across/classes/index.ts';
import { appliedTo, givenTo, holderOf, widgetsIn } from '../store/across/mixins/index.ts';
import { shapesOf, type Member, type Shape } from '../store/across/shapes/index.ts';
import { lineIn, textOf } from '../store/files/index.ts';
import type { View } from '../store/model.ts';
import type { Location } from './model.ts';

/** The methods that a script writes. A mixin on several targets has each once for each target. */
export function methodsIn(view: View, file: string): Method[] {
  if (!file.endsWith('.js') || view.idOf(file) === undefined) return [];
  const applied = appliedFrom(view, file);
  return applied.length
    ? applied.flatMap(methodsOf)
    : definitionsIn(view, file).flatMap(({ methods }) => methods);
}

/** Whether no theme puts a copy in the place of a script. Mixins and subclasses get the copy. */
export function isServed(view: View, file: string): boolean {
  return view.findFile(`${view.idOf(file)}.js`) === file;
}

/** Where its name is. A function without a name has its first word. */
export function locationOf(view: View, { file, name, span: { start, end } }: Method): Location {
  const word = name ? undefined : /^\w*/.exec(textOf(view, file).slice(start, end))![0];
  return { file, start, end: word === undefined ? end : start + word.length };
}

/** A member is known by its line alone. This is its name there, or else the line's start. */
export function locationOfMember(view: View, name: string, member: Member | undefined): Location[] {
  const { file, line } = member ?? {};
  if (!file || !line) return [];
  const text = textOf(view, file);
  const [named, first] = [new RegExp(`(?<![\\w$])${RegExp.escape(name)}(?![\\w$])`, 'g'), /^/gm].map((each) =>
    text.matchAll(each).find(({ index }) => lineIn(view, file, index) === line),
  );
  const found = named ?? first;
  return found ? [{ file, start: found.index, end: found.index + found[0].length }] : [];
}

/** The method that this one takes the place of. */
export function overriddenBy(view: View, method: Method): Location[] {
  const [original] = originalsOf(view, method);
  if (original) return [locationOf(view, original)];
  // A class may also be put together in ways that only its shape shows, as `uiElement` is.
  return locationOfMember(view, method.name, shapeUnder(view, method)?.members.get(method.name));
}

function shapeUnder(view: View, method: Method): Shape | undefined {
  const { owner } = method;
  if ('mixin' in owner) return holderOf(givenTo(view, owner.mixin), owner.mixin, owner.change);
  const base = baseOf(view, method);
  const shape = base && shapesOf(view).of(base.id, 'all');
  const widget = owner.definition.base?.widget;
  return shape && widget ? widgetsIn(shape).find((each) => each.widget === widget) : shape;
}

/** What mixins lay over a method, in the order that they apply. */
function changesTo(view: View, method: Method): Method[] {
  if (!isServed(view, method.file)) return [];
  return methodsOver(view, method).filter(({ name }) => name === method.name);
}

/** The mixins that change a method, in order. For a mixin's own method that is all of its target's, itself too. */
export function chainOf(view: View, method: Method): { id: string; method: Method }[] {
  const host = hostOf(view, method);
  const isAlike = (each: Method): boolean => each.name === method.name && hostOf(view, each) === host;
  const earlier = 'mixin' in method.owner ? layersUnder(view, method).flatMap(({ methods }) => methods) : [];
  return [...[...earlier].filter(isAlike).reverse(), method, ...changesTo(view, method)].flatMap((each) =>
    'mixin' in each.owner ? { id: each.owner.mixin.id, method: each } : [],
  );
}

/** What mixins, subclasses and the mixins of those lay over a method. */
export function overridesOf(view: View, method: Method): Method[] {
  if (!isServed(view, method.file)) return [];
  const isSame = ({ file, span }: Method): boolean =>
    file === method.file && span.start === method.span.start;
  const inherited = descendantsOf(view, hostOf(view, method))
    .flatMap((file) => [...methodsIn(view, file), ...appliedTo(view, view.idOf(file)!).flatMap(methodsOf)])
    .filter(({ name }) => name === method.name)
    .filter((each) => layersUnder(view, each).some(({ methods }) => methods.some(isSame)));
  return [...changesTo(view, method), ...inherited];
}
