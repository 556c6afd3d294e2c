import MagicString from 'magic-string';
import { quoteAscii, IDENTIFIER } from '../../js/print.ts';
import { Script } from '../../js/script.ts';
import {
  contains,
  identifierName,
  isFunction,
  keyOf,
  type FunctionNode,
  type Node,
  type Span,
} from '../../js/walk.ts';
import type { Shape } from '../../store/across/shapes/index.ts';
import { commentsIn, dedent, indentAt, isConstant, isPlainProperty, ownerOf, textOf } from '../syntax.ts';

const WRAPPER = 'mage/utils/wrapper';
const INDENT = '    ';

/** One function of the mixin, and the hook that it becomes. */
interface Hook {
  /** Missing for a target that is a function. */
  method: string | undefined;
  kind: 'around' | 'replace';
  fn: FunctionNode;
  /** Its `this._super`, each of which becomes `proceed`. */
  supers: Node[];
  /** The property or statement that it is written in. */
  place: Node;
}

interface Reading {
  helper: string;
  hooks: Hook[];
  defaults?: Node | undefined;
  /** A variable's declaration that the helper call takes the place of. */
  table?: Node | undefined;
}

/**
 * A plain mixin as a helper call, where that does the same: it only wraps or replaces functions that its target has.
 * `add` skips a name that another mixin has added, and `widgetMixin` changes a widget in place, so neither is used.
 */
export function withHelper(code: string, target: string, shape: Shape): string | undefined {
  const script = new Script(code, 'module');
  const [statement] = script.all('ExportDefaultDeclaration');
  const mixin = statement?.declaration;
  if (!isFunction(mixin) || mixin.async || mixin.generator || mixin.params.length !== 1) return undefined;
  const reading = read(script, mixin, shape);
  if (!reading?.hooks.length) return undefined;

  const { hooks } = reading;
  const inHooks = (node: Span): boolean => hooks.some(({ fn }) => contains(fn, node));
  const uses = script.variableOf(mixin.params[0]!)!.references.map(({ identifier }) => identifier);
  const supers = script.all('Identifier').filter(({ name }) => name === '_super');
  const isSame =
    !uses.some(inHooks) &&
    supers.length === hooks.flatMap((hook) => hook.supers).length &&
    new Set(hooks.map(({ method }) => method)).size === hooks.length &&
    hooks.every(({ method }) => method === undefined || hasMethod(shape, method)) &&
    !script.all('Identifier').some(({ name }) => name === 'proceed' || name === reading.helper) &&
    // Indenting these would change their value.
    !script.all('TemplateElement', 'Literal').some((node) => textOf(script, node).includes('\n'));
  return isSame ? print(script, statement!, target, reading) : undefined;
}

function hasMethod({ methods, members }: Shape, name: string): boolean {
  return name !== 'constructor' && Boolean(methods?.includes(name)) && members.get(name)?.type === 'function';
}

function read(script: Script, mixin: FunctionNode, { kind, members }: Shape): Reading | undefined {
  const body = mixin.body!;
  const statements = body.type === 'BlockStatement' ? [...body.body] : [];
  const last = statements.pop();
  const result =
    body.type !== 'BlockStatement' ? body : last?.type === 'ReturnStatement' ? last.argument : null;
  const target = identifierName(mixin.params[0]);
  if (!result || !target) return undefined;
  const isMember = (node: Node): boolean =>
    node.type === 'MemberExpression' && identifierName(node.object) === target && keyOf(node) !== undefined;

  if (kind === 'object' && identifierName(result) === target) {
    const hooks = statements.map((place) => {
      const change = place.type === 'ExpressionStatement' ? place.expression : undefined;
      if (change?.type !== 'AssignmentExpression' || change.operator !== '=' || !isMember(change.left))
        return undefined;
      const method = keyOf(change.left);
      const wrap = readWrap(script, change.right);
      if (!wrap) return hookOf(script, change.right, method, place, 'replace');
      return isMember(wrap.original) && keyOf(wrap.original) === method
        ? hookOf(script, wrap.fn, method, place, wrap.how)
        : undefined;
    });
    return hooks.every((hook) => hook !== undefined) ? { helper: 'objectMixin', hooks } : undefined;
  }
  if (statements.length > 0) return undefined;

  // A function with members may be a constructor, or an observable.
  if (kind === 'function' && members.size === 0) {
    const wrap = readWrap(script, result);
    const isOfTarget = wrap?.how === 'wrap' && identifierName(wrap.original) === target;
    const hook = isOfTarget ? hookOf(script, wrap.fn, undefined, result, 'wrap') : undefined;
    return hook && { helper: 'functionMixin', hooks: [hook] };
  }
  const isExtend =
    result.type === 'CallExpression' && isMember(result.callee) && keyOf(result.callee) === 'extend';
  return kind === 'component' && isExtend && result.arguments.length === 1
    ? readExtension(script, result.arguments[0]!)
    : undefined;
}

function readExtension(script: Script, written: Node): Reading | undefined {
  const object = script.follow(written);
  if (object.type !== 'ObjectExpression') return undefined;
  const table = object === written ? undefined : script.parentOf(script.parentOf(object)!);
  if (table) {
    const isAlone = table.type === 'VariableDeclaration' && table.declarations.length === 1;
    const variable = script.variableOf(written)!;
    const isOnlyUse = variable.references.length === 2 && variable.defs[0]!.node === script.parentOf(object);
    if (!isAlone || !isOnlyUse || script.parentOf(table) !== script.program) return undefined;
  }

  const reading: Reading = { helper: 'componentMixin', hooks: [], table };
  for (const property of object.properties) {
    if (!isPlainProperty(property)) return undefined;
    const hook = hookOf(script, property.value, keyOf(property), property, 'wrapSuper');
    if (keyOf(property) === 'defaults' && isConstant(property.value)) reading.defaults = property;
    else if (hook) reading.hooks.push(hook);
    else return undefined;
  }
  return reading;
}

