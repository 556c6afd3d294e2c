import type { Script } from '../../../js/script.ts';
import { contains, isFunction, type Node } from '../../../js/walk.ts';
import { remember } from '../../../shared/collections.ts';
import type { View } from '../../model.ts';
import { nameOfFunction, readAmd } from '../../one-file/scripts/index.ts';
import { dependentsOf, isReached, waitingFor } from '../graph/index.ts';
import { appliedTo, isRead, supersOf, type Applied } from '../mixins/index.ts';
import { shapesOf } from '../shapes/index.ts';
import { callersIn, callersOf, type Caller } from './callers.ts';
import { definitionsIn, type Method } from './definitions.ts';
import { heirsIn } from './heirs.ts';
import {
  appliedFrom,
  callsOriginal,
  hostOf,
  isConditional,
  methodsOf,
  methodsOver,
  mixinsOver,
  originalsOf,
} from './methods.ts';

/** The answers so far, within one question. */
type Known = Map<Node, boolean>;

/**
 * Whether the code at an offset of a script never runs, because its method is replaced: by a mixin, or by every
 * subclass in use. That includes the functions and methods that only such code calls.
 */
export function isReplacedAt(view: View, file: string, offset: number, known: Known = new Map()): boolean {
  if (!file.endsWith('.js')) return false;
  const { script, define } = readAmd(view.store, file);
  const applied = appliedFrom(view, file);
  const methods = applied.length
    ? applied.flatMap(methodsOf)
    : definitionsIn(view, file).flatMap((each) => each.methods);

  const around = script
    .all('FunctionDeclaration', 'FunctionExpression', 'ArrowFunctionExpression')
    .filter((fn) => fn !== define?.factory && contains(fn, { start: offset, end: offset + 1 }));
  const isReplacedFunction = (fn: Node): boolean => {
    // Set first, as functions may call each other.
    known.set(fn, false);
    const own = methods.filter(({ body }) => body?.fn === fn);
    const uses = usesOfName(script, fn).filter((use) => !contains(fn, use));
    if (own.length) return uses.length <= 1 && own.every((each) => isReplaced(view, each, known));
    return uses.length > 0 && uses.every(({ start }) => isReplacedAt(view, file, start, known));
  };
  return around.some((fn) => remember(known, fn, () => isReplacedFunction(fn)));
}

/** `isReplacedAt` for a whole method. A mixin on several targets has a `Method` for each. */
export function isReplaced(view: View, method: Method, known: Known = new Map()): boolean {
  const { name, file, owner, body } = method;
  if ('change' in owner && owner.change.isDeferred) return false;
  const isOverridden =
    mixinsOver(view, method).some((each) => discardsTarget(each, method)) ||
    methodsOver(view, method).some((each) => each.name === name && takesOver(view, each, method));
  if (isOverridden) return !isCalledAtLoad(view, method);
  if (!name || !body) return false;
  if (isComponent(method) && isReplacedInHeirs(view, hostOf(view, method), method, [])) return true;

  const isInReplaced = (caller: Caller): boolean => isReplacedAt(view, caller.file, caller.offset, known);
  const callers = callersIn(view, file, name).filter(
    ({ offset }) => offset < body.fn.start || offset >= body.fn.end,
  );
  // The own file is asked first, as it nearly always settles the question.
  return (
    callers.length > 0 &&
    callers.every(isInReplaced) &&
    !originalsOf(view, method).length &&
    callersOf(view, method).every((caller) => caller.file === file || isInReplaced(caller))
  );
}

