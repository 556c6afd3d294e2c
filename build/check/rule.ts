import type { Span } from '../js/walk.ts';
import type { DiagnosticWith } from '../shared/diagnostic.ts';
import type { Applied } from '../store/across/mixins/index.ts';
import type { LayoutFile } from '../store/configuration/layout/index.ts';
import type { Declaration } from '../store/configuration/loader/index.ts';
import type { ConfigFile, View } from '../store/model.ts';
import type { Code } from '../store/one-file/scripts/index.ts';
import type { Finding, Range } from './finding.ts';

/** Puts `text` in the place of a span of a report's file. Its line breaks are the file's own. */
export interface Replacement extends Span {
  text: string;
}

/** What a rule reports. `file` is the one to change, and `message` holds no line numbers or absolute paths. */
export interface Report extends Omit<DiagnosticWith<'severity' | 'file' | 'fix'>, keyof Range> {
  /** The text to underline, by offsets into the file. */
  span?: Span | undefined;
  /** For a fault that has no span. The whole line is then underlined, and without this too, the first. */
  line?: number | undefined;
  /** Narrows `line` to the word that starts there. */
  column?: number | undefined;
  /**
   * The names that the finding is about, such as a method, a variable or an id. With the code, the file, `target` and
   * `mixin` they are its identity, so they must not change with the theme, the wording or the rest of the store.
   */
  subject?: string[] | undefined;
  /** The layout handles of the pages that suffer. By default, those that load the mixin's target or the file. */
  pages?: string[] | undefined;
  /** The mixins, other than `mixin`, whose code is lost or broken by the fault. */
  affects?: string[] | undefined;
  /** The one right repair. Two reports may have the same replacement, which is then made once. */
  edits?: Replacement[] | undefined;
  /** Repairs that need the user's judgement, each with a title for a menu. */
  suggestions?: { title: string; edits: Replacement[] }[] | undefined;
}

type Check<Subject extends unknown[]> = (view: View, ...subject: Subject) => Iterable<Report>;

/** A rule has a check for each kind of thing that it judges. */
export interface Rule {
  code: string;
  /** One sentence, for SARIF. */
  summary: string;
  /** All its findings are `info`, so a level in the configuration raises them. Any other rule's `info` stays `info`. */
  isAdvice?: true;
  /** Whether the terminal lists an `info` finding without `--info`. */
  isListed?: (finding: Finding) => boolean;
  /**
   * Whether a finding in another module's script may affect the mixins of `target`. A run for one module
   * then judges that script too, and every config file.
   */
  mayAffect?: (view: View, file: string, target: string) => boolean;
  /** Once. Findings about other targets than these are not needed. */
  checkView?: Check<[targets: Set<string>]>;
  checkConfig?: Check<[source: ConfigFile]>;
  /** For each mixin under each target key that is on, or that is off. */
  checkEnabled?: Check<[declaration: Declaration]>;
  checkDisabled?: Check<[declaration: Declaration]>;
  /** For each mixin that the loader applies. */
  checkMixin?: Check<[mixin: Applied]>;
  /** For each script, and each `.phtml` file, Magento's own among them. */
  checkScript?: Check<[id: string, file: string]>;
  checkTemplate?: Check<[file: string]>;
  /** For each script and inline script that parses, other than Magento's own and vendored libraries. */
  checkCode?: Check<[code: Code]>;
  /** For each `.phtml` file and Knockout template that is not Magento's own. */
  checkMarkup?: Check<[file: string]>;
  /** For each layout file and UI component's XML that is not Magento's own. */
  checkLayout?: Check<[layout: LayoutFile]>;
  /** Once for a whole store, with what all the other checks have found. */
  checkFindings?: Check<[findings: Finding[]]>;
}

export type Where = Pick<Report, 'file' | 'span' | 'line' | 'target' | 'mixin'>;

export function atMixin({ target, id, source: own }: Declaration, source: ConfigFile = own): Where {
  return { file: source.file, span: source.spanOf(['config', 'mixins', target, id]), target, mixin: id };
}

export function atTarget({ target, id, source }: Declaration): Where {
  return { file: source.file, span: source.spanOf(['config', 'mixins', target]), target, mixin: id };
}

/** A place in a mixin's own file: a span, or a line where there is no text to underline. */
export function at({ target, id, facts }: Applied, place: Span | number): Where {
  const position = typeof place === 'number' ? { line: place } : { span: place };
  return { file: facts.file, ...position, target, mixin: id };
}
