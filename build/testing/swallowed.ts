// What jQuery and Magento's template engine catch, and at most write to the console.
import type { Loader } from './loader/index.ts';
import type { Page } from './page/model.ts';

const TEMPLATES = 'Magento_Ui/js/lib/knockout/template';

type Handler = (this: unknown, ...values: unknown[]) => unknown;

export function reportSwallowed(page: Page, loader: Loader): void {
  loader.whenLoaded('jquery', ($) => watchDeferreds(page, $));
  loader.whenLoaded(`${TEMPLATES}/renderer`, (renderer) => watchParsing(page, renderer));
  loader.whenLoaded(`${TEMPLATES}/engine`, (engine) => watchBindings(page, engine));
}

/**
 * From version 3, jQuery turns a throw in `then` into a rejection, and UI components start in one. As with a
 * native promise, that is a failure unless a handler gets it.
 */
function watchDeferreds({ failures, scheduler }: Page, $: any): void {
  const { Deferred } = $;
  const { exceptionHook } = Deferred ?? {};
  if (!exceptionHook) return;
  const unhandled = new Map<unknown, symbol>();

  const watched = (handler: unknown): unknown =>
    typeof handler === 'function'
      ? function (this: unknown, ...values: unknown[]) {
          unhandled.delete(values[0]);
          return handler.apply(this, values);
        }
      : handler;

  // Not an arrow, since scripts also call it with `new`.
  $.Deferred = Object.assign(function (prepare?: Handler) {
    const deferred = Deferred();
    const promise = deferred.promise();
    const { then, fail } = promise;
    // oxlint-disable-next-line unicorn/no-thenable -- It is a promise.
    promise.then = (onDone: unknown, onFail: unknown, onProgress: unknown) =>
      then(onDone, watched(onFail), onProgress);
    promise.fail = function (this: unknown, ...handlers: unknown[]) {
      return fail.apply(this, handlers.flat().map(watched));
    };
    promise.promise(deferred);
    prepare?.call(deferred, deferred);
    return deferred;
  }, Deferred);

  $.Deferred.exceptionHook = (error: unknown, ...rest: unknown[]) => {
    exceptionHook(error, ...rest);
    const turn = Symbol();
    unhandled.set(error, turn);
    const check = (): void => {
      if (unhandled.get(error) !== turn) return;
      unhandled.delete(error);
      failures.add('A callback of a jQuery promise threw', error);
    };
    // The next `then` of the chain gets it in a timer that has yet to start. It handles it, or throws it again.
    scheduler.startTimer(() => scheduler.startTimer(check, 0), 0);
  };
}

function watchParsing(
  { failures }: Page,
  renderer: { render: (name: string) => JQueryPromise<unknown> },
): void {
  const { render } = renderer;
  renderer.render = function (name) {
    return render.call(this, name).fail((error) => {
      // A missing file has been reported where it was asked for.
      if (!error?.xhr && !error?.requireModules) failures.add(`The template ${name} does not parse`, error);
    });
  };
}

/** A template is bound when its nodes arrive, by whatever has subscribed to them. */
function watchBindings({ failures }: Page, engine: { makeTemplateSource: (...args: any[]) => any }): void {
  const { makeTemplateSource } = engine;
  const watched = new WeakSet<object>();
  engine.makeTemplateSource = function (name, ...rest) {
    const source = makeTemplateSource.call(this, name, ...rest);
    const { nodes } = source;
    if (typeof name !== 'string' || watched.has(nodes)) return source;
    watched.add(nodes);
    const { notifySubscribers } = nodes;
    nodes.notifySubscribers = function (this: unknown, ...values: unknown[]) {
      try {
        notifySubscribers.apply(this, values);
      } catch (error) {
        failures.add(`The template ${name} cannot be bound`, error);
        throw error;
      }
    };
    return source;
  };
}