/** Whether a mixin's method always stands in the place of `method`, and never calls it. */
function takesOver(view: View, later: Method, method: Method): boolean {
  if (!('mixin' in later.owner) || isConditional(later)) return false;
  const { change, mixin } = later.owner;
  const { noReturn, results, style, widgets } = mixin.facts;
  // `extend` makes a new class, which is lost unless it is returned.
  const isLost = noReturn || (results.length > 0 && results.every(({ kind }) => kind === 'target'));
  if (change.isDeferred || (style === 'component' && isLost)) return false;
  // Under a new name, the old jQuery plugin goes on as it was.
  const plugin = widgets.length ? shapesOf(view).outlineOf(mixin.target).widget?.split('.')[1] : undefined;
  if (plugin && widgets.every(({ name }) => name && name.split('.')[1] !== plugin)) return false;
  const { owner } = method;
  const on = 'change' in owner ? owner.change.on : owner.definition.kind === 'plain' ? 'value' : 'prototype';
  if (on && change.on && on !== change.on) return false;
  return change.callsOriginal === false || (change.how === 'define' && callsOnlyAncestor(later));
}

/** `Base.prototype.name.call(this)` and `target.__super__.name.call(this)` go round the target's own method. */
function callsOnlyAncestor({ name, body }: Method): boolean {
  if (!body || supersOf(body.references.values, body.fn).length) return false;
  const { references } = body;
  const reads = references.values.script.membersNamed(name).filter((node) => isRead(references.values, node));
  const paths = reads.map((node) => references.pathOf(node)).filter(Boolean);
  return paths.length > 0 && paths.every((path) => /^module:.*\.prototype\.|^target\.__super__\./.test(path));
}

/** A mixin that ignores its argument hands on something else. A widget lives on as a jQuery plugin. */
function discardsTarget({ facts }: Applied, { owner }: Method): boolean {
  const isExport =
    'mixin' in owner
      ? owner.mixin.facts.style !== 'widget' && !owner.change.widget
      : owner.definition.isExported && owner.definition.kind !== 'widget';
  return isExport && facts.usesTarget === false && !facts.noReturn && facts.results.length > 0;
}

/** A script's own statements run before its mixins are applied. */
function isCalledAtLoad(view: View, { name, file }: Method): boolean {
  const { script, define } = readAmd(view.store, file);
  return script.membersNamed(name).some((node) => {
    const parent = script.parentOf(node);
    const isCall = parent?.type === 'CallExpression' && parent.callee === node;
    return isCall && script.closest(node, isFunction) === define?.factory;
  });
}

/** Who starts a widget by its plugin's name cannot be told, so only a component can be known to serve as a base alone. */
function isComponent({ owner }: Method): boolean {
  return 'mixin' in owner
    ? owner.mixin.facts.style === 'component'
    : owner.definition.kind === 'component' && owner.definition.isExported;
}

/** Whether `host` is used only as a base, and each class on top of it has a method in the place of this one. */
function isReplacedInHeirs(view: View, host: string, method: Method, below: string[]): boolean {
  const own = view.findFile(`${host}.js`);
  const users = dependentsOf(view, host).filter((file) => isReached(view, file));
  if (!own || !users.length || below.includes(host) || waitingFor(view, own).includes(host)) return false;

  const replaces = (each: Method): boolean =>
    each.name === method.name &&
    callsOriginal(each) === false &&
    ('definition' in each.owner || takesOver(view, each, method));
  return users.every((file) => {
    const [id, heirs] = [view.idOf(file)!, heirsIn(view, file, host)];
    const isReplacedAbove = (): boolean =>
      appliedTo(view, id).flatMap(methodsOf).some(replaces) ||
      isReplacedInHeirs(view, id, method, [...below, host]);
    return (
      heirs.length > 0 &&
      heirs.every((heir) => heir.methods.some(replaces) || (heir.isExported && isReplacedAbove()))
    );
  });
}

/** The reads of the name that a function is declared with, or is stored under. */
function usesOfName(script: Script, fn: Node): Node[] {
  const name = nameOfFunction(script, fn);
  const references = (name && script.variableOf(name)?.references) || [];
  return references.filter(({ isWrite }) => !isWrite).map(({ identifier }) => identifier);
}
