import { isStrict } from '../../js/names.ts';
import type { Script } from '../../js/script.ts';
import { identifierName, isFunction, keyOf, lastName, type Node, type NodeOf } from '../../js/walk.ts';
import { isWritten, ownerOf, textOf } from '../syntax.ts';
import { refuseSloppy, type Amd } from './read.ts';
import { classMethodName } from './receiver.ts';

/** An ordinary object takes any member. One of the browser's, or a function, takes all but its read-only ones. */
type Kind = 'ordinary' | 'function' | 'browser' | undefined;

const LOCKS = /^(freeze|seal|preventExtensions|definePropert(y|ies)|__defineGetter__)$/;

/** The members that no script can set on the window, the document, an element, a request or a built-in. */
const READ_ONLY = new RegExp(
  `^(${String.raw`undefined NaN Infinity window document top history navigator closed frameElement \w+Storage crypto
  indexedDB caches customElements isSecureContext origin readyState referrer head forms scripts images links
  activeElement documentElement defaultView (offset|client)(Top|Left|Width|Height|Parent) scroll(Width|Height)
  natural(Width|Height) parent(Node|Element) child(ren|Nodes) (first|last)(Element)?Child (next|previous)(Element)?Sibling
  (tag|node|local)Name nodeType attributes dataset ownerDocument isConnected validity content(Window|Document)
  response(Text|URL|XML)? source flags global size
  [A-Z][A-Z\d_]*`.replace(/\s+/g, '|')})$`,
);

/** Names that every window has and lets a script set, with or without `window.` before them. */
const SETTABLE =
  /^(self|name|status|location|event|parent|length|on(load|error|resize|scroll|beforeunload))$/;

/** Whether a script makes members that cannot be set. */
export function locksMembers(script: Script): boolean {
  return (
    script.all('MemberExpression').some((node) => LOCKS.test(keyOf(node) ?? '')) ||
    script.all('Property', 'MethodDefinition').some(({ kind }) => kind === 'get') ||
    script.all('CallExpression').some(({ callee, arguments: { length } }) => {
      return length > 1 && textOf(script, callee) === 'Object.create';
    })
  );
}

/** Sloppy mode ignores a write that cannot be made, and strict mode throws. So each must be sure to succeed. */
export function checkWrites(amd: Amd): void {
  const { script } = amd;
  const isSloppyWrite = (node: Node): boolean => isWritten(script, node) && !isStrict(script, node);

  for (const node of script.globals.filter(isSloppyWrite)) {
    // `window.name` would miss a variable that the page declares with `let`.
    refuseSloppy(
      !SETTABLE.test(node.name),
      amd,
      node,
      `sets "${node.name}" without declaring it`,
      `Declare it with "var". If it is meant to be global, write "window.${node.name}", unless the page declares it with "let".`,
    );
  }
  for (const { defs, references } of script.variables) {
    const write = references.find(({ identifier }) => isSloppyWrite(identifier))?.identifier;
    const isOwnName = defs[0]?.type === 'FunctionName' && defs[0].node.type === 'FunctionExpression';
    if (write)
      refuseSloppy(isOwnName, amd, write, `sets its function's own name, "${write.name}"`, 'Remove that.');
  }

  const members = script.all('MemberExpression').filter(isSloppyWrite);
  const locks = members.length > 0 && locksMembers(script);
  for (const member of members) {
    const isDeleted = script.parentOf(member)!.type === 'UnaryExpression';
    refuseSloppy(
      locks || !isSureToTake(amd, member, isDeleted),
      amd,
      member,
      `${isDeleted ? 'deletes' : 'sets'} "${textOf(script, member).replace(/\s+/g, ' ')}"`,
      'Strict mode throws there if the member is read-only, or if its owner is a string or a number.',
    );
  }
}

function isSureToTake(amd: Amd, member: NodeOf<'MemberExpression'>, isDeleted: boolean): boolean {
  const kind = kindOf(amd, member.object);
  const key = keyOf(member);
  // A page's `var` cannot be deleted from the window.
  if (isDeleted) return kind === 'ordinary' && key !== 'length';
  if (kind === 'function') return key !== undefined && key !== 'name' && key !== 'length';
  return kind === 'ordinary' || (kind === 'browser' && key !== undefined && !READ_ONLY.test(key));
}

/** Missing for a value that may be anything. */
function kindOf(amd: Amd, node: Node, seen: Set<unknown> = new Set()): Kind {
  const { script } = amd;
  if (isFunction(node)) return 'function';
  switch (node.type) {
    case 'ObjectExpression':
    case 'ArrayExpression':
      return 'ordinary';
    case 'NewExpression':
      if (lastName(node.callee)?.endsWith('Event')) return undefined;
      return /^(Object|Array)$/.test(identifierName(node.callee) ?? '') ? 'ordinary' : 'browser';
    case 'ThisExpression': {
      const owner = ownerOf(script, node);
      const isInstance = owner && classMethodName(script, owner) !== undefined;
      return isInstance ? 'ordinary' : 'browser';
    }
    case 'CallExpression':
      return /^(createElement|getElementById|querySelector)$/.test(lastName(node.callee) ?? '')
        ? 'browser'
        : undefined;
    case 'MemberExpression': {
      const owner = kindOf(amd, node.object, seen);
      const key = keyOf(node) ?? '';
      if (owner && /^(prototype|fn|bindingHandlers|mage|style|dataset)$/.test(key)) return 'ordinary';
      return owner === 'browser' && /^(location|document|body)$/.test(key) ? owner : undefined;
    }
    case 'Identifier':
      return kindOfName(amd, node, seen);
    default:
      return undefined;
  }
}

function kindOfName(amd: Amd, node: NodeOf<'Identifier'>, seen: Set<unknown>): Kind {
  const { script } = amd;
  const variable = script.variableOf(node);
  if (!variable)
    return /^(window|document|location|Math|Object|Array|String)$/.test(node.name) ? 'browser' : undefined;
  if (seen.has(variable)) return undefined;

  const given = variable.defs.flatMap(({ type, node: declared, name }): Kind[] => {
    if (type === 'FunctionName') return ['function'];
    return type === 'Variable' ? [] : [isModuleValue(amd, declared, name) ? 'function' : undefined];
  });
  const assigned = variable.references
    .filter(({ isWrite }) => isWrite)
    .map(({ identifier }) => {
      const parent = script.parentOf(identifier)!;
      const isPlain = parent.type === 'AssignmentExpression' && parent.operator === '=';
      const value = parent.type === 'VariableDeclarator' ? parent.init : isPlain && parent.right;
      return value ? kindOf(amd, value, new Set([...seen, variable])) : undefined;
    });
  const [kind, ...others] = [...given, ...assigned];
  return others.every((other) => other === kind) ? kind : undefined;
}

/** Whether a parameter holds a dependency, or the target of a mixin. Either may be a function. */
function isModuleValue({ script, define, factory, place }: Amd, fn: Node, parameter: Node): boolean {
  if (!isFunction(fn)) return false;
  const index = (fn.params as Node[]).indexOf(parameter);
  const id = define.dependencies[index]?.id;
  if (fn === factory) return id !== undefined && !id.includes('!') && !place.isLocked(id);
  const isExported =
    script.parentOf(fn)!.type === 'ReturnStatement' && script.closest(fn, isFunction) === factory;
  return place.hasOpenTarget && isExported && index === 0;
}
