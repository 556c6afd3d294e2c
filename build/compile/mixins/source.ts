import type { ESTree } from 'rolldown/utils';
import type { MixinEntry } from '../../config/project.ts';
import { isFunction, keyOf, walk, type FunctionNode, type Node } from '../../js/walk.ts';
import type { Diagnostic } from '../../shared/diagnostic.ts';
import { BuildError } from '../../shared/errors.ts';
import { suggest } from '../../shared/nearest.ts';
import type { Findings } from '../failures.ts';
import { exportedValue, origin, type Graph } from '../link/origin.ts';
import type { Module } from '../load/graph.ts';
import { isHelper, type Helper } from '../runtime.ts';

const HOOKS = ['before', 'around', 'after', 'replace', 'when'];
const KEYS: Record<Helper, string[]> = {
  widgetMixin: [...HOOKS, 'add', 'options', 'export'],
  componentMixin: [...HOOKS, 'add', 'defaults'],
  objectMixin: [...HOOKS, 'add'],
  functionMixin: HOOKS,
};
const NEVER_A_FUNCTION = /^(Literal|TemplateLiteral|(Object|Array|Unary|Binary)Expression|Class\w+)$/;

/** A mixin's target, and the place that names it. */
export interface Target {
  id: string;
  at(message: string, fix: string): Diagnostic;
}

interface Value {
  module: Module;
  node: Node;
}

/** Reads a mixin's target from its helper call, and checks what can be checked without a store. */
export function readMixin(entry: MixinEntry, start: Module, graph: Graph, findings: Findings): Target {
  const main = start.source.shape.exports.get('default');
  if (!main) {
    const fix =
      'Write "export default widgetMixin(...)", or export a function that takes the target and returns it.';
    throw new BuildError({
      file: start.source.file,
      line: 1,
      message: 'This mixin has no default export.',
      fix,
    });
  }

  const { module, node } = follow({ module: start, node: main.node }, graph);
  const { source } = module;
  if (NEVER_A_FUNCTION.test(node.type)) {
    const fix = 'Pass it to one of the helpers, or export a function that takes the target and returns it.';
    throw new BuildError(source.problem(node, 'A mixin must be a function, or its target never loads.', fix));
  }
  if (isFunction(node)) findings.warnings.push(...checkPlainMixin(node, module));

  // The helper's result may be passed through a function of the project's own.
  const calls = source.script.all('CallExpression').filter((call) => helperOf(call, module, graph));
  for (const call of calls) findings.errors.push(...checkKeys(call, module, graph));
  const call =
    calls.find((each) => each === node) ?? (calls.length === 1 && !isFunction(node) ? calls[0] : undefined);
  const argument = call?.arguments[0];
  const text = argument && follow({ module, node: argument }, graph);
  const named = text?.module.source.script.textOf(text.node);
  const at = (message: string, fix: string): Diagnostic => source.problem(argument ?? node, message, fix);

  if (named !== undefined && entry.target !== undefined && named !== entry.target) {
    const message = `This names the target "${named}", but its entry in requirejs-config.ts says "${entry.target}".`;
    throw new BuildError(at(message, 'Remove "target" from the entry.'));
  }
  const id = named ?? entry.target;
  if (id !== undefined) return { id, at };
  const message = call ? "The helper's target is not a constant string." : 'This plain mixin has no target.';
  throw new BuildError(at(message, 'Add "target" to its entry in requirejs-config.ts.'));
}

/** What an expression stands for, through constants and imports of the project's own files. */
function follow(value: Value, graph: Graph, depth = 0): Value {
  const { script, shape } = value.module.source;
  const node = script.follow(value.node);
  const forwarded = [...shape.exports.values()].find((each) => each.node === node);
  const wanted =
    forwarded?.kind === 'forwarded' ? forwarded.from : shape.uses.find((use) => use.node === node);
  const found = wanted && exportedValue(value.module, wanted, graph);
  return found && depth < 20 ? follow(found, graph, depth + 1) : { module: value.module, node };
}

function helperOf(call: ESTree.CallExpression, module: Module, graph: Graph): Helper | undefined {
  const callee = module.source.script.follow(call.callee);
  const use = module.source.shape.uses.find(({ node }) => node === callee);
  if (!use) return undefined;
  const { module: importer, wanted } = origin(module, use, graph);
  return importer.resolved.get(wanted.specifier)!.kind === 'helpers' && isHelper(wanted.name)
    ? wanted.name
    : undefined;
}

function checkKeys(call: ESTree.CallExpression, module: Module, graph: Graph): Diagnostic[] {
  const { source } = module;
  const helper = helperOf(call, module, graph)!;
  if (!call.arguments[1])
    return [source.problem(call, `${helper} has no hooks.`, 'Pass them after the target.')];
  const definition = source.script.follow(call.arguments[1]);
  if (definition.type !== 'ObjectExpression') return [];

  return definition.properties.flatMap((property) => {
    const key = keyOf(property);
    if (key === undefined || KEYS[helper].includes(key)) return [];
    const fix = suggest(key, KEYS[helper]) ?? `It takes: ${KEYS[helper].join(', ')}.`;
    return [source.problem(property, `${helper} does not know the key "${key}".`, fix)];
  });
}

function checkPlainMixin(mixin: FunctionNode, { source }: Module): Diagnostic[] {
  if (mixin.async || mixin.generator) {
    const message = `This mixin returns ${mixin.async ? 'a promise' : 'an iterator'} in place of its target.`;
    return [source.problem(mixin, message, 'Make it an ordinary function.')];
  }
  let returns = mixin.body?.type !== 'BlockStatement';
  walk(mixin, (node) => {
    if (node.type === 'ReturnStatement' && node.argument) returns = true;
    return node === mixin || !isFunction(node);
  });
  const message = 'This mixin returns nothing, so its target becomes undefined for everyone.';
  return returns ? [] : [source.problem(mixin, message, 'Return the target.')];
}
