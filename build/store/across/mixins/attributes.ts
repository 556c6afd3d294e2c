import { isAssigned } from '../../../js/names.ts';
import { functionAt } from '../../../js/unguarded.ts';
import {
  isFunction,
  keyOf,
  plainText,
  walk,
  type FunctionNode,
  type Node,
  type Span,
} from '../../../js/walk.ts';
import type { Body, MethodChange } from './model.ts';
import { isSuper } from './original.ts';
import { MERGES, type References } from './references.ts';

/** A write to the extension attributes of one of the checkout's objects. */
export interface AttributeWrite {
  /** The way to them, such as `0.addressInformation.extension_attributes`. It starts with an argument's place, `result` or `quote`. */
  path: string;
  /** Whether what was there is lost. */
  replaces: boolean;
  /** The attributes that it sets. `*` stands for any that cannot be told. */
  names: string[];
  isAfterOriginal: boolean;
  /** Whether it is behind a test of the payment or shipping method. */
  isForOneMethod: boolean;
  /** In the file of the function: the key, or the call that leads to another file. */
  span: Span;
}

const KEY = /^extension(?:_a|A)ttributes$/;
const DEEPEST_CALL = 4;

/** What one method, wrapper or hook does to extension attributes, in order, with the functions that it calls. */
export function attributeWritesOf(body: Body, how: MethodChange['how']): AttributeWrite[] {
  const writes: AttributeWrite[] = [];
  const { script: home } = body.references.values;
  const takesOriginal =
    how === 'around' || (how === 'wrap' && home.all('CallExpression').some((call) => isWrapOf(body, call)));
  const first = how === 'after' ? ['result'] : takesOriginal ? ['original'] : [];
  let isAfterOriginal = how === 'after';
  let isRead = false;

  function follow({ fn, references }: Body, given: (string | undefined)[], calls: Node[], site?: Span): void {
    const { values } = references;
    const { script } = values;
    const paths = new Map<unknown, string | undefined>(
      fn.params.map((parameter, index) => [script.variableOf(parameter) ?? index, given[index]]),
    );

    function pathOf(node: Node): string | undefined {
      if (node.type === 'Identifier') {
        const isQuote = /^module:.*\/quote$/.test(references.pathOf(node));
        return isQuote ? 'quote' : paths.get(script.variableOf(node));
      }
      if (node.type === 'MemberExpression') {
        const holder = pathOf(node.object);
        return holder && `${holder}.${values.keyOf(node) ?? '*'}`;
      }
      if (node.type !== 'CallExpression') return undefined;
      if (isOriginal(node.callee)) return 'result';
      const callee = pathOf(node.callee);
      return callee?.startsWith('quote.') && !node.arguments.length ? callee : undefined;
    }

    function isOriginal(callee: Node): boolean {
      const isIndirect = callee.type === 'MemberExpression' && /^(?:call|apply)$/.test(keyOf(callee) ?? '');
      const called = isIndirect ? callee.object : callee;
      return isSuper(called) || pathOf(called) === 'original' || references.of(called)?.root === 'target';
    }

    function add(path: string | undefined, key: Node, names: string[], replaces: boolean): void {
      const isForOneMethod = [...calls, key].some(isBehindMethodTest);
      const span = site ?? { start: key.start, end: key.end };
      if (path)
        writes.push({ path, names, replaces: replaces && !isRead, isAfterOriginal, isForOneMethod, span });
    }

    function isBehindMethodTest(node: Node): boolean {
      const owner = script.closest(node, isFunction);
      return (owner ? script.within(owner, 'IfStatement') : []).some(
        ({ test }) =>
          test.end <= node.start && /method|carrier/i.test(script.code.slice(test.start, test.end)),
      );
    }

    function assign(path: string | undefined, key: Node, value: Node, isDeep = false): void {
      const table = values.resolve(value);
      const isFresh = table.type === 'ObjectExpression';
      add(
        path,
        key,
        isFresh ? table.properties.map((each) => keyOf(each) ?? '*') : ['*'],
        isFresh && !isDeep,
      );
    }

    function call(node: Node & { type: 'CallExpression' }): void {
      if (isOriginal(node.callee)) isAfterOriginal = true;
      else if (MERGES.has(references.pathOf(node.callee))) {
        const [receiver, ...sources] = references.mergedBy(node);
        const isDeep = receiver !== node.arguments[0] || references.pathOf(node.callee) === 'utils.extend';
        const path = [receiver!, ...sources].map(pathOf).find(Boolean);
        if (path && KEY.test(path.split('.').at(-1)!)) add(path, node.callee, ['*'], false);
        for (const table of sources.map((each) => values.resolve(each))) {
          for (const each of table.type === 'ObjectExpression' ? table.properties : []) {
            if (each.type === 'Property' && KEY.test(keyOf(each) ?? ''))
              assign(path && `${path}.${keyOf(each)}`, each.key, each.value, isDeep);
          }
        }
      } else if (calls.length < DEEPEST_CALL) {
        const callee = calleeOf(references, node.callee);
        const isElsewhere = callee?.references !== references;
        if (callee)
          follow(
            callee,
            node.arguments.map(pathOf),
            [...(isElsewhere ? [] : calls), node],
            site ?? (isElsewhere ? values.headOf(node) : undefined),
          );
      }
    }

    for (const node of inOrder(fn)) {
      if (node.type === 'CallExpression') call(node);
      else if (node.type === 'VariableDeclarator' && node.init)
        paths.set(script.variableOf(node.id) ?? node, pathOf(node.init));
      else if (node.type === 'AssignmentExpression') {
        const { left, right, operator } = node;
        if (left.type === 'Identifier') paths.set(script.variableOf(left) ?? node, pathOf(right));
        if (left.type !== 'MemberExpression') continue;
        const holder = pathOf(left.object);
        if (KEY.test(values.keyOf(left) ?? '')) assign(pathOf(left), left.property, right, operator !== '=');
        else if (KEY.test(holder?.split('.').at(-1) ?? ''))
          add(holder, left.property, [values.keyOf(left) ?? '*'], false);
      } else isRead ||= looksAtAttributes(references, node);
    }
  }

  follow(body, [...first, ...body.fn.params.map((_, index) => String(index))], []);
  return writes;
}

