import type { ESTree } from 'rolldown/utils';
import { isFunction, type FunctionNode, type Node } from '../../js/walk.ts';
import { TRANSLATE } from '../amd/imports.ts';
import type { Module } from '../load/graph.ts';
import { translates } from '../magento-compat/phrases.ts';
import { exportedValue, origin, type Graph } from './origin.ts';

/** Also ends the search in functions that call each other. */
const MAX_WRAPPERS = 3;

/** The arguments of a call that get translated: by `$t` itself, or by a function of the project's that calls it. */
export function translatedArguments(
  call: ESTree.CallExpression,
  module: Module,
  graph: Graph,
  depth = 0,
): Node[] {
  if (isTranslator(call.callee, module, graph)) return call.arguments.slice(0, 1);
  const wrapper = depth < MAX_WRAPPERS && call.arguments.length > 0 && functionOf(call.callee, module, graph);
  if (!wrapper) return [];

  const { script } = wrapper.module.source;
  return call.arguments.filter((_, index) => {
    const parameter = wrapper.node.params[index];
    const name = parameter?.type === 'AssignmentPattern' ? parameter.left : parameter;
    const variable = name?.type === 'Identifier' ? script.variableOf(name) : undefined;
    return variable?.references.some(({ identifier }) => {
      const inner = script.parentOf(identifier as Node);
      return (
        inner?.type === 'CallExpression' &&
        translatedArguments(inner, wrapper.module, graph, depth + 1).includes(identifier as Node)
      );
    });
  });
}

export function isTranslator(callee: Node, module: Module, graph: Graph): boolean {
  const { script, shape } = module.source;
  const called = script.follow(callee);
  if (translates(callee) || translates(called)) return true;
  const use = shape.uses.find(({ node }) => node === called);
  if (!use) return false;
  const { module: importer, wanted } = origin(module, use, graph);
  const found = importer.resolved.get(wanted.specifier)!;
  return found.kind === 'amd' && found.id === TRANSLATE;
}

function functionOf(
  callee: Node,
  module: Module,
  graph: Graph,
): { module: Module; node: FunctionNode } | undefined {
  const { script, shape } = module.source;
  const called = script.follow(callee);
  if (isFunction(called)) return { module, node: called };
  const use = shape.uses.find(({ node }) => node === called);
  const value = use && exportedValue(module, use, graph);
  const node = value?.module.source.script.follow(value.node);
  return value && isFunction(node) ? { module: value.module, node } : undefined;
}
