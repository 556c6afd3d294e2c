import { parseInline, type Script } from '../../../js/script.ts';
import type { Span } from '../../../js/walk.ts';
import { remember } from '../../../shared/collections.ts';
import { perView, type View } from '../../model.ts';
import { readPhpTemplate, type InlineScript, type PhpTemplate } from '../markup/index.ts';
import { readAmd, type AmdFile } from './amd.ts';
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
    const amd = readAmd(view.store, file);
    return amd.fault ? [] : [codeOf(amd, view.idOf(file))];
  }
  const template = readPhpTemplate(view, file);
  return template.scripts.flatMap((inline) => inlineCodeOf(file, template, inline) ?? []);
});

export function codeOf({ file, script, defines, requires, lineAt }: AmdFile, id?: string): Code {
  return { file, id, script, defines, requires, lineAt, spanOf: shiftedBy(0) };
}

const parsedInline = new WeakMap<InlineScript, Code | undefined>();

/** Missing if it is not JavaScript, or does not parse with all of PHP's branches in it. */
export function inlineCodeOf(file: string, template: PhpTemplate, inline: InlineScript): Code | undefined {
  return remember(parsedInline, inline, () => {
    const script = inline.kind === 'script' && inline.code.trim() ? parseInline(inline.code) : undefined;
    return script && !script.error ? codeAt(file, template, inline.start, script) : undefined;
  });
}

/** For a script that starts at this offset of a template. */
export function codeAt(file: string, template: PhpTemplate, start: number, script: Script): Code {
  const lineAt = (offset: number): number => template.lineAt(start + offset);
  const [defines, requires] = [findDefines(script, lineAt), findRequires(script, lineAt)];
  return { file, id: undefined, script, defines, requires, lineAt, spanOf: shiftedBy(start) };
}

export function shiftedBy(offset: number): Code['spanOf'] {
  return ({ start, end }) => ({ start: start + offset, end: end + offset });
}