function isWrapOf({ fn, references }: Body, call: Node & { type: 'CallExpression' }): boolean {
  const name = references.pathOf(call.callee);
  return (
    name === 'wrapper.extend' ||
    (name.endsWith('.wrap') && call.arguments.some((each) => references.values.resolve(each) === fn))
  );
}

/** Code that looks at what is there first is taken to keep it. */
function looksAtAttributes({ values }: References, node: Node): boolean {
  const parent = values.script.parentOf(node)!;
  if (node.type === 'MemberExpression')
    return KEY.test(values.keyOf(node) ?? '') && !isAssigned(values.script, node);
  if (node.type === 'Property') return parent.type === 'ObjectPattern' && KEY.test(keyOf(node) ?? '');
  return KEY.test(plainText(node) ?? '') && /^(?:Call|Binary)Expression$/.test(parent.type);
}

/** A function of the same file, or the one that a dependency of the same module exports. */
function calleeOf(references: References, callee: Node): Body | undefined {
  const own = functionAt(references.values.script, callee);
  if (isFunction(own)) return { fn: own, references };
  const { root = '', path = [] } = references.of(callee) ?? {};
  const other = root.startsWith('module:') ? references.imported(root.slice('module:'.length)) : undefined;
  if (!other || path.length > 1) return undefined;
  const exported = other.home.values.resolve(other.node);
  const member =
    exported.type === 'ObjectExpression' && exported.properties.find((each) => keyOf(each) === path[0]);
  const fn = member && member.type === 'Property' ? other.home.values.resolve(member.value) : exported;
  return isFunction(fn) ? { fn, references: other.home } : undefined;
}

/** A function's own nodes in the order that they are evaluated, so each after its parts. */
function inOrder(fn: FunctionNode): Node[] {
  const nodes: Node[] = [];
  walk(fn.body!, (node) => !isFunction(node) && Boolean(nodes.push(node)));
  return nodes.reverse().sort((a, b) => a.end - b.end);
}
