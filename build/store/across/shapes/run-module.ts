import type { Resolved } from '../../model.ts';
import { runClosure } from './interpret/functions.ts';
import type { Machine } from './interpret/machine.ts';
import { isArray, itemsOf, nativeFunction, peek, put, valueOf } from './interpret/objects.ts';
import { declare, hoist, scopeIn } from './interpret/scope.ts';
import { isCallable, Lazy, Obj, PLATFORM, UNKNOWN, type Scope, type Value } from './interpret/values.ts';
import type { Source } from './sources.ts';

export interface Surroundings {
  machine: Machine;
  /** `sideEffects` are the ids that the module lists without naming their exports. */
  dependency(id: string, sideEffects: string[]): Value;
  /** `require('id')`. */
  required(id: string): Value;
  /** The global that `shim` names as the export. */
  shimmed: string | undefined;
}

/** What a script exports. */
export function runModule(module: Resolved, source: Source, around: Surroundings): Value {
  const { machine } = around;
  const calls: Value[][] = [];
  const define = nativeFunction((_, args) => void calls.push(args));
  const require = nativeFunction((_, [id]) =>
    typeof id === 'string' ? around.required(id) : isArray(id) ? PLATFORM : UNKNOWN,
  );
  const scope = scopeIn(undefined);
  declare(scope, 'this', machine.window);
  declare(scope, 'define', put(define, 'amd', put(new Obj(), 'jQuery', true)));
  declare(scope, 'require', Object.assign(require, { isOpen: true }));
  put(machine.window, 'define', define);
  hoist(source.script.program, scope);
  machine.execute(source.script.program, { source, scope, returns: [] });

  const anonymous = calls.filter(([name]) => typeof name !== 'string');
  const args = anonymous[0] ?? calls.find(([name]) => name === module.id || name === module.path)?.slice(1);
  if (args) return anonymous.length > 1 ? UNKNOWN : runFactory(args, require, around);
  if (around.shimmed) return globalAt(around.shimmed, scope, machine) ?? UNKNOWN;
  // A `define` that was not reached is behind something that could not be followed.
  return calls.length || mentionsDefine(source) ? UNKNOWN : undefined;
}

function mentionsDefine({ script: { code, comments } }: Source): boolean {
  const isCode = (offset: number): boolean =>
    !comments.some(({ start, end }) => start <= offset && offset < end);
  return [...code.matchAll(/\bdefine\s*[(.]/g)].some(({ index }) => isCode(index));
}

function runFactory(args: Value[], require: Obj, around: Surroundings): Value {
  const factory = args.at(-1);
  if (!isCallable(factory)) return factory;
  if (!factory.closure) return UNKNOWN;

  const { length } = factory.closure.node.params;
  const implied = ['require', 'exports', 'module'].slice(0, length > 1 ? 3 : length);
  const ids = args.length > 1 ? itemsOf(args[0]) : implied;
  if (!ids) return UNKNOWN;

  const exports = new Obj();
  const module = Object.assign(put(new Obj(), 'exports', exports), { isOpen: true });
  const special = new Map<Value, Value>(Object.entries({ require, exports, module }));
  const sideEffects = ids.slice(length).filter((id) => typeof id === 'string');
  const given = ids.map((id) => {
    if (typeof id !== 'string' || special.has(id)) return special.get(id) ?? UNKNOWN;
    return new Lazy(() => around.dependency(id, sideEffects));
  });

  const returned = runClosure(around.machine, factory.closure, exports, given);
  if (returned !== undefined) return returned;
  return ids.includes('module') || ids.includes('exports') ? peek(module, 'exports') : undefined;
}

function globalAt(path: string, scope: Scope, machine: Machine): Value {
  const [first = '', ...rest] = path.split('.');
  const start = valueOf(scope.cells.get(first)) ?? machine.get(machine.window, first);
  return rest.reduce<Value>((holder, key) => machine.get(holder, key), start);
}