function readWrap(
  script: Script,
  node: Node,
): { how: 'wrap' | 'wrapSuper'; original: Node; fn: Node } | undefined {
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined;
  const how = keyOf(node.callee);
  const specifier = script.variableOf(node.callee.object)?.defs[0]?.node;
  const declaration = specifier && script.parentOf(specifier);
  const isWrapper = declaration?.type === 'ImportDeclaration' && declaration.source.value === WRAPPER;
  const [original, fn, ...others] = node.arguments;
  const isWrap = isWrapper && (how === 'wrap' || how === 'wrapSuper') && fn && others.length === 0;
  return isWrap ? { how, original: original!, fn } : undefined;
}

function hookOf(
  script: Script,
  fn: Node,
  method: string | undefined,
  place: Node,
  how: 'wrap' | 'wrapSuper' | 'replace',
): Hook | undefined {
  if (fn.type !== 'FunctionExpression' || fn.async || fn.generator) return undefined;
  if (fn.id && script.variableOf(fn.id)?.references.length) return undefined;
  if (how !== 'wrapSuper')
    return { method, kind: how === 'wrap' ? 'around' : 'replace', fn, supers: [], place };

  // In a callback `_super` is gone or another method's, while `proceed` would work.
  const supers = script.all('CallExpression').flatMap(({ callee }) => {
    const isSuper =
      callee.type === 'MemberExpression' &&
      callee.object.type === 'ThisExpression' &&
      keyOf(callee) === '_super';
    return isSuper && script.closest(callee, isFunction) === fn ? [callee] : [];
  });
  const readsArguments = script
    .all('Identifier')
    .some((node) => node.name === 'arguments' && ownerOf(script, node) === fn);
  if (supers.length > 0 && readsArguments) return undefined;
  return { method, kind: supers.length > 0 ? 'around' : 'replace', fn, supers, place };
}

function print(
  script: Script,
  statement: Node,
  target: string,
  { helper, hooks, defaults, table }: Reading,
): string {
  const text = new MagicString(script.code);
  const members = [...hooks.map(({ place }) => place), ...(defaults ? [defaults] : [])].sort(
    (a, b) => a.start - b.start,
  );
  const carried: Span[] = [
    ...hooks.map(({ fn }) => ({ start: parametersAt(script, fn), end: fn.end })),
    ...(defaults ? [defaults] : []),
  ];
  const loose = script.comments.filter(
    (comment) =>
      [statement, table].some((each) => each && contains(each, comment)) &&
      !carried.some((each) => contains(each, comment)),
  );
  // A comment goes with the member that follows it in the same list.
  const comments = Map.groupBy(loose, (comment) =>
    members.find((each) => contains(script.parentOf(each)!, comment) && comment.start < each.end),
  );
  const commented = (member: Node | undefined, written: string): string =>
    [...(comments.get(member) ?? []).flatMap((comment) => commentsIn(script, comment)), written].join('\n');

  const method = ({ method, kind, fn, supers, place }: Hook): string => {
    for (const { start, end } of supers) text.update(start, end, 'proceed');
    const rest = text.slice(parametersAt(script, fn) + 1, fn.end);
    const name = method === undefined ? kind : IDENTIFIER.test(method) ? method : quoteAscii(method);
    const first = supers.length === 0 ? '' : fn.params.length > 0 ? 'proceed, ' : 'proceed';
    return commented(place, dedent(`${name}(${first}${rest}`, indentAt(script.code, fn.end - 1)));
  };
  const tables =
    helper === 'functionMixin'
      ? hooks.map(method)
      : [...Map.groupBy(hooks, ({ kind }) => kind)].map(
          ([kind, same]) => `${kind}: ${braces(same.map(method))}`,
        );
  if (defaults)
    tables.unshift(
      commented(defaults, dedent(textOf(script, defaults), indentAt(script.code, defaults.start))),
    );

  const result = new MagicString(script.code);
  result.update(
    statement.start,
    statement.end,
    commented(undefined, `export default ${helper}(${quoteAscii(target)}, ${braces(tables)});`),
  );
  if (table) result.remove(table.start, table.end + /^\s*/.exec(script.code.slice(table.end))![0].length);

  const imports = script.all('ImportDeclaration');
  const line = `import { ${helper} } from 'magemix';`;
  const wrapper = imports.find(({ source, specifiers: [name] }) => {
    const uses = source.value === WRAPPER && name && script.variableOf(name.local)!.references;
    return (
      uses &&
      uses.every(
        ({ identifier }) =>
          contains(statement, identifier) && !carried.some((each) => contains(each, identifier)),
      )
    );
  });
  if (wrapper) result.update(wrapper.start, wrapper.end, line);
  else if (imports[0]) result.appendLeft(imports[0].start, `${line}\n`);
  else result.prepend(`${line}\n\n`);
  return result.toString();
}

/** The offset of the parenthesis that opens a function's parameters. */
function parametersAt({ code }: Script, fn: Node): number {
  return code.indexOf('(', fn.start);
}

function braces(members: string[]): string {
  const lines = members.map((member) => `${member},`).join('\n');
  return `{\n${lines.replace(/^(?=.)/gm, INDENT)}\n}`;
}
