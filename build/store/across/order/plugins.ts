import { isAssigned } from '../../../js/names.ts';
import { parseInline } from '../../../js/script.ts';
import { keyOf } from '../../../js/walk.ts';
import { remember } from '../../../shared/collections.ts';
import { scriptsOf, templatesOf } from '../../configuration/fallback/index.ts';
import { perText } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { parsePhpTemplate } from '../../one-file/markup/index.ts';
import { keysAt, keysOf, wordsIn } from '../graph/index.ts';

const WIDGET = /\.widget\(\s*['"](\w+)\.(\w+)['"]/g;
const METHOD = /\.fn(?:\.(\w+)|\[\s*['"](\w+)['"]\s*\])\s*=(?!=)|\.bridge\(\s*['"](\w+)/g;
const METHOD_BY_VARIABLE = /\.fn\[\s*([\w$]{1,50})\s*\]\s*=(?!=)/g;
const STATIC = /(?:\$|jQuery)\.((?:mage\.|ui\.)?\w+)\s*=(?!=)/g;
const EXTEND = /\.(?:(fn)\.extend\(|extend\(\s*(?:true\s*,\s*)?(?:\$|jQuery)(?:\.(fn|mage|ui))?\s*,)\s*\{/g;
/** The scripts and PHP templates that put a member on jQuery, such as `$.fn.modal`, `$.cookie` or `$.mage.__`. */
export const pluginFilesOf: (view: View, member: string) => string[] = perView((view, member) =>
  (candidatesOf(view).get(member) ?? []).filter(
    (file) => namedIn(view, file).includes(member) || methodsNamedByVariables(view, file).includes(member),
  ),
);

const candidatesOf = perView((view) => {
  const files = new Map<string, string[]>();
  for (const file of [...scriptsOf(view).values(), ...templatesOf(view).values()]) {
    for (const member of new Set([...namedIn(view, file), ...guessedIn(view, file)]))
      remember(files, member, () => []).push(file);
  }
  return files;
});

const namedIn = perText((text) => [...membersMadeBy(text)]);

/** Each text that is given to a variable with the same name as one in `$.fn[name] = ...`. */
const guessedIn = perText((text) => {
  const variables = new Set(wordsIn(text, METHOD_BY_VARIABLE).map((name) => RegExp.escape(name)));
  if (!variables.size) return [];
  const given = new RegExp(`(?<![\\w$])(?:${[...variables].join('|')})\\s*=\\s*['"\`](\\w+)['"\`]`, 'g');
  return wordsIn(text, given).map((name) => `$.fn.${name}`);
});

/** As in `$.fn[name] = ...`. Only the parser can tell which of a script's variables that is. */
const methodsNamedByVariables = perText((text, file) => {
  const sources = file.endsWith('.js') ? [text] : parsePhpTemplate(text).scripts.map(({ code }) => code);
  return sources.flatMap((source) => {
    const script = parseInline(source);
    return (script && !script.error ? script.all('MemberExpression') : [])
      .filter((node) => node.computed && keyOf(node.object) === 'fn' && isAssigned(script!, node))
      .flatMap((node) => keysOf(script!, node).map((name) => `$.fn.${name}`));
  });
});

/** It goes by the text, since most plugins are in libraries, which take too long to parse. */
export function membersMadeBy(text: string): Set<string> {
  const names: string[] = [];
  for (const [, space, name] of text.matchAll(WIDGET)) names.push(space!, `${space}.${name}`, `fn.${name}`);
  for (const [, name, key, bridged] of text.matchAll(METHOD)) names.push(`fn.${name ?? key ?? bridged}`);
  for (const [, name] of text.matchAll(STATIC)) names.push(name!);

  let end = 0;
  for (const { 0: opening, 1: method, 2: holder = method, index } of text.matchAll(EXTEND)) {
    if (index < end) continue;
    const object = keysAt(text, index + opening.length - 1);
    for (const key of object.keys) names.push(holder ? `${holder}.${key}` : key);
    end = object.end;
  }
  return new Set(names.map((name) => `$.${name}`));
}
