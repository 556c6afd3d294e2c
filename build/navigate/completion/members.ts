import { exitsOf } from '../../js/exits.ts';
import { isFunction, keyOf, lastName, plainText, type Node } from '../../js/walk.ts';
import { isClass, widgetsIn } from '../../store/across/mixins/index.ts';
import { shapesOf, type Member, type Shape } from '../../store/across/shapes/index.ts';
import type { View } from '../../store/model.ts';
import { findDefines, findRequires, isRequire } from '../../store/one-file/scripts/index.ts';
import type { Completion } from '../model.ts';
import type { Cursor } from './cursor.ts';

/** What an expression stands for. A class has its shape's members only on its prototype and its instances. */
interface Holder {
  shape: Shape;
  isInstance?: boolean;
}

/** How many names and members are followed, as a name may be defined by way of itself. */
const DEEPEST = 12;

/** For a name after a dot, or the key of a method in a mixin or a subclass. */
export function membersInScript(view: View, file: string, { script, node }: Cursor): Completion[] {
  const own = file.endsWith('.js') ? view.idOf(file) : undefined;
  const defines = findDefines(script, () => 0);
  const calls = [...defines, ...findRequires(script, () => 0)];

  const parent = script.parentOf(node)!;
  if (parent.type === 'MemberExpression' && parent.property === node && !parent.computed)
    return holdersOf(parent.object, 0)
      .filter(hasMembers)
      .flatMap(({ shape }) => [...shape.members].map(([name, member]) => completionOf(name, member)));

  if (parent.type !== 'Property' || (parent.key !== node && !parent.shorthand)) return [];
  const table = script.parentOf(parent)!;
  const written = table.type === 'ObjectExpression' ? table.properties.map(keyOf) : [];
  return basesOf(table, 0).flatMap(({ shape }) =>
    [...shape.members]
      .filter(([name, { type, isInstance }]) => type === 'function' && !isInstance && !written.includes(name))
      .map(([name, member]) => completionOf(name, member)),
  );

  function holdersOf(written: Node | undefined, depth: number): Holder[] {
    const value = written && depth < DEEPEST ? script.follow(written) : undefined;
    switch (value?.type) {
      case 'Identifier':
        return givenTo(value).map((shape) => ({ shape }));
      case 'CallExpression': {
        const id = isRequire(value.callee) && plainText(value.arguments[0]);
        return id ? [{ shape: exportOf(id) }] : [];
      }
      case 'ThisExpression':
        return basesOf(tableAround(value), depth + 1);
      case 'MemberExpression':
        return membersAt(value.object, keyOf(value) ?? '', depth + 1);
      default:
        return [];
    }
  }

  function membersAt(object: Node, name: string, depth: number): Holder[] {
    const holders = holdersOf(object, depth);
    if (name === 'prototype') return instancesOf(holders);
    const found = holders.flatMap(({ shape }) => shape.members.get(name)?.shape ?? []);
    // A mixin may name its target through jQuery, as in `$.mage.modal`.
    const named = (): Shape[] =>
      targetsOf(view, file)
        .flatMap(widgetsIn)
        .filter(({ widget }) => widget === `${keyOf(object)}.${name}`);
    return (found.length || object.type !== 'MemberExpression' ? found : named()).map((shape) => ({ shape }));
  }

  /** What a parameter gets: a dependency, or a mixin's target. */
  function givenTo(name: Node): Shape[] {
    const { node: fn, name: declared } = script.variableOf(name)?.defs[0] ?? {};
    const index = isFunction(fn) ? (fn.params as (Node | undefined)[]).indexOf(declared) : -1;
    const dependency = calls
      .find(({ factory }) => factory === fn)
      ?.dependencies.find((each) => each.index === index);
    if (dependency) return [exportOf(dependency.id)];
    const isMixin = defines.some(
      ({ factory }) =>
        isFunction(factory) && exitsOf(factory).some(({ value }) => value && script.follow(value) === fn),
    );
    return isMixin && index === 0 ? targetsOf(view, file) : [];
  }

  function exportOf(written: string): Shape {
    const { id, plugin } = view.resolve(written, own);
    const name = plugin ? written : id;
    const shape = shapesOf(view).of(name, 'all');
    // One mixin that cannot be followed need not hide the rest.
    return shape.kind === 'unknown' ? shapesOf(view).of(name, 0) : shape;
  }

  /** The object that has the method which a `this` is in. */
  function tableAround(self: Node): Node | undefined {
    const method = script.closest(self, (each): each is Node => each.type.startsWith('Function'));
    const property = method && script.parentOf(method);
    return property?.type === 'Property' ? script.parentOf(property) : undefined;
  }

  /** What the methods of an object are laid over, by `extend`, `$.widget` or their like. */
  function basesOf(table: Node | undefined, depth: number): Holder[] {
    return script.all('CallExpression').flatMap(({ callee, arguments: given }) => {
      const index = given.findIndex((each) => script.follow(each) === table);
      const name = index < 0 ? '' : (lastName(callee) ?? '');
      if (name === 'widget') return index === 2 ? instancesOf(holdersOf(given[1], depth)) : [];
      if (!/^(?:extend|extendOwn|assign)$/.test(name)) return [];
      if (index > 0)
        return given.slice(0, index).flatMap((each) => holdersOf(each, depth).filter(hasMembers));
      return callee.type === 'MemberExpression' ? instancesOf(holdersOf(callee.object, depth)) : [];
    });
  }
}

function hasMembers({ shape, isInstance }: Holder): boolean {
  return isInstance || !isClass(shape);
}

function instancesOf(holders: Holder[]): Holder[] {
  return holders.filter(({ shape }) => isClass(shape)).map(({ shape }) => ({ shape, isInstance: true }));
}

/** What the mixin in a file is handed by each of its targets. The file itself is not read, as it may not parse. */
function targetsOf(view: View, file: string): Shape[] {
  return [...view.targets].flatMap(([target, mixins]) => {
    const index = mixins.findIndex(({ id }) => view.resolve(id).file === file);
    if (index < 0) return [];
    const given = shapesOf(view).givenTo(
      target,
      mixins.slice(0, index).filter(({ enabled }) => enabled).length,
    );
    return given.kind === 'unknown' ? shapesOf(view).of(target, 0) : given;
  });
}

export function completionOf(label: string, member: Member | undefined): Completion {
  const { type = 'unknown', signature } = member ?? {};
  const parameters = signature?.parameters.map(({ name, isRest }) => (isRest ? `...${name}` : name));
  const detail = parameters ? `(${parameters.join(', ')})` : type === 'unknown' ? undefined : type;
  return { label, kind: type === 'function' ? 'method' : 'property', detail };
}
