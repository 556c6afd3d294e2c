import { exitsOf } from '../js/exits.ts';
import { contains, isFunction, walk, type FunctionNode, type Node } from '../js/walk.ts';
import {
  baseOf,
  callsOriginal,
  definitionsIn,
  layersUnder,
  type Method,
} from '../store/across/classes/index.ts';
import { holderOf } from '../store/across/mixins/index.ts';
import { resultOf } from '../store/across/results/index.ts';
import { shapesOf, surelyLacks, type Code, type Shape } from '../store/across/shapes/index.ts';
import type { View } from '../store/model.ts';
import { readAmd } from '../store/one-file/scripts/index.ts';
import { linesOf } from './diff.ts';
import type { Excerpt } from './model.ts';
import { syntaxOf } from './syntax.ts';

/** One function that would run if a method called its original. */
export interface Original extends Code {
  /** With that of the file's private functions that it uses. */
  syntax: string;
  excerpt: Excerpt;
  isMixin: boolean;
}

/** Nearest first, down through mixins and base classes. Missing if the source does not tell. */
export function originalsIn(view: View, method: Method): Original[] | undefined {
  const found: Original[] = [];
  for (const { methods } of layersUnder(view, method)) {
    for (const each of methods.filter(({ name, body }) => name === method.name && body)) {
      found.push(originalAt(view, { file: each.file, node: each.body!.fn }, 'mixin' in each.owner));
      if (callsOriginal(each) === false) return found;
    }
  }
  // What is put together as the script runs shows only in its shape.
  const holder = holderIn(view, method);
  const member = method.name ? holder?.members.get(method.name) : holder;
  for (let code = member?.signature?.code; code; code = code.overrides) {
    if (!found.some(({ node }) => node === code.node)) found.push(originalAt(view, code));
  }
  return found.length || (holder && !member && surelyLacks(holder, method.name)) ? found : undefined;
}

function holderIn(view: View, method: Method): Shape | undefined {
  const { owner, name } = method;
  const base = baseOf(view, method);
  const shape = base?.file ? shapesOf(view).ofFile(base.path, base.file) : undefined;
  return shape && name && 'mixin' in owner ? holderOf(shape, owner.mixin, owner.change) : shape;
}

export function originalAt(view: View, { file, node }: Code, isMixin = false): Original {
  const { script } = readAmd(view.store, file);
  const functions = [...usedBy(view, file, node)];
  const parts = functions.map((each) => excerptOf(view, file, each));
  const lines = parts.flatMap(({ line, text }) => linesOf(`${text}\n`).map((_, index) => line + index));
  return {
    file,
    node,
    isMixin,
    syntax: functions.map((each) => syntaxOf(script, each)).join(),
    excerpt: { ...parts[0]!, lines, text: parts.map(({ text }) => text).join('\n\n') },
  };
}

/** A function, and those of its file that it names and that are no methods. */
function usedBy(view: View, file: string, fn: FunctionNode): Set<Node> {
  const { script } = readAmd(view.store, file);
  const methods = new Set<Node | undefined>(
    definitionsIn(view, file).flatMap((each) => each.methods.map(({ body }) => body?.fn)),
  );
  const functions = new Set<Node>([fn]);
  for (const each of functions) {
    walk(each, (node) => {
      const named = script.follow(node);
      if (isFunction(named) && !contains(each, named) && !contains(named, each) && !methods.has(named))
        functions.add(named);
    });
  }
  return functions;
}

/** The whole lines that a node is on, unless they are a minified file's. */
export function excerptOf(view: View, file: string, { start, end }: Node): Excerpt {
  const { script, lineAt } = readAmd(view.store, file);
  const lineStart = script.code.lastIndexOf('\n', start) + 1;
  return {
    file,
    line: lineAt(start),
    text: script.code.slice(start - lineStart < 200 ? lineStart : start, end),
  };
}

/** As written, without a wrapper's own. An override that names none hands on those of the next. */
export function parametersOf(view: View, originals: Original[]): string {
  const declaring = originals.filter(({ node }) => node.params.length);
  const { file, node } = declaring.find(({ isMixin }) => !isMixin) ?? originals.at(-1)!;
  const { code } = readAmd(view.store, file).script;
  return `(${node.params.map(({ start, end }) => code.slice(start, end).replace(/\s+/g, ' ')).join(', ')})`;
}

/** What the nearest original returns: roughly, and exactly where its code shows that. */
export function resultIn(view: View, originals: Original[]): { rough: string; exact: string | undefined } {
  const original = originals.find(({ isMixin }) => !isMixin) ?? originals[0]!;
  const values = exitsOf(original.node).map(({ value }) => value);
  const rough = original.node.async
    ? 'a promise'
    : values.every((value) => !value)
      ? 'nothing'
      : values.every((value) => value?.type === 'ThisExpression')
        ? 'this'
        : 'a value';
  const kinds = resultOf(view, original)?.map((kind) => (typeof kind === 'string' ? kind : 'object'));
  return { rough, exact: kinds?.join(' or ') };
}
