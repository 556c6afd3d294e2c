// The object that a place in a script belongs to: a class, a mixin's target, or a plain table of methods.
import { isAssigned } from '../../../js/names.ts';
import type { Script } from '../../../js/script.ts';
import { contains, keyOf, lastName, plainText, type FunctionNode, type Node } from '../../../js/walk.ts';
import type { View } from '../../model.ts';
import { functionOfThis, readAmd, type Code } from '../../one-file/scripts/index.ts';
import { appliedTo, hasOwnThis } from '../mixins/index.ts';
import { definitionsIn, referencesOf, type Method } from './definitions.ts';
import { descendantsOf } from './heirs.ts';
import type { MemberNode } from './instance.ts';
import { appliedFrom, hostOf, layersUnder, methodsOf, mixinsOver } from './methods.ts';
import { instanceOf, isWritten, isWrittenInFile } from './this-calls.ts';

/** The methods of a class, mixin or exported object that a node is in. A mixin on several targets has one for each. */
export function methodsAt(view: View, { file, id }: Code, node: Node): Method[] {
  if (id === undefined) return [];
  const applied = appliedFrom(view, file);
  const methods = applied.length
    ? applied.flatMap(methodsOf)
    : definitionsIn(view, file).flatMap((each) => each.methods);
  return methods.filter((each) => isWrittenInFile(view, each) && contains(each.body!.fn, node));
}

/** The scripts that have a part in the object at a node: its own, and those of its bases, mixins and subclasses. */
export function familyOf(view: View, code: Code, node: Node): Script[] {
  const files = methodsAt(view, code, node).flatMap((method) => [
    ...layersUnder(view, method).map(({ file }) => file),
    ...mixinsOver(view, method).map(({ facts }) => facts.file),
    ...descendantsOf(view, hostOf(view, method)),
  ]);
  return [code.script, ...files.map((file) => readAmd(view.store, file).script)];
}

/** Whether the object at a node is written with a member of this name, or inherits one. */
export function isMemberAt(view: View, code: Code, node: Node, name: string): boolean {
  return (
    writtenRound(code.script, node, name) !== undefined ||
    methodsAt(view, code, node).some(
      (method) => isWritten(view, method, name) || instanceOf(view, method)?.members.has(name),
    )
  );
}

/** The function that `this.name`, `table.name` or `dependency.name` stands for, unless it is an arrow function. */
export function methodNamedBy(
  view: View,
  code: Code,
  node: MemberNode,
): { file: string; fn: FunctionNode } | undefined {
  const { script, file } = code;
  const name = keyOf(node);
  if (!name) return undefined;
  const [owner, object] = [functionOfThis(script, node.object), script.follow(node.object)];
  const written = owner ? writtenBeside(script, owner, name) : entryOf(object, name);
  if (written) {
    const fn = script.follow(written);
    return hasOwnThis(fn) ? { file, fn } : undefined;
  }
  const found = (owner ? inheritedBy(view, code, owner) : exportedBy(view, code, object)).find(
    (each) => each.name === name,
  );
  return found && isWrittenInFile(view, found) && hasOwnThis(found.body!.fn)
    ? { file: found.file, fn: found.body!.fn }
    : undefined;
}

/** Whether a script may put a bound copy in a method's place, by `_.bindAll` or by an assignment. */
export function mayBeBound(script: Script, name: string): boolean {
  const isByBindAll = script.all('CallExpression').some(({ callee, arguments: given }) => {
    if (
      !/^(?:bindAll|autoBind)$/i.test(
        lastName(callee.type === 'MemberExpression' && keyOf(callee) === 'apply' ? callee.object : callee) ??
          '',
      )
    )
      return false;
    return given.length < 2 || given.slice(1).some((each) => (plainText(each) ?? name) === name);
  });
  const isCopied = (node: Node): boolean => {
    const value = isAssigned(script, node) && (script.parentOf(node) as { right: Node }).right;
    if (!value || hasOwnThis(value)) return false;
    return keyOf(node) === name || /\b(?:bind|proxy)\b/.test(script.code.slice(value.start, value.end));
  };
  return isByBindAll || [name, undefined].some((key) => script.membersNamed(key).some(isCopied));
}

function inheritedBy(view: View, code: Code, owner: Node): Method[] {
  const method = methodsAt(view, code, owner).find(({ body }) => body!.fn === owner);
  return method ? [...layersUnder(view, method)].flatMap(({ methods }) => methods) : [];
}

/** The methods of the plain object that a dependency is, unless a mixin may have changed them. */
function exportedBy(view: View, { id, file }: Code, object: Node): Method[] {
  const found = id === undefined ? undefined : referencesOf(view, file)?.of(object);
  const asked =
    found?.path.length === 0 && found.root.startsWith('module:') && found.root.slice('module:'.length);
  const module = asked ? view.resolve(asked, id) : undefined;
  if (!module?.file || module.plugin || appliedTo(view, module.path).length) return [];
  return definitionsIn(view, module.file).flatMap(({ kind, methods }) => (kind === 'plain' ? methods : []));
}

/** The value of a member that is written beside any of the functions round a node. */
function writtenRound(script: Script, node: Node, name: string): Node | undefined {
  for (let fn = script.closest(node, hasOwnThis); fn; fn = script.closest(fn, hasOwnThis)) {
    const value = writtenBeside(script, fn, name);
    if (value) return value;
  }
  return undefined;
}

/** The value of a member that is written beside a method: in its table or class, or assigned to the same object. */
function writtenBeside(script: Script, method: Node, name: string): Node | undefined {
  const holder = script.parentOf(method)!;
  if (holder.type === 'Property' || holder.type === 'MethodDefinition')
    return entryOf(script.parentOf(holder)!, name);
  const textOf = ({ start, end }: Node): string => script.code.slice(start, end);
  const constructor = method.type === 'FunctionDeclaration' && `${method.id!.name}.prototype`;
  const isAssignedTo = holder.type === 'AssignmentExpression' && holder.left.type === 'MemberExpression';
  const object = isAssignedTo ? textOf((holder.left as MemberNode).object) : constructor;
  const member = script
    .membersNamed(name)
    .find((each) => isAssigned(script, each) && textOf(each.object) === object);
  return member && (script.parentOf(member) as { right: Node }).right;
}

function entryOf(table: Node, name: string): Node | undefined {
  const entries =
    table.type === 'ObjectExpression' ? table.properties : table.type === 'ClassBody' ? table.body : [];
  const entry = entries.findLast(
    (each) => 'key' in each && !each.computed && (lastName(each.key) ?? plainText(each.key)) === name,
  );
  return entry && 'value' in entry && !('kind' in entry && /^[gs]et$/.test(entry.kind))
    ? (entry.value ?? undefined)
    : undefined;
}
