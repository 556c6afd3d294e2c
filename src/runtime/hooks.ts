import type { AnyFunction } from './types/hooks.ts';

/** The hooks for one function. */
export interface Hooks {
  before?: AnyFunction | undefined;
  around?: AnyFunction | undefined;
  after?: AnyFunction | undefined;
  replace?: AnyFunction | undefined;
  when?: (() => boolean) | undefined;
}

export function report(id: string, problem: string): void {
  console.error(`[magemix] Mixin on ${id}: ${problem}`);
}

/** Wraps `original` in a proxy, so that its properties (an observable's `subscribe`, say) stay live. */
export function hook(original: AnyFunction, { before, around, after, replace, when }: Hooks): AnyFunction {
  function run(self: unknown, given: unknown[], call: (args: unknown[]) => unknown): any {
    if (when && !when()) return call(given);

    const changed: unknown = before?.apply(self, given);
    const args = Array.isArray(changed) ? changed : given;
    const proceed = (...others: unknown[]): unknown => {
      const sent = others.length ? others : args;
      return replace ? replace.apply(self, sent) : call(sent);
    };
    const result: unknown = around ? around.call(self, proceed, ...args) : proceed();
    const final: unknown = after?.call(self, result, ...args);
    return final === undefined ? result : final;
  }

  return new Proxy(original, {
    apply: (target, self, given) => run(self, given, (args) => Reflect.apply(target, self, args)),
    construct: (target, given, type) =>
      run(undefined, given, (args) => Reflect.construct(target, args, type)),
  });
}
