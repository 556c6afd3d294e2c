import { outlineOf } from '../../../js/outline.ts';
import { tokenise } from '../../../php/tokens.ts';
import { remember } from '../../../shared/collections.ts';
import { lineFinder } from '../../../shared/diagnostic.ts';
import { isStock, perText, textOf } from '../../files/index.ts';
import type { View } from '../../model.ts';
import { readPhpTemplate, readXmlTree } from '../markup/index.ts';
import { codeOf, isVendored, parseAmd, readAmd, type AmdFile } from '../scripts/index.ts';
import { idsInMarkup } from './in-markup.ts';
import { idsInScript } from './in-script.ts';
import { idsInXml } from './in-xml.ts';
import { mentionsIn, QUOTED_PATH } from './mentions.ts';
import type { Found, IdUse } from './model.ts';

/** A block of a library without any of these names nothing. */
const LIBRARY_SIGN = new RegExp(String.raw`\b(?:define|require(?:js)?|paths)\b|${QUOTED_PATH.source}`, 'g');
/** The loader under another name may be called in any block. */
const PASSES_LOADER = /\bdefine(?<=[(,=?|&]\s*(?:\w+\.)?define)\s*[),;:|]/;

/** By the parsed file, which is the same for as long as its text is. */
const known = new WeakMap<object, IdUse[]>();

/** Each place where a script, a PHP file, an XML file or a Knockout template names a module or a template, in order. */
export function idsIn(view: View, file: string): IdUse[] {
  if (file.endsWith('.php')) return inPhp(view, file);
  if (file.endsWith('.js')) {
    if (isVendored(view, file)) return inLibrary(view, file);
    if (isStock(view.store, file)) return inStockScript(view, file);
    const amd = readAmd(view.store, file);
    return remember(known, amd, () => inScript(amd));
  }
  if (file.endsWith('.xml')) {
    const tree = readXmlTree(view, file);
    const text = textOf(view, file);
    return remember(known, tree, () => placed(idsInXml(text, tree.elements), tree.lineAt));
  }
  const template = readPhpTemplate(view, file);
  const text = textOf(view, file);
  return remember(known, template, () => placed(idsInMarkup(file, text, template), template.lineAt));
}

/** The dependencies of the `define` that RequireJS takes for a script. */
export function listedIn(view: View, file: string): IdUse[] {
  return textOf(view, file).includes('define') ? idsIn(view, file).filter(({ isOfFile }) => isOfFile) : [];
}

/** Few of Magento's own scripts are looked at again, so their syntax trees are not kept. */
const inStockScript = perText((text, file) => inScript(parseAmd(file, text)));

const inLibrary = perText((text, file) => {
  const outline = PASSES_LOADER.test(text) ? undefined : parseAmd(file, outlineOf(text, LIBRARY_SIGN));
  const amd = outline && !outline.fault ? outline : parseAmd(file, text);
  // The outline has lost its line breaks, and the code that tells how a library uses what it asks for.
  const found = idsInScript(codeOf(amd), amd.define).map(({ kind, id, start, end, isOfFile, parameter }) => ({
    kind: /^(?:dependency|definition|alias)$/.test(kind) ? kind : 'mention',
    id,
    start,
    end,
    ...(isOfFile && { isOfFile, parameter }),
  }));
  return placed(found, lineFinder(text));
});

const inPhp = perText((text) => {
  // A class can name a file only by its module or its extension.
  const tokens = /_\w+(?:\/|::)|\.phtml/.test(text) ? tokenise(text) : [];
  const found = tokens.flatMap(({ body }) =>
    body ? mentionsIn(text, { start: body.start - 1, end: body.end + 1 }) : [],
  );
  return placed(found, lineFinder(text));
});

function inScript(amd: AmdFile): IdUse[] {
  return placed(idsInScript(codeOf(amd), amd.define), amd.lineAt);
}

/** A mention gives way to a use that says more. The versions of a script have most of their uses in common. */
function placed(found: Found[], lineAt: (offset: number) => number): IdUse[] {
  const named = new Set(found.flatMap(({ kind, start }) => (kind === 'mention' ? [] : start)));
  const kept = found.filter(({ kind, start }) => kind !== 'mention' || !named.has(start));
  return [...new Map(kept.toReversed().map((use) => [`${use.kind} ${use.start}`, use])).values()]
    .sort((a, b) => a.start - b.start)
    .map((use) => ({ ...use, line: lineAt(use.start) }));
}
