import { isAssigned } from '../../../js/names.ts';
import type { Script } from '../../../js/script.ts';
import type { Node } from '../../../js/walk.ts';
import { knockoutTemplatesOf, scriptsOf, templatesOf } from '../../configuration/fallback/index.ts';
import { layoutFilesOf } from '../../configuration/layout/index.ts';
import { textOf } from '../../files/index.ts';
import type { View } from '../../model.ts';
import { boundAt, codeIn, readAmd } from '../../one-file/scripts/index.ts';
import type { Method } from './definitions.ts';
import { originalsOf } from './methods.ts';

/** A place that names a member, and so may call it. Whose member it means is not known. */
export interface Caller {
  file: string;
  offset: number;
  /** It hands the function on without its object, as in `on('click', this.open)`, so `this` is something else. */
  isUnbound: boolean;
}

/** Whether anything may call a method. Those who call an original call its override too. */
export function mayBeCalled(view: View, method: Method): boolean {
  const { name, owner } = method;
  if (!name || LIFE_CYCLE.has(name) || ('change' in owner && !/^(?:define|add)$/.test(owner.change.how)))
    return true;
  return originalsOf(view, method).length > 0 || !callersOf(view, method).next().done;
}

/** The root classes call these, and a part of a store may lack those classes. */
const LIFE_CYCLE = new Set(['constructor', 'initialize', 'initConfig', 'initObservable', '_create', '_init']);

/** The places that name a method, with those in its own file first. It reads only as far as it is read. */
export function* callersOf(view: View, { name, file }: Method): Generator<Caller, void> {
  yield* callersIn(view, file, name);
  const others = [knockoutTemplatesOf, scriptsOf, templatesOf].flatMap((filesOf) => [
    ...filesOf(view).values(),
  ]);
  for (const each of [...others, ...layoutFilesOf(view).map((layout) => layout.file)])
    if (each !== file) yield* callersIn(view, each, name);
}

export function callersIn(view: View, file: string, name: string): Caller[] {
  const text = textOf(view, file);
  if (!text.includes(name)) return [];
  const word = String.raw`(?<![\w$])${RegExp.escape(name)}(?![\w$])`;
  // A binding, a `listens` table or `$(element).modal('open')` names a method in a text.
  const inText = (start: number, end: number): Caller[] =>
    Array.from(
      text.slice(start, end).matchAll(new RegExp(String.raw`(\$parent\.)?${word}(\s*[.(])?`, 'g')),
      (match) => ({
        file,
        offset: start + match.index,
        isUnbound: Boolean(match[1]) && !match[2],
      }),
    );
  if (!file.endsWith('.js') || !codeIn(view, file).length) return inText(0, text.length);

  const { script } = readAmd(view.store, file);
  const texts = script
    .all('Literal', 'TemplateElement')
    .filter((node) => text.slice(node.start, node.end).includes(name) && !isKey(script, node));
  return [
    ...script
      .membersNamed(name)
      .filter((node) => !isAssigned(script, node))
      .map((node) => ({ file, offset: node.start, isUnbound: isUnbound(script, node) })),
    ...texts.flatMap(({ start, end }) => inText(start, end)),
  ];
}

function isKey(script: Script, node: Node): boolean {
  const parent = script.parentOf(node);
  return parent?.type === 'Property' && parent.key === node;
}

function isUnbound(script: Script, member: Node): boolean {
  const parent = script.parentOf(member)!;
  if (parent.type === 'CallExpression' && parent.callee === member) return false;
  const bound = boundAt(script, member);
  return !bound || script.follow(bound).type !== 'ThisExpression';
}
