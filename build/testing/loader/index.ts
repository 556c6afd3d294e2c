import type { StorefrontOptions } from '../model.ts';
import { StorefrontError } from '../page/failures.ts';
import type { Page } from '../page/model.ts';
import { configure } from './configure.ts';
import { Graph } from './graph.ts';
import { watchMixins } from './mixins.ts';
import { normalise, type Context, type Factory, type ModuleMap } from './requirejs.ts';
import { createScriptLoader } from './scripts.ts';
import { WorstOrder } from './worst-order.ts';

/** The longest timer that a loader plugin may be waiting for, before its module counts as stuck. */
const SLOWEST_PLUGIN = 2000;

/** The page's RequireJS and mixin loader, and what a test may do to them. */
export class Loader {
  readonly #page: Page;
  readonly #context: Context;
  readonly #graph: Graph;
  readonly #order: WorstOrder | undefined;
  readonly #inline = new Map<string, () => void>();
  readonly #stubbed = new Set<string>();
  readonly #listeners = new Map<string, (value: any) => void>();
  /** The modules whose factories are running, innermost last. */
  readonly #running: string[] = [];
  #applied = new Map<string, string[]>();

  constructor(page: Page, loadOrder: StorefrontOptions['loadOrder']) {
    const { window, server, scheduler, failures } = page;
    this.#page = page;

    // RequireJS keeps this `setTimeout` to poll for time-outs, which would keep a stuck page busy for ever.
    const { setTimeout } = window;
    Object.assign(window, { require: { baseUrl: server.staticUrl }, setTimeout: () => 0 });
    this.#runLibrary('requirejs/require.js');
    window.setTimeout = setTimeout;

    const require = window['requirejs'];
    const context: Context = (this.#context = require.s.contexts._);
    const graph = (this.#graph = new Graph(context));
    require.nextTick = context.nextTick = (task: () => void) => scheduler.soon(task);
    this.#order = loadOrder === 'worst' ? new WorstOrder(page, graph) : undefined;
    require.load = createScriptLoader(page, graph, this.#inline, this.#order);
    require.onResourceLoad = (_: Context, map: ModuleMap) => this.#onDefined(map);
    require.onError = (error: Error & { requireType?: string; requireModules?: string[]; xhr?: object }) => {
      // These two have been reported where they arose, in better words.
      if (error.requireType === 'scripterror' || error.xhr) return;
      const failure = failures.add(
        `RequireJS failed${error.requireModules?.length ? ` on ${error.requireModules}` : ''}`,
        error,
      );
      for (const id of error.requireModules ?? []) graph.broken.set(id, failure);
    };

    const { execCb } = context;
    context.execCb = (id, ...rest) => {
      this.#running.push(id);
      try {
        return execCb.call(context, id, ...rest);
      } catch (error) {
        const isModule = context.registry[id]?.map.isDefine;
        const subject = isModule
          ? `${id}${graph.describeNeed(id)} threw as it loaded`
          : 'A callback of require threw';
        const failure = failures.add(subject, error);
        graph.broken.set(id, failure);
        throw Object(error) === error ? error : failure;
      } finally {
        this.#running.pop();
      }
    };
  }

  /** Runs the rest of a page's head, in Magento's order. */
  async start(options: StorefrontOptions): Promise<void> {
    const { failures, scheduler } = this.#page;
    this.whenLoaded('mixins', (plugin) => {
      this.#applied = watchMixins(plugin, this.#context, {
        graph: this.#graph,
        failures,
        stubbed: this.#stubbed,
      });
    });
    this.#runLibrary('mage/requirejs/mixins.js');
    configure(this.#page, options);
    // The mixin loader takes over `require` only once it has loaded itself.
    await failures.guard(() => scheduler.drain());
  }

  get isWorstOrder(): boolean {
    return this.#order !== undefined;
  }

  /** Whether, under the worst order, one of Magento's own modules is loading at this very moment. */
  get isLoadingStock(): boolean {
    return this.#order?.isStock(this.#running.at(-1) ?? '') ?? false;
  }

  /** Lets the scripts arrive that the worst order has held back. */
  release(): void {
    this.#order?.open();
  }

  /** A module that has loaded, without its mixins. */
  loaded(id: string): any {
    return this.#context.defined[normalise(this.#context, id)];
  }

  isLoaded(id: string): boolean {
    return normalise(this.#context, id) in this.#context.defined;
  }

  load(id: string): Promise<any> {
    const { window, failures, scheduler } = this.#page;
    this.release();
    let failure: Error | undefined;
    return failures.guard(
      () =>
        new Promise((resolve, reject) => {
          let isDone = false;
          const onLoad = (value: unknown): void => {
            isDone = true;
            // The test's own code takes no part in the race.
            if (this.#order) void scheduler.drain().then(() => resolve(value));
            else resolve(value);
          };
          window['requirejs']([id], onLoad, (error: Error) => {
            isDone = true;
            const { reason, isCertain } = this.#graph.explain(id);
            failure =
              isCertain && reason instanceof Error ? reason : failures.add(`${id} cannot load`, error);
            reject(failure);
          });
          this.#rejectIfStuck(id, () => isDone).catch(reject);
        }),
      (error) => error === (failure ?? this.#graph.explain(id).reason),
    );
  }

  /** Throws if the page itself has asked for a module that is caught in a cycle. */
  async checkForCycles(): Promise<void> {
    if (this.#graph.waiting().length) await this.#breakCycles();
    for (const target of this.#graph.waiting()) {
      const { reason, isCertain } = this.#graph.explain(target);
      if (isCertain && typeof reason === 'string') throw this.#giveUp(target, reason);
    }
  }

  stub(id: string, value: unknown): void {
    const key = this.#claim(id);
    this.#stubbed.add(key);
    this.#context.defined[key] = value;
  }

  define(id: string, dependencies: readonly string[], factory: Factory): void {
    const key = this.#claim(id);
    // RequireJS does not take an async function, or a spy, for a factory.
    const plain: Factory = (...modules) => factory(...modules);
    this.#inline.set(key, () => this.#page.window['define'](key, [...dependencies], plain));
  }

  appliedMixins(target: string): string[] {
    return [...(this.#applied.get(this.#context.require.toUrl(target)) ?? [])];
  }

  /** Calls back once a module has its mixins, before any other module gets it. Not for a stub. */
  whenLoaded(id: string, listener: (value: any) => void): void {
    this.#listeners.set(id, listener);
  }

  #onDefined({ id, name, prefix }: ModuleMap): void {
    const isFinal = prefix ? prefix === 'mixins' : !(`mixins!${id}` in this.#context.registry);
    const listener = isFinal && !this.#stubbed.has(name) && this.#listeners.get(name);
    if (!listener) return;
    this.#listeners.delete(name);
    listener(this.#context.defined[id]);
  }

  #claim(id: string): string {
    const key = normalise(this.#context, id).replace(/_unnormalized\d+$/, '');
    if (key in this.#context.defined || key in this.#context.registry) {
      throw new StorefrontError(`${id} has been asked for already, so it is too late to replace it.`);
    }
    return key;
  }

  #runLibrary(staticPath: string): void {
    const source = this.#page.site.find(staticPath);
    if (!source) throw new StorefrontError(`The store's lib/web has no ${staticPath}.`);
    this.#page.server.loadedFiles.push(staticPath);
    this.#page.run(source.script);
  }

  async #rejectIfStuck(id: string, isDone: () => boolean): Promise<void> {
    const { scheduler } = this.#page;
    await scheduler.drain();
    if (!isDone()) await this.#breakCycles();
    if (!isDone() && !this.#graph.explain(id).isCertain) await scheduler.idle(SLOWEST_PLUGIN, isDone);
    if (isDone()) return;
    const { reason } = this.#graph.explain(id);
    throw typeof reason === 'string' ? this.#giveUp(id, reason) : reason;
  }

  /** Stands in for the polling, in which RequireJS breaks the cycles that it can. */
  async #breakCycles(): Promise<void> {
    const count = (): number => Object.keys(this.#context.defined).length;
    for (let before = -1; before !== count(); await this.#page.scheduler.drain()) {
      before = count();
      this.#context.require([]);
    }
  }

  #giveUp(id: string, reason: string): Error {
    const error = new StorefrontError(reason);
    const key = normalise(this.#context, id);
    for (const each of [key, `mixins!${key}`]) this.#graph.broken.set(each, error);
    return error;
  }
}
