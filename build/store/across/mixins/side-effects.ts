import { isFunction, keyOf, type FunctionNode, type Node, type NodeOf } from '../../../js/walk.ts';
import { isDeferred } from './conditions.ts';
import { readEffects } from './hand-written.ts';
import type { MethodChange, MixinFacts } from './model.ts';
import { MERGES, type References } from './references.ts';
import { entriesOf } from './tables.ts';

/** Something that a mixin does, other than to a method of its target. The checker judges none of these. */
export interface SideEffect {
  name: string;
  line: number;
  how: 'option' | 'default' | 'rule' | 'set' | 'call' | 'none' | 'unknown';
}

type Found = SideEffect | Omit<MethodChange, 'span'>;

/** The keys of a table whose own members are settings. */
const SETTINGS: Record<string, SideEffect['how']> = { options: 'option', defaults: 'default' };

/** What `facts.changes` leaves out, changes that another file makes among it. With those, there is always something. */
export function sideEffectsOf({ exported, changes, line, helper, results }: MixinFacts): Found[] {
  const { references, node } = exported ?? {};
  let found: Found[] = [];
  if (references && node) {
    const isChange = (each: Found): boolean =>
      changes.some((change) => change.line === each.line && each.name.split('.').at(-1) === change.name);
    if (isFunction(node))
      found = inFunction(references, node, changes.length > 0).filter((each) => !isChange(each));
    else if (node.type === 'CallExpression')
      found = inTable(references, node.arguments[1]).filter(
        ({ how }) => how === 'option' || how === 'default',
      );
  }
  if (found.length || changes.length) return found;
  const isIdle = Boolean(helper) || (results.length > 0 && results.every(({ kind }) => kind === 'target'));
  return [{ name: '', line, how: isIdle ? 'none' : 'unknown' }];
}

function inFunction(references: References, mixin: FunctionNode, hasChanges: boolean): Found[] {
  const { values } = references;
  const runs = (node: Node): boolean => !isDeferred(values, node, mixin);
  const calls = values.script.all('CallExpression');
  const found = [
    ...calls.flatMap((call) => (runs(call) ? inCall(references, call) : ruleIn(references, call))),
    ...values.script
      .all('AssignmentExpression')
      .filter(runs)
      .flatMap((node) => inAssignment(references, node)),
  ];
  if (found.length || hasChanges) return found.sort((a, b) => a.line - b.line);

  return calls
    .filter((call) => runs(call) && values.script.parentOf(call)?.type === 'ExpressionStatement')
    .filter((call) => values.script.closest(call, isFunction) && !isFunction(values.resolve(call.callee)))
    .map((call) => ({
      name: written(references, call.callee),
      line: values.lineAt(call.start),
      how: 'call',
    }));
}

function inCall(references: References, call: NodeOf<'CallExpression'>): Found[] {
  const path = references.pathOf(call.callee);
  const [first, second, third] = call.arguments as Node[];
  if (path === 'target.extend' || MERGES.has(path)) {
    if (MERGES.has(path) && !references.of(references.mergedBy(call)[0])) return [];
    const holder = MERGES.has(path) ? references.mergedBy(call)[0] : undefined;
    const isOwn = !holder || /^target(\.prototype)?$/.test(references.pathOf(holder));
    return inTable(references, holder ? call : first, isOwn ? undefined : written(references, holder));
  }
  if (path === 'jquery.widget') {
    const widget = first && references.values.script.textOf(first);
    return inTable(
      references,
      third ?? second,
      third && references.of(second)?.root === 'target' ? undefined : `$.${widget ?? '*'}`,
    );
  }
  if (path === 'jquery.validator.setDefaults') return inTable(references, first, '$.validator.defaults');
  return path.startsWith('module:') && references.isTarget(first)
    ? inHelper(references, call)
    : ruleIn(references, call);
}

function ruleIn({ values }: References, call: NodeOf<'CallExpression'>): Found[] {
  if (!/^(addRule|addMethod)$/.test(keyOf(call.callee) ?? '') || !call.arguments[0]) return [];
  return [
    { name: values.script.textOf(call.arguments[0]) ?? '*', line: values.lineAt(call.start), how: 'rule' },
  ];
}

/** `patch(target)`, where `patch` comes from another file. What that does is put on the line of the call. */
function inHelper(references: References, call: NodeOf<'CallExpression'>): Found[] {
  const { root, path } = references.of(call.callee)!;
  const line = references.values.lineAt(call.start);
  const { home, node } = references.imported(root.replace('module:', '')) ?? {};
  const value =
    home && path.length ? entriesOf(home, node).find(({ name }) => name === path[0])?.value : node;
  const helper = value && home!.values.resolve(value);
  if (!home || !isFunction(helper)) return [{ name: written(references, call.callee), line, how: 'call' }];
  home.setMixin(helper);
  const { changes } = readEffects(home, helper, []);
  const found = changes.length
    ? changes
    : home.values.script.all('CallExpression').flatMap((each) => ruleIn(home, each));
  return found.length
    ? found.map((each) => ({ ...each, line }))
    : [{ name: written(references, call.callee), line, how: 'call' }];
}

function inAssignment(references: References, { left, start }: NodeOf<'AssignmentExpression'>): Found[] {
  const { script, lineAt } = references.values;
  let root: Node = left;
  while (root.type === 'MemberExpression') root = root.object;
  const isOutside = references.of(root) ?? (root.type === 'Identifier' && !script.variableOf(root));
  if (left === root || !isOutside) return [];
  const name = references.pathOf(left).startsWith('target.')
    ? references
        .of(left)!
        .path.filter((key) => key !== 'prototype')
        .join('.')
    : written(references, left);
  return name ? [{ name, line: lineAt(start), how: 'set' }] : [];
}

/** The members of a table that is laid on the target, or on `holder`. */
function inTable(references: References, table: Node | undefined, holder?: string): Found[] {
  return entriesOf(references, table, true).flatMap(({ name, node, value, home }): Found | Found[] => {
    const line = references.values.lineAt(node.start);
    const settings = Object.hasOwn(SETTINGS, name) ? entriesOf(home, value, true) : [];
    if (settings.length) return settings.map((each) => ({ name: each.name, line, how: SETTINGS[name]! }));
    if (holder) return { name: `${holder}.${name}`, line, how: 'set' };
    return { name, line, how: isFunction(home.values.resolve(value)) ? 'define' : 'set' };
  });
}

/** An expression as the file has it, on one line and without the arguments of its calls. */
function written({ values }: References, { start, end }: Node): string {
  return values.script.code
    .slice(start, end)
    .replace(/\([^]*\)/, '(...)')
    .replace(/\s+/g, '');
}
