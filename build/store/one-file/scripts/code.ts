import { parseInline, type Script } from '../../../js/script.ts';
import type { Span } from '../../../js/walk.ts';
import { perView, type View } from '../../model.ts';
import { readPhpTemplate } from '../markup/index.ts';
import { readAmd } from './amd.ts';
import { findDefines, findRequires, type AmdCall, type Define } from './defines.ts';
import { isVendored } from './vendored.ts';

/** A script file, or one inline script of a template. In that, what PHP prints is a name: see `hasHole`. */
export interface Code {
  file: string;
  /** The module's id. Missing for an inline script. */
  id: string | undefined;
  script: Script;
  defines: Define[];
  requires: AmdCall[];
  /** The line in `file` of an offset into the script. */
  lineAt(offset: number): number;
  /** Where a node of the script is in `file`. */
  spanOf(node: Span): Span;
}

/** The JavaScript of a script or a `.phtml` file, without what does not parse or is a vendored library. */
export const codeIn: (view: View, file: string) => Code[] = perView((view, file) => {
  if (file.endsWith('.js')) {
    if (isVendored(view, file)) return [];
    const { script, defines, lineAt, fault } = readAmd(view.store, file);
    const requires = findRequires(script, lineAt);
    return fault
      ? []
      : [{ file, id: view.idOf(file), script, defines, requires, lineAt, spanOf: shiftedBy(0) }];
  }

  const template = readPhpTemplate(view, file);
  return template.scripts.flatMap(({ kind, code, start }) => {
    const script = kind === 'script' && code.trim() ? parseInline(code) : undefined;
    if (!script || script.error) return [];
    const lineAt = (offset: number): number => template.lineAt(start + offset);
    const [defines, requires] = [findDefines(script, lineAt), findRequires(script, lineAt)];
    return { file, id: undefined, script, defines, requires, lineAt, spanOf: shiftedBy(start) };
  });
});

export function shiftedBy(offset: number): Code['spanOf'] {
  return ({ start, end }) => ({ start: start + offset, end: end + offset });
}
