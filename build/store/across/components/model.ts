import type { Span } from '../../../js/walk.ts';

/** Where something is written. In XML the span is that of the whole element. */
export interface Place extends Span {
  file: string;
}

/** A value that a page gives to a component, in XML, in JSON or in a script. */
export interface Setting extends Place {
  /** `undefined` for a list or an object, and for what only PHP or a running script can tell. */
  value: string | boolean | number | null | undefined;
  items: Map<string, Setting>;
  /** It may hold more than can be seen. */
  isOpen: boolean;
}

/** A node in a page's tree of UI components. Pages that have the same tree share its nodes. */
export interface Component {
  /** Its name in `uiRegistry` and in a `scope` binding, such as `minicart_content.extra_info`. */
  name: string;
  /** Its key among the children of its parent. */
  key: string;
  /** The id of its script, as written. Magento makes nothing of a node without one, but still makes its children. */
  id: string | undefined;
  /** What declares the root of its tree, or `script` if a script adds the node itself. */
  via: 'jsLayout' | 'uiComponent' | 'init' | 'script';
  /** The block or the UI component that its tree belongs to. Missing for a tree in a `.phtml` file. */
  block: string | undefined;
  /** Where it gets its script, or else where it is named. */
  declared: Place;
  /** What the page gives it, with `config` laid over the rest and without `children`. */
  settings: Map<string, Setting>;
  /** It is given more settings than can be seen, such as all that a PHP expression prints. */
  isOpen: boolean;
  parent: Component | undefined;
  children: Component[];
}

/** A Knockout template that a setting of a component names. */
export interface ComponentTemplate {
  /** Such as `template` or `elementTmpl`. */
  setting: string;
  /** As written, such as `Magento_Checkout/minicart/content`. */
  name: string;
  /** After `map`, `paths` and the theme. */
  file: string | undefined;
}
