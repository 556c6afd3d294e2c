import type { DiagnosticWith } from '../shared/diagnostic.ts';
import type { Code } from '../store/code.ts';
import type { Applied } from '../store/mixins/applied.ts';
import type { Declaration } from '../store/mixins/declarations.ts';
import type { ConfigFile, View } from '../store/model.ts';
import type { LayoutFile } from '../store/views/layouts.ts';

/** What a rule reports. `file` is the one to change, and `message` holds no line numbers or absolute paths. */
export interface Report extends DiagnosticWith<'severity' | 'file' | 'line' | 'fix'> {
  /** The mixins, other than `mixin`, whose code is lost or broken by the fault. */
  affects?: string[] | undefined;
  /** From `loader-race`: the exposed mixins that are not Magento's own. The terminal lists an `info` that has any. */
  mixins?: string[];
}

/** A report with its rule's code, and with its path relative to the store. */
export interface Finding extends Omit<Report, 'affects'> {
  code: string;
  /** The modules and themes whose mixins suffer, other than the one that has `file`. */
  concerns?: string[];
  /** From `compare`: the original, and its changed lines with `-` and `+` before them. */
  upstream?: { file: string; line: number; diff: string };
}

type Check<Subject extends unknown[]> = (view: View, ...subject: Subject) => Iterable<Report>;

/** A rule has a check for each kind of thing that it judges. */
export interface Rule {
  code: string;
  /** One sentence, for SARIF. */
  summary: string;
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

export type Where = Pick<Report, 'file' | 'line' | 'target' | 'mixin'>;

export function atMixin({ target, id, source: own }: Declaration, source: ConfigFile = own): Where {
  return { file: source.file, line: source.lineOf(['config', 'mixins', target, id]), target, mixin: id };
}

export function atTarget({ target, id, source }: Declaration): Where {
  return { file: source.file, line: source.lineOf(['config', 'mixins', target]), target, mixin: id };
}

export function at({ target, id, facts }: Applied, line: number): Where {
  return { file: facts.file, line, target, mixin: id };
}
