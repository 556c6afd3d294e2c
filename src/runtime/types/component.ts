import type { MethodHooks, Overrides } from './hooks.ts';

/** What every UI component instance has. */
export interface Component {
  initialize(config?: object): this;
  initObservable(): this;
}

/** A class made by `uiClass.extend`. */
export interface ComponentClass<Instance> {
  (config?: object): Instance;
  new (config?: object): Instance;
  prototype: Instance;
  defaults: Record<string, unknown>;
  extend<Members extends object, Defaults extends object = {}>(
    members: Members & { defaults?: Defaults } & ThisType<
        Instance & Members & Defaults & { _super(...args: any[]): any }
      >,
  ): ComponentClass<Instance & Members & Defaults>;
}

export interface ComponentDefinition<Instance, Defaults, Added> extends MethodHooks<
  Instance,
  Added,
  Defaults
> {
  /** Default properties, merged deeply into the component's own. */
  defaults?: Overrides<Defaults, Instance>;
}
