import { isDeadCode } from '../../../js/exits.ts';
import { isAssigned, isCaught, isTested } from '../../../js/names.ts';
import type { Script } from '../../../js/script.ts';
import { contains, keyOf, plainText, type Node, type Span } from '../../../js/walk.ts';
import { textOf } from '../../files/index.ts';
import type { View } from '../../model.ts';
import { codeIn } from '../../one-file/scripts/index.ts';
import { customFilesOf } from '../graph/index.ts';
import { appliedTo, holderOf, isSuper, widgetsIn } from '../mixins/index.ts';
import { shapesOf, surelyLacks, type Shape } from '../shapes/index.ts';
import { callersIn } from './callers.ts';
import { definitionsIn, referencesOf, type Method } from './definitions.ts';
import { descendantsOf } from './heirs.ts';
import { callOf, ownMembersIn } from './instance.ts';
import { appliedFrom, baseOf, hostOf, layersUnder, methodsBeside, methodsOf } from './methods.ts';
import { computedBeside, stepsOf } from './set-up.ts';

/** A call of `this.name()` that nothing in the store can answer. */
export interface UnknownCall {
  name: string;
  /** Of the name. */
  span: Span;
  holder: Shape;
}

export function* unknownCallsIn(view: View, method: Method): Generator<UnknownCall> {
  const { body, file } = method;
  if (!method.name || !body || !isWrittenInFile(view, method)) return;
  const { values } = body.references;

  const calls = ownMembersIn(body).filter((member) => callOf(values, member) && !isSuper(member));
  for (const [name, members] of Map.groupBy(calls, keyOf)) {
    if (!name || name in Object.prototype || isWritten(view, method, name)) continue;
    const holder = instanceOf(view, method);
    if (!holder || holder.members.has(name) || !surelyLacks(holder, name)) continue;
    const open = members.filter((member) => !isGuarded(values.script, member, name));
    if (!open.length || isSuppliedElsewhere(view, hostOf(view, method), name)) continue;

    // One file on several targets may hold methods that only some of them ever call.
    const others = appliedFrom(view, file).map(({ target }) => shapesOf(view).of(target, 'all'));
    const callers = callersIn(view, file, method.name);
    const hasOtherThis = callers.length > 0 && callers.every(({ isUnbound }) => isUnbound);
    if (hasOtherThis || others.some((each) => each.members.has(name))) continue;
    for (const { property } of open) yield { name, span: values.headOf(property), holder };
  }
}

/** A built mixin's hook may be written in another file, to which its offsets then belong. */
export function isWrittenInFile(view: View, { body, file }: Method): boolean {
  return body?.references.values.script.code === textOf(view, file);
}

/** Whether the class of `method`, or one of its bases, is written with a function or an observable of this name. */
export function isWritten(view: View, method: Method, name: string): boolean {
  const inAnyLayer = (has: (methods: Method[]) => boolean): boolean =>
    has(methodsBeside(method)) || layersUnder(view, method).some(({ methods }) => has(methods));
  // A hook makes no method where there was none.
  const makes = ({ name: own, owner }: Method): boolean =>
    own === name && ('definition' in owner || /^(?:define|add|wrap)$/.test(owner.change.how));
  const mentions = ({ body }: Method): boolean =>
    Boolean(body?.references.values.script.code.slice(body.fn.start, body.fn.end).includes(name));
  return (
    inAnyLayer((methods) => methods.some(makes)) ||
    inAnyLayer(
      (methods) =>
        methods.slice(0, 1).flatMap(computedBeside).includes(name) ||
        methods.some((each) => mentions(each) && stepsOf([each]).sets.includes(name)),
    )
  );
}

/** What `this` is in a method, once every mixin has been applied. */
export function instanceOf(view: View, method: Method): Shape | undefined {
  const { owner } = method;
  const shape = shapesOf(view).of(hostOf(view, method), 'all');
  if ('mixin' in owner) return baseOf(view, method) && holderOf(shape, owner.mixin, owner.change);
  const { kind, widget, isExported } = owner.definition;
  if (kind === 'widget') return widgetsIn(shape).find((each) => each.widget === widget);
  return isExported && shape.kind === 'component' ? shape : undefined;
}

/** Whether a call of a member never runs, is in a `try`, or is in a file that asks whether the member is there. */
export function isGuarded(script: Script, member: Node, name: string): boolean {
  // `'name' in this`, `this.hasOwnProperty('name')` and `_.has(this, 'name')`.
  const asksByName = script.all('Literal').some((node) => {
    const parent = plainText(node) === name ? script.parentOf(node) : undefined;
    if (parent?.type === 'BinaryExpression') return parent.operator === 'in';
    return parent?.type === 'CallExpression' && /^has(?:Own|OwnProperty)?$/.test(keyOf(parent.callee) ?? '');
  });
  return (
    asksByName ||
    script.membersNamed(name).some((each) => isTested(script, each)) ||
    isCaught(script, member) ||
    isDeadCode(script, member)
  );
}

function isSuppliedElsewhere(view: View, host: string, name: string): boolean {
  return isSetOutside(view, name) || descendantsOf(view, host).some((file) => heirHas(view, file, name));
}

/** Whether a custom layout, template or script may give some instance a member of this name. */
export function isSetOutside(view: View, name: string): boolean {
  const { code, layouts } = customFilesOf(view);
  const setting = new RegExp(`['"]${RegExp.escape(name)}['"]`);
  return [...code, ...layouts.map(({ file }) => file)].some((file) => {
    if (!textOf(view, file).includes(name)) return false;
    if (!file.endsWith('.js') && setting.test(textOf(view, file))) return true;
    return !file.endsWith('.xml') && setsOnOthers(view, file, name);
  });
}

function heirHas(view: View, file: string, name: string): boolean {
  const id = view.idOf(file)!;
  const shape = shapesOf(view).of(id, 'all');
  // A class that is not exported has no shape, so any method or assignment of that name counts.
  const { script } = referencesOf(view, file)!.values;
  const methods = [
    ...definitionsIn(view, file).flatMap((each) => each.methods),
    ...appliedTo(view, id).flatMap(methodsOf),
  ];
  return (
    [shape, ...widgetsIn(shape)].some(({ members }) => members.has(name)) ||
    methods.some((each) => each.name === name) ||
    script.membersNamed(name).some((node) => isAssigned(script, node))
  );
}

/** By `other.name = ...`, or by a table of settings such as `new Component({ name: ... })` takes. */
function setsOnOthers(view: View, file: string, name: string): boolean {
  return codeIn(view, file).some(({ script, id }) => {
    const classes = id ? definitionsIn(view, file).filter(({ kind }) => kind !== 'plain') : [];
    const methods = [
      ...classes.flatMap((each) => each.methods),
      ...appliedFrom(view, file).flatMap(methodsOf),
    ];
    const isMethod = (key: Node): boolean => methods.some(({ span }) => span.start === key.start);
    return (
      script.all('Property').some((node) => keyOf(node) === name && !isMethod(node.key)) ||
      script
        .membersNamed(name)
        .some(
          (node) =>
            isAssigned(script, node) &&
            !isMethod(node.property) &&
            !isOwnMember(script, node.object, methods),
        )
    );
  });
}

/** `this.name = ...` in a method is for that class alone. In any other function, `this` may be anything. */
function isOwnMember(script: Script, receiver: Node, methods: Method[]): boolean {
  return (
    script.follow(receiver).type === 'ThisExpression' &&
    methods.some(({ body }) => body && contains(body.fn, receiver))
  );
}
