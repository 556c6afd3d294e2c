import path from 'node:path';
import { positionAt } from '../../shared/diagnostic.ts';
import { inside } from '../files.ts';
import { perView, type View } from '../model.ts';

/** The files of one kind that a module has in this view, in folders that put the winners first. */
export function viewFoldersOf(view: View, name: string, kind: 'templates' | 'layout'): string[] {
  const module = view.store.module(name);
  if (!module?.enabled) return [];
  return [
    ...view.themeChain.toReversed().map(({ folder }) => inside(folder, `${name}/${kind}`)),
    ...[view.area, 'base'].map((area) => inside(module.folder, `view/${area}/${kind}`)),
  ];
}

/** The file that wins for each PHP template, by `Vendor_Module::path.phtml`. */
export const templatesOf: (view: View) => Map<string, string> = perView((view) => {
  const templates = new Map<string, string>();
  for (const { name } of view.store.modules) {
    for (const folder of viewFoldersOf(view, name, 'templates')) {
      for (const file of view.store.list(folder)) {
        const key = `${name}::${file.slice(folder.length + 1).replaceAll(path.sep, '/')}`;
        if (file.endsWith('.phtml') && !templates.has(key)) templates.set(key, file);
      }
    }
  }
  return templates;
});

export interface InlineRequire {
  id: string;
  line: number;
  /** Whether the callback takes the export. */
  isUsed: boolean;
}

const HIDDEN = /<\?(?:php|=)(?:(?!<<<)[^])*?(?:\?>|(?=<<<)|$)|<!--[^]*?-->|\/\*[^]*?\*\/|(?<![:'"])\/\/.*/g;
const TOKEN =
  /(<script\b[^>]*>|<<<\s*['"]?\w+['"]?)|(<\/script)|(?<![\w$.])require(?:js)?\s*\(\s*\[([^\]]*)\]\s*(?:,\s*(?:function\s*\w*\s*)?\(([^)]*)\))?|[{}]/gi;

/** The `require([...])` calls that run as the browser parses a template's scripts, so not those in a callback. */
export function inlineRequiresOf(template: string): InlineRequire[] {
  const text = template.replace(HIDDEN, (hidden) => hidden.replace(/[^\r\n]/g, ' '));
  // A frame that borrows its parent's `require` gets one whose loader has long been ready.
  if (/\brequire(?:js)?\s*=\s*(?:window\.)?(?:parent|top|opener)\b/.test(text)) return [];
  const found: InlineRequire[] = [];
  let depth: number | undefined;

  for (const { 0: token, 1: opening, 2: closing, 3: list, 4: parameters = '', index } of text.matchAll(
    TOKEN,
  )) {
    if (opening)
      depth = /\btype\s*=\s*(?!['"]?(?:text|application)\/javascript)/i.test(opening) ? undefined : 0;
    else if (closing) depth = undefined;
    else if (depth === undefined) continue;
    else if (list === undefined) depth += token === '{' ? 1 : -1;
    else if (depth === 0) {
      const taken = parameters.split(',').filter((each) => each.trim()).length;
      for (const [position, element] of list.split(',').entries()) {
        const id = /^\s*['"]([^'"\s]+)['"]\s*$/.exec(element)?.[1];
        if (id) found.push({ id, line: positionAt(text, index).line, isUsed: position < taken });
      }
    }
  }
  return found;
}
