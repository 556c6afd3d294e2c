import { tokenise } from '../../../php/tokens.ts';
import { remember } from '../../../shared/collections.ts';
import { lineFinder } from '../../../shared/diagnostic.ts';
import { isStock, perText, textOf } from '../../files/index.ts';
import type { View } from '../../model.ts';
import { readPhpTemplate, readXmlTree } from '../markup/index.ts';
import { codeOf, isVendored, parseAmd, readAmd, type AmdFile, type Define } from '../scripts/index.ts';
import { idsInMarkup } from './in-markup.ts';
import { idsInScript } from './in-script.ts';
import { idsInXml } from './in-xml.ts';
import { mentionsIn, QUOTED_PATH } from './mentions.ts';
import type { Found, IdUse } from './model.ts';
import { parseOutline } from './outlined.ts';

const LOADER = String.raw`\b(?:define|require(?:js)?)\b`;
/** A library or a PHP class that names the store's files has this. Their other paths are types and addresses. */
const OF_MODULE = /_[A-Za-z\d]+(?:\/|::)|\.phtml/;
const SIGN_IN_SCRIPT = new RegExp(`${LOADER}|(?:omponent|emplate|Tmpl)['"]?\\s*:|${QUOTED_PATH.source}`, 'g');
const SIGN_IN_LIBRARY = new RegExp(`${LOADER}|${OF_MODULE.source}`, 'g');

/** By the parsed file, which is the same for as long as its text is. */
const known = new WeakMap<object, IdUse[]>();

/** Each place where a script, a PHP file, an XML file or a Knockout template names a module or a template, in order. */
export function idsIn(view: View, file: string): IdUse[] {
  if (file.endsWith('.php')) return inPhp(view, file);
  if (file.endsWith('.js')) {
    if (isVendored(view, file)) return inLibrary(view, file);
    if (isStock(view.store, file)) return inStockScript(view, file);
    const amd = readAmd(view.store, file);
    return remember(known, amd, () => placed(inScript(amd), amd.lineAt));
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
  return mayDefine(view, file) ? idsIn(view, file).filter(({ isOfFile }) => isOfFile) : [];
}

/** Without the word, a file need not be parsed for what a `define` gives. */
export const mayDefine: (view: View, file: string) => boolean = perText((text) => /\bdefine\b/.test(text));

/** Few of Magento's own scripts are looked at again, so their syntax trees are not kept. */
const inStockScript = perText((text, file) => {
  const outline = parseOutline(file, text, SIGN_IN_SCRIPT);
  // How the answer to a request is used may be written in any block.
  const isRequesting = outline.requires.length || outline.defines.some(hasOwnRequire);
  return placed(inScript(isRequesting ? parseAmd(file, text) : outline), lineFinder(text));
});

function hasOwnRequire({ dependencies }: Define): boolean {
  return dependencies.some(({ id }) => id === 'require');
}

/** Beyond what a library defines and depends on, all that it names is a mention. */
const inLibrary = perText((text, file) => {
  const found = inScript(parseOutline(file, text, SIGN_IN_LIBRARY))
    .filter(({ kind, id }) => kind !== 'mention' || OF_MODULE.test(id))
    .map(({ kind, id, start, end, isOfFile = false, parameter }): Found =>
      kind === 'dependency'
        ? { kind, id, start, end, isOfFile, parameter }
        : { kind: kind === 'definition' || kind === 'alias' ? kind : 'mention', id, start, end },
    );
  return placed(found, lineFinder(text));
});

const inPhp = perText((text) => {
  const tokens = OF_MODULE.test(text) ? tokenise(text) : [];
  const found = tokens.flatMap(({ body }) =>
    body ? mentionsIn(text, { start: body.start - 1, end: body.end + 1 }) : [],
  );
  return placed(found, lineFinder(text));
});

function inScript(amd: AmdFile): Found[] {
  return idsInScript(codeOf(amd), amd.define);
}

/** One use for each place, as a script's versions have most in common. A mention gives way to one that says more. */
function placed(found: Found[], lineAt: (offset: number) => number): IdUse[] {
  const rank = ({ kind }: Found): number => Number(kind === 'mention');
  return found
    .sort((a, b) => a.start - b.start || rank(a) - rank(b))
    .filter(({ start }, index, all) => start !== all[index - 1]?.start)
    .map((use) => Object.assign(use, { line: lineAt(use.start) }));
}
