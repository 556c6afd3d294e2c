import { keyOf } from '../../js/walk.ts';
import type { Diagnostic } from '../../shared/diagnostic.ts';
import type { Source } from '../load/source.ts';

const COMPONENT_STATICS = new Set(['defaults', 'extend', 'prototype', '__super__']);

/** Named exports ride on the default one, which must be able to carry them. */
export function exportClashes(source: Source): Diagnostic[] {
  const { script, shape } = source;
  const main = shape.exports.get('default');
  const named = [...shape.exports.values()].filter((each) => each !== main);
  if (!main || main.kind === 'forwarded' || !(named.length + shape.stars.length)) return [];

  const value = script.follow(main.node);
  const fix = "The default export is the AMD module's value. Move the named exports to another file.";
  const locks =
    value.type === 'CallExpression' && /^(freeze|seal|preventExtensions)$/.test(keyOf(value.callee) ?? '');
  const isPrimitive =
    /^(Literal|TemplateLiteral|(Unary|Binary)Expression)$/.test(value.type) && !('regex' in value);
  if (locks || isPrimitive) {
    const what = locks ? 'a locked object' : 'a primitive value';
    return [
      source.problem(main.node, `The default export is ${what}, so it cannot carry named exports.`, fix),
    ];
  }

  const isComponent = value.type === 'CallExpression' && keyOf(value.callee) === 'extend';
  const properties = value.type === 'ObjectExpression' ? value.properties : [];
  return named.flatMap(({ name, node }) => {
    const twin = properties.find((property) => keyOf(property) === name);
    const variable = script.variableOf(node.type === 'ExportSpecifier' ? node.local : node);
    const differs = twin?.type === 'Property' && !(variable && script.variableOf(twin.value) === variable);
    if (!differs && !(isComponent && COMPONENT_STATICS.has(name))) return [];
    return [
      source.problem(node, `The export "${name}" would overwrite the default export's "${name}".`, fix),
    ];
  });
}

export function undeclaredExports(source: Source): Diagnostic[] {
  const fix = 'Declare it, or use "export type".';
  return [...source.shape.exports.values()]
    .filter(({ kind, node }) => kind === 'local' && !source.script.variableOf(node))
    .map(({ name, node }) => source.problem(node, `The export "${name}" is not declared in this file.`, fix));
}
