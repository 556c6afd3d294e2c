import MagicString from 'magic-string';
import { Script } from '../../js/script.ts';
import { identifierName, isFunction, keyOf, type Node } from '../../js/walk.ts';
import type { Conversion } from '../conversions.ts';
import { offsetOf, type TypeFault } from './tsc.ts';

const TOO_FEW = /^Expected (?:at least )?(\d+)\S* arguments, but got (\d+)/;

/**
 * Answers a call in `code` that has too few arguments where the function is written, which saves a cast at each call.
 * Gives that conversion with its new code, or nothing if the function is in none of them.
 */
export function withOptionalParameters(
  code: string,
  fault: TypeFault,
  conversions: Conversion[],
): [Conversion, code: string] | undefined {
  const [, wanted, given] = (TOO_FEW.exec(fault.message) ?? []).map(Number);
  if (!(given! < wanted!)) return undefined;
  const caller = new Script(code, 'module', { lang: 'ts' });
  const offset = offsetOf(code, fault);
  const callee = caller
    .all('CallExpression', 'NewExpression')
    .find(
      ({ callee: each, start }) =>
        (each.type === 'MemberExpression' ? each.property.start : start) === offset,
    )?.callee;
  if (!callee) return undefined;

  const root = callee.type === 'MemberExpression' ? callee.object : callee;
  const specifier = caller.variableOf(root)?.defs[0]?.node;
  const declaration = specifier && caller.parentOf(specifier);
  const id = declaration?.type === 'ImportDeclaration' ? declaration.source.value : undefined;
  const owner = conversions.find((each) => (id ? each.id === id : each.source === fault.file));
  if (!owner) return undefined;

  const script = new Script(owner.code, 'module', { lang: 'ts' });
  const [key, name] = [keyOf(callee), identifierName(callee)];
  const values: Node[] = key
    ? script.all('Property').flatMap((each) => (keyOf(each) === key ? each.value : []))
    : id
      ? script.all('ExportDefaultDeclaration').map((each) => each.declaration)
      : script.variables.flatMap((each) => (each.name === name && each.defs[0]?.name) || []);
  const text = new MagicString(script.code);
  for (const fn of values.map((each) => script.follow(each)).filter(isFunction)) {
    const parameters = fn.params.filter((each) => identifierName(each) !== 'this').slice(given);
    const isBare = !script.code.slice(fn.start, fn.params[0]?.start).includes('(');
    if (parameters.some(({ type }) => type.endsWith('Pattern') && type !== 'AssignmentPattern')) continue;
    for (const each of parameters) {
      if (each.type !== 'Identifier' || each.optional) continue;
      if (isBare) text.update(each.start, each.end, `(${each.name}?)`);
      else text.appendLeft(each.end, '?');
    }
  }
  return text.hasChanged() ? [owner, text.toString()] : undefined;
}
