import { isAssigned } from '../../../js/names.ts';
import type { Script } from '../../../js/script.ts';
import { isFunction, keyOf, lastName, plainText, type Node } from '../../../js/walk.ts';
import { knockoutTemplatesOf, scriptsOf, templatesOf } from '../../configuration/fallback/index.ts';
import { layoutFilesOf } from '../../configuration/layout/index.ts';
import { textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { codeIn } from '../../one-file/scripts/index.ts';
import { isDefault } from './class-settings.ts';

// These read the whole store, so ask only when there is something to report.

/** The scripts and `.phtml` files that have a word, other than in a binding. */
function codeWith(view: View, name: string): IteratorObject<string> {
  const word = wordPattern(name);
  const has = (text: string): boolean => text.includes(name) && word.test(text);
  return Iterator.from([...scriptsOf(view).values(), ...templatesOf(view).values()]).filter(
    (file) =>
      has(textOf(view, file)) &&
      (file.endsWith('.js') || codeIn(view, file).some(({ script }) => has(script.code))),
  );
}

function wordPattern(name: string, before = '', after = ''): RegExp {
  return new RegExp(String.raw`${before}(?<![\w$])${RegExp.escape(name)}(?![\w$])${after}`);
}

/** Whether any script has the word at all. */
export const isInScripts: (view: View, name: string) => boolean = perView(
  (view, name) => !codeWith(view, name).next().done,
);

/** Whether a script or a layout may give a member of this name to a component that is not its own. */
export const isSetFromOutside: (view: View, name: string) => boolean = perView((view, name) => {
  const link = wordPattern(name, String.raw`[\w}]:`);
  const write = wordPattern(name, '', String.raw`(?:['"]|\s*[:=(,}])`);
  const has = (file: string, pattern: RegExp): boolean => pattern.test(textOf(view, file));
  const sets = (file: string): boolean =>
    has(file, write) && codeIn(view, file).some(({ script }) => setsOnOthers(script, name));
  return (
    codeWith(view, name).some((file) => has(file, link) || sets(file)) ||
    layoutFilesOf(view).some(({ file }) => textOf(view, file).includes(`:${name}<`))
  );
});

function setsOnOthers(script: Script, name: string): boolean {
  const isOther = (node: Node): boolean => {
    if (node.type === 'CallExpression' && node.callee.type === 'MemberExpression')
      return keyOf(node.callee) === 'get' || isOther(node.callee.object);
    return script.follow(node).type !== 'ThisExpression';
  };
  const isSetter = (literal: Node): boolean => {
    const call = script.closest(literal, (node) => node.type === 'CallExpression');
    if (call?.type !== 'CallExpression' || call.callee.type !== 'MemberExpression') return false;
    return /^(?:set|observe|track)$/.test(keyOf(call.callee) ?? '') && isOther(call.callee.object);
  };
  return (
    script.membersNamed(name).some((node) => isAssigned(script, node) && isOther(node.object)) ||
    script.all('Literal').some((node) => plainText(node)?.split(/[ .]/).includes(name) && isSetter(node)) ||
    script.all('Property').some((node) => keyOf(node) === name && !isOfClass(script, node))
  );
}

/** Any other object may be the settings of a node that a script makes, or be copied onto a component. */
function isOfClass(script: Script, property: Node): boolean {
  const object = script.parentOf(property)!;
  const taker = script.parentOf(object)!;
  if (isDefault(script, property) || object.type === 'ObjectPattern') return true;
  if (taker.type === 'Property')
    return /^(?:imports|links|tracks|modules|listens|options)$/.test(keyOf(taker) ?? '');
  if (taker.type === 'ReturnStatement')
    return !script.closest(script.closest(taker, isFunction)!, isFunction);
  if (taker.type !== 'CallExpression') return false;
  const callee = lastName(taker.callee) ?? '';
  return callee === 'extend' ? taker.arguments.length === 1 : /^(?:widget|observe|track)$/.test(callee);
}

/** Whether some markup may add this name to a context, with `as`, `let` or `repeat`. */
export const isAliasAnywhere: (view: View, name: string) => boolean = perView((view, name) => {
  const alias = wordPattern(name, String.raw`\b(?:(?:as|item|index)['"]?\s*:\s*['"]|let\s*:[^}]*)`);
  return [...templatesOf(view).values(), ...knockoutTemplatesOf(view).values()]
    .map((file) => textOf(view, file))
    .some((text) => text.includes(name) && alias.test(text));
});
