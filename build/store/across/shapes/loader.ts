import { isTable } from '../../../shared/loader-config.ts';
import type { Resolved, View } from '../../model.ts';
import { escape, put } from './interpret/objects.ts';
import { isCallable, PLATFORM, SOME, UNKNOWN, type Value } from './interpret/values.ts';
import { Interpreter } from './interpreter.ts';
import { asBaseComponent } from './library/component.ts';
import { makeJquery } from './library/jquery.ts';
import { makeKnockout } from './library/knockout.ts';
import { magemixHelper } from './library/magemix.ts';
import { makeUnderscore } from './library/underscore.ts';
import { makeWrapper } from './library/wrapper.ts';
import type { AbsentBase } from './model.ts';
import { settler } from './registry.ts';
import { runModule } from './run-module.ts';
import { LIBRARIES, type Sources } from './sources.ts';

const BASE_COMPONENT =
  /^(ui(Class|Element|Collection|Component)|Magento_Ui\/js\/lib\/core\/(class|collection|element\/element))$/;
const BASE_WIDGET = /^jquery(\/ui|\/jquery-ui|[/-]ui-modules\/widget)?$/;
const DEEPEST_DEPENDENCY = 60;

/** One imaginary page. Modules change each other as they load, so each module that is asked about gets a new one. */
export class Loader {
  readonly machine = new Interpreter();
  readonly #view: View;
  readonly #sources: Sources;
  readonly #hasMixins: boolean;
  readonly #libraries: Record<(typeof LIBRARIES)[string], Value>;
  readonly #running: Resolved[] = [];
  readonly #plain = new Map<string, Value>();
  readonly #mixed = new Map<string, Value>();

  constructor(sources: Sources, hasMixins: boolean) {
    this.#view = sources.view;
    this.#sources = sources;
    this.#hasMixins = hasMixins;
    const { machine } = this;
    const settle = settler(sources, this.#running, (module) => this.#load(module));
    this.#libraries = {
      jquery: makeJquery(machine, settle, () => !this.#hasMixinsOn(BASE_WIDGET)),
      underscore: makeUnderscore(machine),
      knockout: makeKnockout(machine),
      wrapper: makeWrapper(machine),
    };
    put(machine.window, 'jQuery', this.#libraries.jquery);
    put(machine.window, '_', this.#libraries.underscore);
  }

  /** What the module exports before any of its enabled mixins, then after each in turn. */
  *exportsOf(module: Resolved): Generator<Value, void> {
    let value = this.#withoutMixins(module);
    for (const { id } of module.mixins.filter(({ enabled }) => enabled)) {
      // While a mixin runs, what it depends on gets the target as it stands.
      this.#mixed.set(module.path, value);
      yield value;
      const target = value;
      const mixin = this.#view.resolve(id);
      const apply = this.#withoutMixins(mixin);
      value = this.#within(mixin, () =>
        isCallable(apply) ? this.machine.call(apply, undefined, [target]) : UNKNOWN,
      );
      // A widget is still in the registry, with whatever was done to it.
      if (value === UNKNOWN) escape(target);
    }
    this.#mixed.set(module.path, value);
    yield value;
  }

  #load(module: Resolved, hasMixins = this.#hasMixins): Value {
    if (module.plugin)
      return module.plugin === 'text' ? SOME.string : module.plugin === 'domReady' ? PLATFORM : UNKNOWN;
    if (Object.hasOwn(LIBRARIES, module.id)) return this.#libraries[LIBRARIES[module.id]!];
    const helper = magemixHelper(this.machine, module.path);
    if (helper) return helper;
    if (!hasMixins || this.#running.some(({ path }) => path === module.path))
      return this.#withoutMixins(module);
    return this.#mixed.has(module.path) ? this.#mixed.get(module.path) : [...this.exportsOf(module)].at(-1);
  }

  #withoutMixins(module: Resolved): Value {
    if (this.#plain.has(module.path)) return this.#plain.get(module.path);
    // What a cycle of dependencies comes back to.
    this.#plain.set(module.path, UNKNOWN);
    let value = this.#within(module, () => this.#run(module));
    if (BASE_COMPONENT.test(module.id))
      value = asBaseComponent(this.machine, value, this.#absentBase(module));
    this.#plain.set(module.path, value);
    return value;
  }

  #absentBase({ id, file }: Resolved): AbsentBase['name'] | undefined {
    if (file || this.#hasMixinsOn(BASE_COMPONENT)) return undefined;
    return /class$/i.test(id) ? 'class' : /element$/i.test(id) ? 'element' : 'collection';
  }

  /** A mixin on a base that the store lacks cannot be followed, and may give it any method. */
  #hasMixinsOn(pattern: RegExp): boolean {
    return [...this.#view.targets.keys()].some((key) => pattern.test(key));
  }

  #run(module: Resolved): Value {
    // Stock Magento has a mixin on jQuery, whose file would take longer than all the other targets together.
    if (module.id === 'jquery' && module.file) return this.#libraries.jquery;
    const source = module.plugin ? undefined : this.#sources.parse(module);
    if (!source) return UNKNOWN;
    const resolve = (id: string): Resolved => this.#view.resolve(id, module.id);
    const shim = this.#view.config.shim?.[module.id];
    return runModule(module, source, {
      machine: this.machine,
      shimmed:
        isTable(shim) && 'exports' in shim && typeof shim.exports === 'string' ? shim.exports : undefined,
      required: (id) => this.#load(resolve(id), false),
      dependency: (id, sideEffects) => {
        const wanted = resolve(id);
        const value = this.#load(wanted);
        if (Object.hasOwn(LIBRARIES, wanted.id)) return value;
        // One that is loaded for its side effects may be there to patch this one.
        for (const other of sideEffects.map(resolve)) {
          if (this.#sources.dependenciesOf(other).some(({ path }) => path === wanted.path)) this.#load(other);
        }
        return value;
      },
    });
  }

  #within(module: Resolved, run: () => Value): Value {
    if (this.#running.length > DEEPEST_DEPENDENCY) return UNKNOWN;
    this.#running.push(module);
    try {
      return this.machine.budget.apart(
        () => this.machine.heap.certainly(run),
        () => UNKNOWN,
      );
    } finally {
      this.#running.pop();
    }
  }
}
