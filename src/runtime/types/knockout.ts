// Knockout's own declarations are errors to TypeScript 7 unless `skipLibCheck` is on, so these stand in.
import type { Undeclared } from './hooks.ts';

export interface Subscription {
  dispose(): void;
  disposeWhenNodeIsRemoved(node: Node): void;
}

interface Subscribable<Value> {
  (): Value;
  equalityComparer(a: Value, b: Value): boolean;
  extend(extenders: Undeclared): this;
  getSubscriptionsCount(event?: string): number;
  notifySubscribers(value?: Value, event?: string): void;
  peek(): Value;
  subscribe<This = void>(
    callback: (this: This, value: Value) => void,
    target?: This,
    event?: 'change' | 'beforeChange',
  ): Subscription;
  subscribe<This = void>(
    callback: (this: This, value: any) => void,
    target: This,
    event: string,
  ): Subscription;
}

export interface Observable<Value = any> extends Subscribable<Value> {
  (value: Value): any;
  valueHasMutated(): void;
  valueWillMutate(): void;
}

export interface Computed<Value = any> extends Subscribable<Value> {
  dispose(): void;
  isActive(): boolean;
}

export interface ObservableArray<Item = any> extends Observable<Item[]> {
  indexOf(item: Item): number;
  pop(): Item | undefined;
  push(...items: Item[]): number;
  remove(item: Item | ((item: Item) => boolean)): Item[];
  removeAll(items?: Item[]): Item[];
  replace(oldItem: Item, newItem: Item): void;
  reverse(): this;
  reversed(): Item[];
  shift(): Item | undefined;
  slice(start?: number, end?: number): Item[];
  sort(compare?: (left: Item, right: Item) => number): this;
  sorted(compare?: (left: Item, right: Item) => number): Item[];
  splice(start: number, deleteCount?: number, ...items: Item[]): Item[];
  unshift(...items: Item[]): number;
}

type Iteratee<Item> = string | ((item: Item, index: number) => unknown);

/** An observable array, with the Underscore methods that Magento_Ui gives it. */
export interface UiArray<Item = any> extends ObservableArray<Item> {
  contains(value: Item): boolean;
  each(iteratee: Iteratee<Item>, ...args: unknown[]): Item[];
  every(iteratee: Iteratee<Item>, ...args: unknown[]): boolean;
  filter(iteratee: Iteratee<Item>, ...args: unknown[]): Item[];
  findWhere(properties: object): Item | undefined;
  first(): Item | undefined;
  getLength(): number;
  groupBy(iteratee: Iteratee<Item>, ...args: unknown[]): Record<string, Item[]>;
  hasNo(value: Item): boolean;
  indexBy(key: string): Record<string, Item>;
  last(): Item | undefined;
  map(iteratee: Iteratee<Item>, ...args: unknown[]): any[];
  pluck(property: string): any[];
  some(iteratee: Iteratee<Item>, ...args: unknown[]): boolean;
  sortBy(iteratee: Iteratee<Item>, ...args: unknown[]): Item[];
  without(...values: Item[]): Item[];
}

interface MakeComputed {
  <Value, Owner = void>(read: (this: Owner) => Value, owner?: Owner, options?: object): Computed<Value>;
  <Value, Owner = void>(
    options: {
      read(this: Owner): Value;
      write?(this: Owner, value: Value): void;
      owner?: Owner;
    } & Undeclared,
    owner?: Owner,
  ): Computed<Value> & ((value: Value) => void);
}

/** `ko`. Observables are typed, and the rest is `any`. */
export interface Knockout {
  applyBindings: any;
  applyBindingsToDescendants: any;
  applyBindingsToNode: any;
  bindingHandlers: Record<string, any>;
  cleanNode(node: Node): Node;
  components: any;
  computed: MakeComputed;
  contextFor(node: Node): any;
  dataFor(node: Node): any;
  extenders: Record<string, any>;
  ignoreDependencies<Result>(callback: () => Result, target?: unknown): Result;
  isComputed(value: unknown): value is Computed;
  isObservable(value: unknown): value is Observable;
  observable<Value = any>(value: null): Observable<Value | null>;
  observable<Value>(value: Value): Observable<Value>;
  observable<Value = any>(): Observable<Value | undefined>;
  observableArray<Item = any>(items?: Item[]): UiArray<[Item] extends [never] ? any : Item>;
  pureComputed: MakeComputed;
  toJS(value: unknown): any;
  toJSON(value: unknown): string;
  unwrap<Value>(value: Value): Value extends { peek(): infer Held } ? Held : Value;
  utils: any;
  [member: string]: any;
}
