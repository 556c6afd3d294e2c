import type { Script } from '../../../js/script.ts';
import type { Node, Span } from '../../../js/walk.ts';

/** The bindings of a Knockout template or a `.phtml` file. All offsets are into the file, those of nodes too. */
export interface BoundMarkup {
  /** Has every expression that parses. Missing if there is none. */
  script: Script | undefined;
  /** The outermost. */
  elements: BoundElement[];
}

/** An element or a `ko` comment that has bindings. The span is that of its start tag or its opening comment. */
export interface BoundElement extends Span {
  /** In the order that Knockout gets them. */
  bindings: Binding[];
  /** The nearest inside it that have bindings. A shorthand that Magento makes a `ko` comment of is an element round its own. */
  children: BoundElement[];
}

/** One `name: value` pair, as Knockout gets it after Magento has expanded its shorthands. The span is the value's. */
export interface Binding extends Span {
  /** The handler's, so `foreach` for `each="..."`, and `template` for `render="..."`. */
  name: string;
  /** How it is written: `data-bind`, `ko` for a comment, or the name of the shorthand attribute or tag. */
  via: string;
  /** Where its name is written, or that of its shorthand. */
  key: Span;
  /** Missing if it has no value, if it does not parse, if PHP or another template language has a part in it, or if there is `implied`. */
  expression: Node | undefined;
  /** The code that Magento puts in for a shorthand without a value, such as `getTemplate()` for `render`. */
  implied?: string;
  /** The parser's reason, if it is not valid JavaScript. */
  error?: string;
}
