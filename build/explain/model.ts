import { HOOKS } from '../js/helpers.ts';
import type { PageArea } from '../shared/areas.ts';
import type { MethodChange, SideEffect } from '../store/across/mixins/index.ts';
import type { Shape } from '../store/across/shapes/index.ts';
import type { StoreFault } from '../store/model.ts';
import type { SearchResult } from './search/model.ts';

/** What `magemix explain --json` prints. Paths are relative to the store. */
export interface Explanation {
  area: PageArea;
  theme: string | null;
  themeReason: string;
  orderFrom: 'config.php' | 'computed';
  configFiles: string[];
  /** Files that could not be used, whose declarations are missing from the rest, and a theme without RequireJS. */
  faults: StoreFault[];
  targets: Record<string, ExplainedTarget>;
}

export interface ExplainedTarget {
  file: string | null;
  /** The key that its mixins are under, where `map` or `paths` makes that another id. */
  resolvesTo?: string | undefined;
  /** Why it has no file, or why its mixins never apply. */
  note?: string | undefined;
  /** Its own export, with mixins off. */
  shape: Pick<Shape, 'kind' | 'widget' | 'methods'>;
  /** The first is applied first, so the last sees a call first. */
  mixins: ExplainedMixin[];
  /** The methods that enabled mixins from several vendors touch, each with those mixins. */
  shared: { method: string; mixins: string[] }[];

  /** The rest is given only for an id that is asked for. */
  helper?: string | null;
  methods?: ExplainedMethod[];
  mappings?: Mapping[];
  /** The files that would be served in its place without a theme or a `map` entry, or under another theme. */
  copies?: { file: string; owner: string | null }[];
  /** The ids of the scripts that extend it directly. */
  extendedBy?: string[];
  /** What a search finds for an id that has no file. */
  search?: SearchResult;
}

/** An exported function has an empty name. What the source does not tell is `null`. */
export interface ExplainedMethod {
  name: string;
  parameters: string[] | null;
  file: string | null;
  line: number | null;
  inherited: boolean;
  /** The widget that has it, where a script exports several. */
  export?: string | undefined;
}

/** An entry of `map` or `paths`. */
export interface Mapping {
  section: 'map' | 'paths';
  /** Of `map`: `*`, or the module whose requests it changes. */
  scope: string | undefined;
  from: string;
  to: string;
  /** `from` has a file of its own, so it is more than an alias. */
  replaces: boolean;
  /** The module or theme that has the entry. */
  owner: string | null;
  file: string;
  line: number;
}

export interface ExplainedMixin {
  id: string;
  enabled: boolean;
  file: string | null;
  /** Of the module or theme that turned it on first. */
  vendor: string;
  /** The module or theme whose file pages get in the place of the mixin's own, by `map`, `paths` or a theme's copy. */
  replacedBy?: string | undefined;
  /** Each config file that names it. The first fixes its position. */
  declaredIn: string[];
  /** The last mention, which decides whether it is on. */
  decidedBy: { file: string; line: number } | null;
  touches: Touch[];
}

/** One thing that a mixin does. */
export interface Touch extends Pick<MethodChange, 'name' | 'line' | 'callsOriginal' | 'export'> {
  how: MethodChange['how'] | SideEffect['how'];
}

/** Whose code a mixin runs. */
export function authorOf({ vendor, replacedBy }: ExplainedMixin): string {
  return replacedBy ? vendorOf(replacedBy) : vendor;
}

/** Of a module, a theme or an id. */
export function vendorOf(name: string): string {
  return name.split(/[_/]/)[0]!;
}

export function isOnMethod({ how }: Touch): boolean {
  return ['define', 'wrap', 'add', ...HOOKS].includes(how);
}

/** One name for a touched method, across the widgets of a file and for a wrapped function too. */
export function methodOf(change: Touch): string {
  if (change.how === 'none') return 'nothing';
  if (change.how === 'unknown') return 'what its source does not tell';
  return [change.export, change.name].filter(Boolean).join('.') || '(the function)';
}
