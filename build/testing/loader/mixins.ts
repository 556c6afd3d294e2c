import type { Failures } from '../page/failures.ts';
import type { Graph } from './graph.ts';
import type { Context, Factory } from './requirejs.ts';

type LocalRequire = (ids: string[], callback: Factory) => void;

interface Plugin {
  load(target: string, require: LocalRequire, done: Factory, config: unknown): void;
}

/**
 * Looks on as the store's own loader applies mixins: it still chooses and orders them. Gives those applied
 * so far, by the target's address, which all of its aliases share.
 */
export function watchMixins(
  plugin: Plugin,
  context: Context,
  { graph, failures, stubbed }: { graph: Graph; failures: Failures; stubbed: Set<string> },
): Map<string, string[]> {
  const applied = new Map<string, string[]>();

  function checked(target: string, id: string, mixin: unknown, done: string[]): Factory {
    function fail(fact: string, cause?: unknown): never {
      const error = failures.add(`The mixin ${id} on ${target} ${fact}`, cause);
      graph.broken.set(`mixins!${target}`, error);
      throw error;
    }
    return (value) => {
      if (typeof mixin !== 'function') {
        fail(
          `is not a function: it exports ${mixin === undefined ? 'nothing' : `a value of type ${typeof mixin}`}.`,
        );
      }
      let result: unknown;
      try {
        result = mixin(value);
      } catch (error) {
        fail('threw', error);
      }
      // Some targets export nothing, and then nothing is lost.
      if (result === undefined && value !== undefined) {
        fail('returns nothing, so a browser would give undefined for the target. Return the target.');
      }
      done.push(id);
      return result;
    };
  }

  const { load } = plugin;
  plugin.load = function (target, require, done, config) {
    if (stubbed.has(target)) return require([target], done);
    const watched: LocalRequire = (ids, callback) => {
      graph.mixinRequests.set(target, [...ids]);
      require(ids, (value, ...mixins) => {
        const list: string[] = [];
        applied.set(context.require.toUrl(target), list);
        return callback(
          value,
          ...mixins.map((mixin, index) => checked(target, ids[index + 1]!, mixin, list)),
        );
      });
    };
    load.call(this, target, Object.assign(watched, require), done, config);
  };
  return applied;
}
