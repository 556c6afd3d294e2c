import type { AnyFunction, Callable, IsAny, Original, SameResult, Undeclared } from '../hooks.ts';

export interface UrlBuilder {
  build(path: string): string;
  setBaseUrl(url: string): void;
}

type Headers = Record<string, string>;

/** Requests to paths under the store's base URL. */
export interface MageStorage {
  delete(url: string, global?: boolean, contentType?: string, headers?: Headers): JQuery.jqXHR;
  get(url: string, global?: boolean, contentType?: string, headers?: Headers): JQuery.jqXHR;
  post(
    url: string,
    data?: any,
    global?: boolean,
    contentType?: string,
    headers?: Headers,
    async?: boolean,
  ): JQuery.jqXHR;
  put(url: string, data?: any, global?: boolean, contentType?: string, headers?: Headers): JQuery.jqXHR;
}

type Wrapping<F extends AnyFunction> = (
  this: any,
  original: Original<F>,
  ...args: Parameters<F>
) => SameResult<F>;

type Wrappings<Target> =
  IsAny<Target> extends true
    ? Record<string, Wrapping<AnyFunction>>
    : { [Name in keyof Target]?: Wrapping<Callable<Target[Name]>> };

export interface Wrapper {
  extend<Target extends object>(target: Target, ...extenders: NoInfer<Wrappings<Target>>[]): Target;
  hasSuper(fn: unknown): boolean;
  /** The result lacks the target's own properties. */
  wrap<F extends AnyFunction>(target: F, wrapper: NoInfer<Wrapping<Callable<F>>>): F;
  /** Call it on `wrapper`, as it uses `this`. */
  wrapSuper<F extends AnyFunction>(
    target: F,
    wrapper: NoInfer<
      (
        this: { _super: Original<Callable<F>> } & Undeclared,
        ...args: Parameters<Callable<F>>
      ) => SameResult<Callable<F>>
    >,
  ): F;
  _extend(target: object, extender: object): void;
}

export interface MageModules {
  'mage/storage': MageStorage;
  'mage/translate': (text: string) => string;
  'mage/url': UrlBuilder;
  'mage/utils/wrapper': Wrapper;
}
