import type { Machine } from '../interpret/machine.ts';
import { chainOf, peek, valueOf } from '../interpret/objects.ts';
import { lookUp, namesIn } from '../interpret/scope.ts';
import { isCallable, Lazy, UNKNOWN, type Closure, type Obj, type Value } from '../interpret/values.ts';
import type { Source } from '../sources.ts';
import { effectsOf, type Path, type Write } from './effects.ts';

export interface LateWrites {
  writes: [Write, Source][];
  /** The object is handed to code that cannot be read. */
  escapes: boolean;
}

const STARTS = ['initialize', 'initConfig'];

/** What may be added to `holder`, or to its instances, by code that runs after the modules have loaded. */
export function lateWrites(machine: Machine, holder: Obj): LateWrites {
  const found: LateWrites = { writes: [], escapes: false };
  const chain = chainOf(holder);
  const scanned = new Map<Closure, Set<string | undefined>>();
  const methods: Value[] = [];
  for (const { cells, former = [] } of chain) {
    for (const [key, cell] of cells) if (key !== 'constructor') methods.push(valueOf(cell));
    methods.push(...former);
  }
  const own = closuresIn(methods).filter(reachesOut);

  // `var self;` at the top of a file, and `self = this` in one of its methods.
  const shared = new Set(
    own.flatMap(({ node, scope }) => {
      const { aliases, locals } = effectsOf(node);
      return aliases.flatMap(
        ([name, path]) => (path.join() === 'this' && !locals.has(name) && lookUp(scope, name)) || [],
      );
    }),
  );

  /** @param given `this` or the parameter that is the holder. */
  function scan(closure: Closure, given: string | undefined): void {
    const { writes, passes, aliases, locals } = effectsOf(closure.node);
    const before = scanned.get(closure) ?? new Set();
    if (before.has(given)) return;
    scanned.set(closure, before.add(given));

    const isHolder = ([root = '', ...keys]: Path, depth = 0): boolean => {
      if (root === given) return !keys.length;
      const isAlias = ([name, path]: [string, Path]): boolean =>
        name === root && isHolder([...path, ...keys], depth + 1);
      if (depth < 2 && aliases.some(isAlias)) return true;
      if (locals.has(root) || (root === 'this' && closure.node.type !== 'ArrowFunctionExpression'))
        return false;
      const cell = lookUp(closure.scope, root);
      if (!cell || (cell.value instanceof Lazy && !cell.value.isForced)) return false;
      return (!keys.length && shared.has(cell)) || chain.includes(keys.reduce(peek, valueOf(cell)) as Obj);
    };

    for (const write of writes) if (isHolder(write.to)) found.writes.push([write, closure.source]);
    for (const { what, callee, position } of passes) {
      if (!isHolder(what)) continue;
      const [root = '', ...keys] = callee;
      const cell = locals.has(root) || root === 'this' ? undefined : lookUp(closure.scope, root);
      if (!cell) continue;
      const start = valueOf(cell);
      if (start === UNKNOWN && cell.value instanceof Lazy) found.escapes = true;
      for (const target of closuresIn([keys.reduce(peek, start)])) {
        const parameter = position === 'this' ? undefined : target.node.params[position];
        if (position === 'this') scan(target, 'this');
        else if (parameter?.type === 'Identifier') scan(target, parameter.name);
      }
    }
  }

  for (const closure of own) scan(closure, 'this');
  // A component copies its configuration onto itself, with what its starting methods have named there.
  const isComponent = chain.some(({ role }) => role === 'component');
  const starts = (isComponent ? chain : []).flatMap(({ cells }) =>
    STARTS.map((name) => valueOf(cells.get(name))),
  );
  for (const { node, source } of closuresIn(starts)) {
    const [config] = namesIn(node.params[0] ?? null);
    for (const write of effectsOf(node).writes) {
      if (write.key && write.to.join() === config) found.writes.push([write, source]);
    }
  }
  // Callbacks that were never called. What did run has already left its members.
  for (const { closure } of machine.closures.slice()) {
    if (!closure!.hasRun && reachesOut(closure!) && !scanned.has(closure!)) scan(closure!, undefined);
  }
  return found;
}

/** Most methods touch only their own variables. A long chain of mixins asks about each again and again. */
function reachesOut(closure: Closure): boolean {
  if (closure.reachesOut !== undefined) return closure.reachesOut;
  const { writes, passes, aliases, locals } = effectsOf(closure.node);
  const paths = [...writes.map(({ to }) => to), ...passes.map(({ what }) => what)];
  return (closure.reachesOut = aliases.length > 0 || paths.some(([root = '']) => !locals.has(root)));
}

function closuresIn(values: Value[]): Closure[] {
  const reached = new Set(values.filter(isCallable));
  for (const each of reached) for (const inner of each.wraps ?? []) reached.add(inner);
  return Array.from(reached, (each: Obj) => each.closure).filter((closure) => closure !== undefined);
}
