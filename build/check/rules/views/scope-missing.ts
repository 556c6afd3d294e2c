import type { Script } from '../../../js/script.ts';
import { contains, isFunction, type Node } from '../../../js/walk.ts';
import {
  configGlobalsOf,
  customFilesIn,
  globalsOf,
  hasText,
  mentionedIn,
  printsGlobal,
  SERVICE_GLOBALS,
} from '../../../store/across/graph/index.ts';
import { isPlatformName, unscopedPagesOf, type Name } from '../../../store/across/order/index.ts';
import { pageBuildersOf } from '../../../store/configuration/layout/index.ts';
import { textOf } from '../../../store/files/index.ts';
import type { View } from '../../../store/model.ts';
import {
  attributesOf,
  boundMarkupOf,
  choicesIn,
  isEvaluated,
  readPhpTemplate,
  tokensOf,
  unscopedAmong,
  type PhpTemplate,
} from '../../../store/one-file/markup/index.ts';
import { weigh } from '../../impact.ts';
import type { Rule } from '../../rule.ts';

/** All that Knockout's outermost context has. */
const IN_CONTEXT = /^(?:ko|\$(?:data|rawData|root|parents|context|element))$/;

export default {
  code: 'scope-missing',
  summary: 'A binding in a .phtml file uses a name, and has no scope round it.',
  *checkMarkup(view, file) {
    if (!file.endsWith('.phtml')) return;
    const { script, elements } = boundMarkupOf(view, file);
    const names = unscopedAmong(elements)
      .flatMap(({ bindings }) => bindings.filter(isEvaluated))
      .flatMap(({ expression }) => (expression ? namesReadBy(script!, expression) : []))
      .filter(({ name }) => !IN_CONTEXT.test(name) && !isPlatformName(name) && !SERVICE_GLOBALS.has(name));
    const pages = names.length ? unscopedPagesOf(view, file) : [];
    if (!pages.length || isBoundByScript(view, file) || isScopedByPhp(view, file)) return;
    if (hasText(view, file, /\bscope\b/) && closesInBranch(readPhpTemplate(view, file))) return;
    // One scope mends them all, so the first is enough.
    const first = names.find(({ name }) => !mayBeGlobal(view, file, name));
    if (!first) return;
    const { name, start, end } = first;
    const message = `No scope is round the binding that uses "${name}". Unless that is a global, Knockout throws a ReferenceError, and binds nothing after it.`;
    const fix = `Put it in an element with data-bind="scope: 'name'", or remove the binding.`;
    yield weigh(
      view,
      { severity: 'warning', file, span: { start, end }, subject: [name], message, fix },
      'fails',
    );
  },
} satisfies Rule;

/** The free names that are looked up whenever an expression is worked out. */
function namesReadBy(script: Script, expression: Node): Name[] {
  const maySkip =
    (name: Node) =>
    (above: Node): above is Node =>
      isFunction(above) ||
      (above.type === 'UnaryExpression' && above.operator === 'typeof') ||
      (above.type === 'AssignmentExpression' && above.left === name) ||
      (above.type === 'LogicalExpression' && contains(above.right, name)) ||
      (above.type === 'ConditionalExpression' && !contains(above.test, name));
  return script
    .within(expression, 'Identifier')
    .filter((name) => script.globals.includes(name) && !script.closest(name, maySkip(name)));
}

/** A script that binds an element of the file is for `bindings-applied-twice`. */
function isBoundByScript(view: View, file: string): boolean {
  const { code } = customFilesIn(view, view.store.ownerOf(file)!.folder);
  const words = tokensOf(readPhpTemplate(view, file).markup)
    .filter(({ kind }) => kind === 'start')
    .map(attributesOf)
    .flatMap((all) =>
      ['id', 'class', 'data-role'].flatMap((name) => all.get(name)?.value.match(/[\w-]+/g) ?? []),
    );
  const namesElement = (script: string): boolean =>
    words.some((word) => new RegExp(`['"\`#.=]${word}['"\`\\]]`).test(textOf(view, script)));
  return code.some(
    (each) =>
      hasText(view, each, /applyBindings/) &&
      (each === file || mentionedIn(view, file).includes(each) || namesElement(each)),
  );
}

/** A helper or a plugin of the module may print a scope round the file, or in one of its tags. */
function isScopedByPhp(view: View, file: string): boolean {
  const owner = view.store.ownerOf(file)!;
  const builders = owner.kind === 'module' ? pageBuildersOf(view, owner.name) : [];
  return builders.some((each) => hasText(view, each, /(?:data-bind|\bko\s).{0,40}\bscope\s*:/));
}

/** Where two branches of PHP each close one element, the markup with both seems to close its scope early. */
function closesInBranch(template: PhpTemplate): boolean {
  const arms = choicesIn(template, { start: 0, end: template.markup.length })?.flat();
  return (arms ?? []).some(({ start, end }) => {
    const tokens = tokensOf(template.markup.slice(start, end));
    const count = (kind: string, name: string): number =>
      tokens.filter((each) => each.kind === kind && each.name === name).length;
    return (
      count('/ko', '') > count('ko', '') ||
      [...new Set(tokens.map(({ name }) => name))].some((name) => count('end', name) > count('start', name))
    );
  });
}

/** An element's id is a global too. */
function mayBeGlobal(view: View, file: string, name: string): boolean {
  return (
    hasText(view, file, new RegExp(`\\sid=['"]${RegExp.escape(name)}['"]`)) ||
    printsGlobal(view, file) ||
    configGlobalsOf(view).has(name) ||
    globalsOf(view, name).length > 0
  );
}
