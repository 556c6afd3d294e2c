import { atMethod } from '../check/method-rule.ts';
import type { Script } from '../js/script.ts';
import { isFunction, keyOf, lastName, type FunctionNode, type Node } from '../js/walk.ts';
import { callsOriginal, definitionsIn, type Method } from '../store/across/classes/index.ts';
import { closureOf } from '../store/across/graph/index.ts';
import type { Applied } from '../store/across/mixins/index.ts';
import { pluginFilesOf } from '../store/across/order/index.ts';
import { isStock, textOf } from '../store/files/index.ts';
import type { View } from '../store/model.ts';
import { readAmd } from '../store/one-file/scripts/index.ts';
import type { Views } from './model.ts';
import { originalAt, type Original } from './originals.ts';
import type { Override } from './verdicts.ts';

/** What a mixin may override that is no method of its target. */
type Kind = 'plugin' | 'rule' | 'option';

interface Named {
  kind: Kind;
  name: string;
  /** Where the name is written. */
  key: Node;
  fn: FunctionNode;
}

/** The jQuery plugins, validation rules and callback options that a mixin sets, with those of that name in what its target loads. */
export function* patchesOf({ before, now }: Views, mixin: Applied): Generator<Override> {
  const { target, id, facts } = mixin;
  const { script } = readAmd(now.store, facts.file);
  for (const patch of patchesIn(script)) {
    const { kind, name, key, fn } = patch;
    if (facts.changes.some(({ body }) => body?.fn === fn)) continue;
    const isWrapped = script.membersNamed(name).some((each) => isRead(script, each));
    // An option's name is a common word, so another file's counts only if this one calls it.
    const [old, present] = [before, now].map((view) => {
      const loaded = [...closureOf(view, [view.resolve(target)]).keys()];
      return (kind === 'option' && !isWrapped ? [target] : loaded).flatMap((each) =>
        namesakesIn(view, view.resolve(each).file, patch),
      );
    });
    const action = `${id} ${isWrapped ? 'wraps' : 'overrides'} the ${kind} "${name}"`;
    yield {
      file: facts.file,
      span: key,
      target,
      mixin: id,
      action,
      name,
      isReplaced: !isWrapped,
      fn,
      old: old!,
      present: present!,
    };
  }
}

/** The methods that a mixin lays on another widget than its target. Any file that makes that widget may have run first. */
export function* otherWidgetsOf({ before, now }: Views, mixin: Applied): Generator<Override> {
  const { id, target, facts } = mixin;
  const madeIn = (view: View, file: string, widget: string): Method[] =>
    definitionsIn(view, file).flatMap((each) => (each.widget === widget ? each.methods : []));
  for (const { name: widget, base } of facts.widgets) {
    if (!widget || typeof base === 'string' || madeIn(now, now.resolve(target).file!, base.widget).length)
      continue;
    for (const method of madeIn(now, facts.file, widget)) {
      const [old, present] = [before, now].map((view) =>
        pluginFilesOf(view, `$.${base.widget}`)
          .filter((file) => file.endsWith('.js') && isStock(view.store, file))
          .flatMap((file) => madeIn(view, file, base.widget))
          .flatMap(({ name, file, body }) =>
            name === method.name ? originalAt(view, { file, node: body!.fn }) : [],
          ),
      );
      const action = `${id} overrides "${method.name}" of the widget "${base.widget}"`;
      const isReplaced = callsOriginal(method) === false;
      yield {
        ...atMethod(method),
        target,
        mixin: id,
        action,
        name: method.name,
        isReplaced,
        fn: method.body!.fn,
        old: old!,
        present: present!,
      };
    }
  }
}

function patchesIn(script: Script): Named[] {
  const named = (kind: Kind, key: Node, name: string | undefined, value: Node | undefined): Named | [] => {
    const fn = value && script.follow(value);
    return name && isFunction(fn) ? { kind, key, name, fn } : [];
  };
  return script.all('AssignmentExpression', 'CallExpression', 'Property').flatMap((node): Named | [] => {
    if (node.type === 'AssignmentExpression') {
      const isPlugin = node.left.type === 'MemberExpression' && lastName(node.left.object) === 'fn';
      return isPlugin ? named('plugin', node.left, keyOf(node.left), node.right) : [];
    }
    if (node.type === 'CallExpression') {
      const [name, value] = node.arguments as Node[];
      return name && /^add(?:Method|Rule)$/.test(keyOf(node.callee) ?? '')
        ? named('rule', name, script.textOf(name), value)
        : [];
    }
    const holder = script.parentOf(script.parentOf(node)!)!;
    const name = keyOf(node);
    if (/^(?:options|defaults)$/.test(keyOf(holder) ?? ''))
      return named('option', node.key, name, node.value);
    if (extendsPlugins(holder)) return named('plugin', node.key, name, node.value);
    // Magento lists its rules as `name: [test, message]`.
    return node.value.type === 'ArrayExpression'
      ? named('rule', node.key, name, node.value.elements[0] ?? undefined)
      : [];
  });
}

/** `$.fn.extend({})` or `$.extend($.fn, {})`. */
function extendsPlugins(call: Node): boolean {
  if (call.type !== 'CallExpression' || call.callee.type !== 'MemberExpression') return false;
  return (
    keyOf(call.callee) === 'extend' &&
    [call.callee.object, call.arguments[0]].some((each) => each && keyOf(each) === 'fn')
  );
}

function namesakesIn(view: View, file: string | undefined, { kind, name }: Named): Original[] {
  if (!file || !textOf(view, file).includes(name)) return [];
  return patchesIn(readAmd(view.store, file).script)
    .filter((each) => each.kind === kind && each.name === name)
    .map(({ fn }) => originalAt(view, { file, node: fn }));
}

function isRead(script: Script, node: Node): boolean {
  const parent = script.parentOf(node);
  return parent?.type !== 'AssignmentExpression' || parent.left !== node;
}
