import type { XmlElement } from '@rgrove/parse-xml';
import type { Span } from '../../../js/walk.ts';

/** A place where a file names a module or a template. The span is that of the id as it is written. */
export interface IdUse extends Span {
  /**
   * `component`, `init` and `require` have a module's id. `head` has a static path such as `Acme_Fix/js/a.js`,
   * `block` has `Acme_Fix::a.phtml`, and `knockout` a template's name for `resolveKnockout`.
   */
  kind: 'component' | 'init' | 'require' | 'head' | 'block' | 'knockout';
  id: string;
  line: number;
  /** Of a `knockout` template: the setting that holds it, such as `template` or `stickyTmpl`. */
  setting?: string;
  /** In XML: the element that has the id as its text or in an attribute. */
  element?: XmlElement;
  /** Of a `require`: whether its callback reads the export. */
  isUsed?: boolean;
  /** Of a `require`: it runs as the browser parses the script, so not in a callback. */
  isEarly?: boolean;
}

export function isModuleStart(kind: IdUse['kind']): boolean {
  return kind === 'component' || kind === 'init' || kind === 'require';
}

/** Whether a component's setting of this name holds a Knockout template's name. */
export function isTemplateSetting(name: string): boolean {
  return /^template$|[a-z](?:Template|Tmpl)$/.test(name);
}
