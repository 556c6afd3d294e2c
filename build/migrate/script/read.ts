import { isReassigned, parseScript, Script } from '../../js/script.ts';
import { identifierName, isFunction, keyOf, type FunctionNode, type Node } from '../../js/walk.ts';
import { lineFinder, positionAt } from '../../shared/diagnostic.ts';
import { findDefines, type Define } from '../../store/one-file/scripts/index.ts';
import { ownerOf } from '../syntax.ts';
import type { Place } from './place.ts';

/** A script that would not behave the same as an ES module. The message says why, as a sentence. */
export class Unconvertible extends Error {}

/** A file that is one `define` and nothing else. */
export interface Amd {
  script: Script;
  place: Place;
  statement: Node;
  define: Define;
  /** Missing in `define({ ... })`. */
  factory: FunctionNode | undefined;
  /** The dependency list as written. */
  list: Node | undefined;
}

/** It may throw `Unconvertible`. */
export function readScript(code: string, place: Place): Amd {
  const script = parseScript(code);
  refuseIf(script.error, `It is not valid JavaScript: ${script.error?.message}.`);
  const isBuilt = script.comments.some(({ value }) => /^[#@] sourceMappingURL=/.test(value));
  refuseIf(isBuilt, 'Another tool builds it from a source of its own.');

  const [define] = findDefines(script, lineFinder(code));
  if (!define) throw new Unconvertible('It does not call define().');
  const statement = script.parentOf(define.call)!;
  const others = script.program.body.filter(
    (each) => each !== statement && each.type !== 'EmptyStatement' && !isDirective(each),
  );
  refuseIf(others.length, 'It has code outside define(), which runs before its dependencies have loaded.');
  refuseIf(statement.type !== 'ExpressionStatement', 'It uses the result of define().');
  refuseIf(
    define.name !== undefined && (define.name !== place.id || place.whyOtherId()),
    `It defines the name "${define.name}".`,
  );
  refuseIf(!define.isComplete, 'Its dependencies are computed.');
  refuseIf(
    define.dependencies.some(({ isScanned }) => isScanned),
    "It gets modules by require('id'), which leaves out their mixins. An import would apply them.",
  );

  const factory = isFunction(define.factory) ? define.factory : undefined;
  const isValue = define.factory?.type === 'ObjectExpression' && define.call.arguments.length === 1;
  refuseIf(!factory && !isValue, 'Its define() has no function written in it.');
  const list = define.call.arguments.find(({ type }) => type === 'ArrayExpression');
  const amd = { script, place, statement, define, factory, list };
  if (factory) checkFactory(amd, factory);

  const { error } = new Script(code, 'module', { showSemanticErrors: true });
  refuseIf(error, `It is not valid in strict mode: ${error?.message}.`);
  return amd;
}

function checkFactory({ script, define }: Amd, factory: FunctionNode): void {
  refuseIf(factory.async || factory.generator, 'RequireJS never calls its async or generator function.');
  const isSelfUsed = factory.id && script.variableOf(factory.id)?.references.length;
  refuseIf(isSelfUsed, 'Its function calls itself.');
  for (const parameter of factory.params) {
    refuseIf(parameter.type !== 'Identifier', 'A parameter of its function is a pattern.');
    const variable = script.variableOf(parameter)!;
    const isChanged = isReassigned(variable) || variable.defs.length > 1;
    refuseIf(isChanged, `It gives "${variable.name}" a new value, which an import cannot have.`);
  }

  for (const { id, index } of define.dependencies) {
    const parameter = factory.params[index!];
    const uses = parameter ? script.variableOf(parameter)!.references : [];
    const keys = uses.map(({ identifier }) => keyOf(script.parentOf(identifier)!) ?? '');
    const isExports = id === 'module' ? keys.some((key) => !/^(config|id|uri)$/.test(key)) : id === 'exports';
    refuseIf(isExports, `It uses RequireJS's "${id}" object, which an ES module does not export.`);
  }

  const readsArguments = script
    .all('Identifier')
    .some((node) => identifierName(node) === 'arguments' && ownerOf(script, node) === factory);
  refuseIf(readsArguments, 'It reads its dependencies from "arguments".');
}

export function isDirective(node: Node): boolean {
  return 'directive' in node && typeof node.directive === 'string';
}

/** For what only sloppy mode allows. `what` ends a sentence about the node's line. */
export function refuseSloppy(
  condition: unknown,
  { script }: Amd,
  node: Node,
  what: string,
  advice: string,
): void {
  if (!condition) return;
  const { line } = positionAt(script.code, node.start);
  throw new Unconvertible(
    `Line ${line} ${what}, which may fail in strict mode. ${advice} Add 'use strict', try the script, and migrate it again by name.`,
  );
}

export function refuseIf(condition: unknown, reason: string): void {
  if (condition) throw new Unconvertible(reason);
}
