import type { FunctionNode } from '../../../js/walk.ts';

/** What a module exports, as far as its source tells. */
export interface Shape {
  /** `none` is a module that exports nothing. */
  kind: 'widget' | 'component' | 'object' | 'function' | 'none' | 'unknown';
  /** A widget's `namespace.name`. */
  widget?: string;
  /** The function-valued members, inherited ones too, sorted. Of the prototype for widgets and components. */
  methods?: string[];
  /** Methods and other members, by name. */
  members: Map<string, Member>;
  /** False if it may have members that could not be seen. A rule must then not call one missing. */
  isComplete: boolean;
  /** Set if it is incomplete only because the store lacks the class that it starts from. */
  absentBase?: AbsentBase | undefined;
  /** A widget's `options` or a component's `defaults`, inherited ones too. */
  settings: Map<string, Member>;
  /** Of an exported function. */
  signature?: Signature;
}

export interface AbsentBase {
  name: 'widget' | 'class' | 'element' | 'collection';
  methods: ReadonlySet<string>;
}

export interface Member {
  file?: string | undefined;
  line?: number | undefined;
  type: 'function' | 'string' | 'number' | 'boolean' | 'array' | 'object' | 'observable' | 'unknown';
  /** Set on instances as they start, so not on the prototype and not among `methods`. */
  isInstance?: boolean;
  signature?: Signature | undefined;
  /** Of a setting whose default is a string, a boolean or a number. */
  value?: string | boolean | number;
  /** The shape of a member that is itself a widget or component, as in `mage/menu`. */
  shape?: Shape | undefined;
}

export interface Signature {
  parameters: { name: string; isRest: boolean; hasDefault: boolean }[];
  /** The JSDoc comment above it, as written. */
  doc: string | undefined;
  readsArguments: boolean;
  /** Missing if a wrapper stands between the caller and the function, and so decides what is returned. */
  code?: Code | undefined;
}

/** A function as it is written. */
export interface Code {
  file: string;
  node: FunctionNode;
  /** What its `this._super` calls, in a component. */
  overrides?: Code | undefined;
}

export interface Shapes {
  /**
   * The export of the module that a page gets for `id`, after the first `mixins` of its enabled mixins.
   * With 0 it is as the files define it, with mixins off everywhere. What it inherits from has its own
   * mixins applied otherwise.
   */
  of(id: string, mixins: number | 'all'): Shape;
  /** The part of `of(id, 0)` that is quick to tell. */
  outlineOf(id: string): Pick<Shape, 'kind' | 'widget' | 'methods'>;
  /** `of(id, 0)` as it would be if `file` were the one that is served. */
  ofFile(id: string, file: string): Shape;
  /** What the enabled mixin at `index` is handed: what it inherits from has all its mixins, even at index 0. */
  givenTo(id: string, index: number): Shape;
}
