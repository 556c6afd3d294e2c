import type { MixinEntry } from '../../config/project.ts';
import { exitsOf } from '../../js/exits.ts';
import { HELPER_KEYS, readHelperCall, type HelperCall } from '../../js/helpers.ts';
import { isFunction, keyOf, type FunctionNode, type Node } from '../../js/walk.ts';
import type { Diagnostic } from '../../shared/diagnostic.ts';
import { BuildError } from '../../shared/errors.ts';
import { suggest } from '../../shared/nearest.ts';
import type { Findings } from '../failures.ts';
import { follow, outsideExport, type Graph } from '../link/origin.ts';
import type { Module } from '../load/graph.ts';

const NEVER_A_FUNCTION = /^(Literal|TemplateLiteral|(Object|Array|Unary|Binary)Expression|Class\w+)$/;

/** A mixin's target, and the place that names it. */
export interface Target {
  id: string;
  at(message: string, fix: string): Diagnostic;
}

/** Reads a mixin's targets from its helper call, and checks what can be checked without a store. */
export function targetsInSource(
  entry: MixinEntry,
  start: Module,
  graph: Graph,
  findings: Findings,
): Target[] {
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

  const { module, node } = follow(start, main.node, graph);
  const { source } = module;
  if (NEVER_A_FUNCTION.test(node.type)) {
    const fix = 'Pass it to one of the helpers, or export a function that takes the target and returns it.';
    throw new BuildError(source.problem(node, 'A mixin must be a function, or its target never loads.', fix));
  }
  if (isFunction(node)) findings.warnings.push(...checkPlainMixin(node, module));

  // The helper's result may be passed through a function of the project's own.
  const exportOf = (callee: Node): string | undefined => {
    const found = outsideExport(module, callee, graph);
    return found?.kind === 'helpers' ? found.export : undefined;
  };
  const calls = source.script.all('CallExpression').flatMap((each) => readHelperCall(each, exportOf) ?? []);
  for (const call of calls) findings.errors.push(...checkKeys(call, module));
  const call =
    calls.find((each) => each.node === node) ??
    (calls.length === 1 && !isFunction(node) ? calls[0] : undefined);
  const at = (message: string, fix: string): Diagnostic => source.problem(call?.target ?? node, message, fix);
  const named = call?.target && namedTargets(module, call.target, graph);
  if (!named && entry.targets.length) return entry.targets.map((id) => ({ id, at }));
  if (!named) {
    const message = call
      ? "The helper's target is not a constant string."
      : 'This plain mixin has no target.';
    throw new BuildError(at(message, 'Add "target" to its entry in requirejs-config.ts.'));
  }
  if (!named.length)
    throw new BuildError(at('The list of targets is empty.', 'Name the module to mix into.'));

  // An entry may pick some of them, as for one area.
  const other = entry.targets.find((id) => !named.some((each) => each.id === id));
  if (other === undefined)
    return named.filter(({ id }) => !entry.targets.length || entry.targets.includes(id));
  const listed = named.map(({ id }) => `"${id}"`).join(' and ');
  const message = `This names the target ${listed}, but its entry in requirejs-config.ts says "${other}".`;
  throw new BuildError(at(message, 'Remove "target" from the entry.'));
}

/** The ids in a helper's first argument, each once. Missing unless all are constants. */
function namedTargets(start: Module, argument: Node, graph: Graph): Target[] | undefined {
  const list = follow(start, argument, graph);
  const [module, items] =
    list.node.type === 'ArrayExpression' ? [list.module, list.node.elements] : [start, [argument]];
  const targets = new Map<string, Target>();
  for (const item of items) {
    const text = item && follow(module, item, graph);
    const id = text?.module.source.script.textOf(text.node);
    if (id === undefined) return undefined;
    targets.set(id, { id, at: (message, fix) => module.source.problem(item!, message, fix) });
  }
  return [...targets.values()];
}

function checkKeys(
  { node, helper, style, definition: written }: HelperCall,
  { source }: Module,
): Diagnostic[] {
  if (!written) return [source.problem(node, `${helper} has no hooks.`, 'Pass them after the target.')];
  const keys = HELPER_KEYS[style];
  const definition = source.script.follow(written);
  if (definition.type !== 'ObjectExpression') return [];

  return definition.properties.flatMap((property) => {
    const key = keyOf(property);
    if (key === undefined || keys.includes(key)) return [];
    const fix = suggest(key, keys) ?? `It takes: ${keys.join(', ')}.`;
    return [source.problem(property, `${helper} does not know the key "${key}".`, fix)];
  });
}

function checkPlainMixin(mixin: FunctionNode, { source }: Module): Diagnostic[] {
  if (mixin.async || mixin.generator) {
    const message = `This mixin returns ${mixin.async ? 'a promise' : 'an iterator'} in place of its target.`;
    return [source.problem(mixin, message, 'Make it an ordinary function.')];
  }
  const returns = exitsOf(mixin).some(({ value }) => value);
  const message = 'This mixin returns nothing, so its target becomes undefined for everyone.';
  return returns ? [] : [source.problem(mixin, message, 'Return the target.')];
}
