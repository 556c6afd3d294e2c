import type { FunctionNode, Node, Span } from '../../../js/walk.ts';
import type { StoreFault } from '../../model.ts';
import type { References } from './references.ts';

/** What a mixin's file does to its target. Whatever cannot be told is left out or `unknown`. */
export interface MixinFacts {
  file: string;
  /** Why nothing else is known of it. */
  fault?: StoreFault;
  /** Of the exported function, else of the `define`. */
  line: number;
  /** Missing if the file has neither. */
  span?: Span;
  exports: 'function' | 'other' | 'unknown';
  /** How it treats its target. */
  style: 'widget' | 'component' | 'object' | 'function' | 'unknown';
  /** The magemix helper that it was built with. */
  helper?: string;
  /** The `export` given to `widgetMixin`. It is `null` if it is computed. */
  helperExport?: string | null;
  changes: MethodChange[];
  /** Its function, or its call of a helper. */
  exported?: { node: Node; references: References };

  /** If it exports no function, what it does export: "an object", "nothing". */
  exportsInstead?: string;
  /** Whether its function reads its argument. Missing where that cannot be told. */
  usesTarget?: boolean;
  /** The first path on which its function hands no target on. */
  noReturn?: NoReturn;
  /** What its function returns, one entry for each way out that has a value. */
  results: Result[];
  /** What it takes for granted about its target, as it is applied. */
  demands: Demand[];
  /** Its `$.widget` calls. */
  widgets: WidgetCall[];
  lateSupers: LateSuper[];
}

export interface MethodChange {
  /** The method. Empty for a wrapper round an exported function. */
  name: string;
  line: number;
  /** Of its name. */
  span: Span;
  /** `define` is a hand-written method: an override if the target has that name, else an addition. */
  how: 'define' | 'wrap' | 'before' | 'around' | 'after' | 'replace' | 'add';
  /** Whether it calls the original, on any path. Missing where that cannot be told. */
  callsOriginal?: boolean;
  /** For a file that exports several widgets, the one meant. */
  export?: string;
  /** Hand-written only: on the exported value itself, or on its prototype. */
  on?: 'value' | 'prototype';
  /** Set if it reaches a widget by name, as in `$.mage.modal`. That may or may not be the target. */
  widget?: string;
  /** It cannot work unless the target has this method. */
  needsOriginal?: boolean;
  /** Made only under some condition, or in a callback. */
  isConditional?: boolean;
  /** Made in a callback, so perhaps after later mixins have been applied. */
  isDeferred?: boolean;
  /** The method, wrapper or hook as written. */
  body?: Body | undefined;
}

export interface Body {
  fn: FunctionNode;
  /** Of the file that it is written in. */
  references: References;
}

export interface NoReturn {
  /** Of the `return`, or else of the function's head. */
  span: Span;
  /** An `async` function always returns a promise. */
  when: 'always' | 'sometimes' | 'async';
}

export interface Result {
  line: number;
  /** Of the `return`. */
  span: Span;
  /** `target` is the very value that it was given, and `fresh` a function or object written on the spot. */
  kind: 'target' | 'widget' | 'fresh' | 'unknown';
  /** Of a `widget`: its `namespace.name`. */
  widget?: string;
}

export interface Demand {
  span: Span;
  /**
   * `extend` is a call of `target.extend`, `base` a use as the base in `$.widget`, `wrap` a function
   * returned in its place that calls it, `prototype` a use of that, and `member` a use of any member.
   */
  kind: 'extend' | 'base' | 'wrap' | 'prototype' | 'member';
  /** Under a condition that is not about the target, such as a feature's switch. */
  isConditional: boolean;
}

export interface WidgetCall {
  /** Of the widget's name. */
  span: Span;
  /** Missing if it is computed. */
  name: string | undefined;
  /** What it extends: the target, a widget by name, or something else. */
  base: 'target' | { widget: string } | 'other';
}

/** A call of `_super` after its method has returned. */
export interface LateSuper {
  span: Span;
  method: string;
  /** `await`, or the name of the function that takes the callback. */
  after: string;
  /** False if the callback might yet run at once, as that of a settled jQuery Deferred does. */
  isCertain: boolean;
}

/** The parts of the facts that tell what is done to the target. */
export type Effects = Pick<MixinFacts, 'style' | 'changes' | 'demands' | 'widgets' | 'lateSupers'>;
