import { applyPatch, FILE_HEADERS_ONLY, formatPatch, reversePatch, structuredPatch } from 'diff';
import type { StructuredPatch } from 'diff';
import { distinct } from '../shared/collections.ts';

/** One file's part of a patch for `patch -p1`. */
export function diffOf(name: string, before: string, after: string): string {
  // `patch` ends a name at its first space, unless a tab follows the name.
  const end = name.includes(' ') ? ' ' : '';
  const patch = structuredPatch(`a/${name}`, `b/${name}`, before, after, end, end, { context: 3 });
  return formatPatch(patch, FILE_HEADERS_ONLY);
}

/** `text` with a patch applied, unless it has that change already or the patch does not fit. */
export function withPatch(text: string, patch: StructuredPatch): string {
  const options = { autoConvertLineEndings: false };
  const patched = applyPatch(text, patch, options);
  if (patched === false) return text;
  // Lines that were added at either end of a file could be added again.
  const isApplied = patched.length > text.length && applyPatch(text, reversePatch(patch), options) !== false;
  return isApplied ? text : patched;
}

/** `base` with the changes of all `versions`. Nothing if two of them change the same line in different ways. */
export function combine(base: string, ...versions: string[]): string | undefined {
  const hunks = versions.flatMap(
    (version) => structuredPatch('', '', base, version, '', '', { context: 0 }).hunks,
  );
  const changes = distinct(hunks.map(({ oldStart, oldLines, lines }) => ({ oldStart, oldLines, lines })));
  const result = base.split(/(?<=\n)/);
  let limit = Infinity;
  for (const { oldStart, oldLines, lines } of changes.sort((a, b) => b.oldStart - a.oldStart)) {
    if (oldStart + Math.max(oldLines, 1) > limit) return undefined;
    const added = lines.flatMap((line, index) =>
      line.startsWith('+') ? line.slice(1) + (lines[index + 1]?.startsWith('\\') ? '' : '\n') : [],
    );
    result.splice(oldStart - 1, oldLines, added.join(''));
    limit = oldStart;
  }
  return result.join('');
}
