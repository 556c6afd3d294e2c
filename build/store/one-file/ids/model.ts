import type { XmlElement } from '@rgrove/parse-xml';
import type { Span } from '../../../js/walk.ts';

/**
 * A place where a file names a module or a template. The span is that of the id as it is written, without quotes. For
 * an id that a script puts together, it is the whole expression.
 */
export interface IdUse extends Span {
  /**
   * These have a module's id:
   * - `dependency` is in a `define`, `require` in a call of that, and `import` in a built script's lazy import.
   * - `component` and `init` are started by a page.
   * - `definition` is a `define`'s name, and `alias` a key of `paths` or `map` in a script that calls `require.config`.
   *
   * `head` has a static path such as `Acme_Fix/js/a.js`, `block` has `Acme_Fix::a.phtml`, and `knockout` a template's
   * name for `resolveKnockout`. A `mention` is any other string that looks like a path.
   */
  kind:
    | 'dependency'
    | 'require'
    | 'import'
    | 'component'
    | 'init'
    | 'definition'
    | 'alias'
    | 'head'
    | 'block'
    | 'knockout'
    | 'mention';
  id: string;
  line: number;
  /** Of a `knockout` template: the setting that holds it, such as `stickyTmpl`. Missing if a binding names it. */
  setting?: string;
  /** In XML: the element that has the id as its text or in an attribute. */
  element?: XmlElement;
  /** Of a `dependency`: it is in the `define` that RequireJS takes for the file. */
  isOfFile?: boolean;
  /** Of a `dependency` or a `require`: the name of the parameter that gets the export. */
  parameter?: string | undefined;
  /** The module's own `require` asks for it, with a list or as `require('x')`. */
  local?: 'list' | 'sync';
  /** Of a `require`, and of what is `local`: whether the code reads the export. */
  isUsed?: boolean;
  /** Of a `require`: it runs as the browser parses the script, so not in a callback. */
  isEarly?: boolean;
  /** Of a `require`: a test or a loop of the script comes before it. Of a binding's template: it is behind a test. */
  isConditional?: boolean;
  /** Of a `require`: it has a callback for errors. */
  isHandled?: boolean;
}

/** An `IdUse` before its line is known. */
export type Found = Omit<IdUse, 'line'>;

export function isModuleStart(kind: IdUse['kind']): boolean {
  return kind === 'component' || kind === 'init' || kind === 'require';
}

/** Whether a component's setting of this name holds a Knockout template's name. */
export function isTemplateSetting(name: string): boolean {
  return /^template$|[a-z](?:Template|Tmpl)$/.test(name);
}
