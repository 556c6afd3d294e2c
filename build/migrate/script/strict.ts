import type MagicString from 'magic-string';
import { isAssigned, isHoistedFromBlock, isStrict, memberUsed } from '../../js/names.ts';
import { isReassigned, type Script } from '../../js/script.ts';
import { contains, declaredBy, isFunction, keyOf, lastName, type Node } from '../../js/walk.ts';
import { ownerOf } from '../syntax.ts';
import { refuseIf, type Amd } from './read.ts';
import { hasReceiver } from './receiver.ts';

/**
 * A module is strict, and has no `this` at its top. This spells out what the script got from sloppy mode,
 * or throws `Unconvertible`.
 */
export function keepSloppyMeaning(amd: Amd, text: MagicString): void {
  const { script, factory } = amd;
  const write = (node: Node, replacement: string): void => {
    const hidden = script.variables.find(
      ({ name, scope }) => /^(window|Object)$/.test(name) && contains(scope.block, node),
    );
    refuseIf(hidden, `It relies on sloppy mode, and has a variable named "${hidden?.name}".`);
    text.update(node.start, node.end, replacement);
  };

  for (const node of script.all('ThisExpression')) {
    const owner = ownerOf(script, node);
    // RequireJS calls a factory without a `this`, unless it has asked for `exports` or `module`.
    if (owner === factory) {
      refuseIf(amd.define.dependencies.some(isExports), 'Its "this" may be RequireJS\'s "exports" object.');
    }
    if (!owner) write(node, 'window');
    else if (owner === factory) write(node, isStrict(script, node) ? 'undefined' : 'window');
    else if (!isStrict(script, node) && !hasReceiver(script, owner)) {
      const made = script.closest(node, (each) => each.type === 'NewExpression');
      write(
        node,
        made && made.callee.start === node.start ? '(Object(this ?? window))' : 'Object(this ?? window)',
      );
    }
  }

  for (const node of script.globals.filter((each) => !isStrict(script, each))) {
    const parent = script.parentOf(node)!;
    const isInPattern = /Pattern$|^RestElement$/.test(
      (parent.type === 'Property' ? script.parentOf(parent)! : parent).type,
    );
    refuseIf(isInPattern, `It relies on sloppy mode for "${node.name}", which it does not declare.`);
    if (!isAssigned(script, node)) continue;
    refuseIf(/^(undefined|NaN|Infinity|window|document|top)$/.test(node.name), readOnly(node.name));
    write(node, `window.${node.name}`);
  }
  checkArguments(script);
  checkBlockFunctions(script);
  checkWrites(script);
}

function isExports({ id }: { id: string }): boolean {
  return id === 'exports' || id === 'module';
}

/** In sloppy mode, a parameter and its place in `arguments` are one variable. */
function checkArguments(script: Script): void {
  for (const node of script.all('Identifier')) {
    const owner = node.name === 'arguments' && !isStrict(script, node) ? ownerOf(script, node) : undefined;
    if (!isFunction(owner)) continue;
    refuseIf(memberUsed(script, node) === 'callee', 'It uses arguments.callee, which strict mode forbids.');
    const parameters = owner.params.flatMap(declaredBy).map((each) => script.variableOf(each)!);
    const parent = script.parentOf(node)!;
    const isChanged =
      parameters.some((each) => isReassigned(each) || each.defs.length > 1) ||
      (parameters.length > 0 && parent.type === 'MemberExpression' && isWritten(script, parent)) ||
      (parameters.length > 0 &&
        /\.(shift|unshift|splice|reverse|sort)\.(call|apply)\($/.test(
          script.code.slice(parent.start, node.start),
        ));
    refuseIf(isChanged, 'It relies on sloppy mode, in which a parameter and "arguments" change together.');
  }
}

function checkBlockFunctions(script: Script): void {
  const declared = script.variables.flatMap(({ references }) =>
    references.map(({ identifier }) => identifier),
  );
  const use = [...script.globals, ...declared].find((each) => isHoistedFromBlock(script, each));
  refuseIf(use, `It relies on sloppy mode to call "${use?.name}" outside the block that declares it.`);
}

/** Sloppy mode ignores a write that cannot be made, and strict mode throws. */
function checkWrites(script: Script): void {
  for (const member of script.all('MemberExpression').filter((node) => !isStrict(script, node))) {
    const key = keyOf(member) ?? '';
    refuseIf(
      lastName(member.object) === 'Object' &&
        /^(freeze|seal|preventExtensions|definePropert(y|ies))$/.test(key),
      `It is sloppy and uses Object.${key}, after which a write may throw in strict mode.`,
    );
    if (!isWritten(script, member)) continue;
    const object = script.follow(member.object);
    const isPrimitive = /^(Literal|TemplateLiteral)$/.test(object.type) && !('regex' in object);
    refuseIf(isPrimitive || (isFunction(object) && /^(name|length)$/.test(key)), readOnly(key));
  }
}

function isWritten(script: Script, node: Node): boolean {
  const parent = script.parentOf(node)!;
  return (
    parent.type === 'UpdateExpression' || (parent.type === 'AssignmentExpression' && parent.left === node)
  );
}

function readOnly(name: string): string {
  return `It sets "${name}", which sloppy mode ignores and strict mode throws at.`;
}
