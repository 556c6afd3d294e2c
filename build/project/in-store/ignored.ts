import { rangeOf } from '../../check/range.ts';
import { faultsOfComment } from '../../check/settings/invalid.ts';
import { withLevels } from '../../check/settings/levels.ts';
import { coverageOf, ignoresInSource, isWithin } from '../../js/ignore-comments.ts';
import type { Diagnostic } from '../../shared/diagnostic.ts';
import { isBuildError, isFileError, unless } from '../../shared/errors.ts';
import { readText } from '../../shared/text-file.ts';
import type { View } from '../../store/model.ts';
import type { Draft } from '../model.ts';

/** Whether a comment silences a finding that has been placed in the project's TypeScript. */
export function isIgnored({ code, file, line = 1, column = 1 }: Diagnostic): boolean {
  const text = sourceAt(file);
  return ignoresInSource(text)
    .flatMap((comment) => coverageOf(text, comment))
    .some((each) => each.code === code && isWithin(each, { line, column }));
}

/** The faults of the comments in a project's TypeScript, which the checker does not see. */
export function faultsOfComments({ project, compiled }: Draft, view: View): Diagnostic[] {
  const sources = compiled.linked
    .flatMap((linked) => linked.parts ?? [linked])
    .flatMap(({ module }) => (module.isVendor ? [] : module.source.file));
  const faults = [project.configFile, ...sources].flatMap((file) => {
    const text = sourceAt(file);
    return ignoresInSource(text)
      .flatMap((comment) => [...faultsOfComment(file, comment)])
      .map(({ severity, message, fix, ...report }) => ({
        code: 'ignore-invalid',
        severity,
        file,
        ...rangeOf(text, report),
        message,
        fix,
      }));
  });
  return withLevels(view, faults).filter(({ severity }) => severity !== 'info');
}

/** Empty for any other kind of file, and for one that a Vite plugin has made up. */
function sourceAt(file = ''): string {
  return (/\.[cm]?[jt]s$/.test(file) && unless([isFileError, isBuildError], () => readText(file))) || '';
}
