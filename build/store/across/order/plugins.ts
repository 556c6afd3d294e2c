import { remember } from '../../../shared/collections.ts';
import { scriptsOf, templatesOf } from '../../configuration/fallback/index.ts';
import { textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';

const WIDGET = /\.widget\(\s*['"](\w+)\.(\w+)['"]/g;
const METHOD = /\.fn(?:\.(\w+)|\[\s*['"](\w+)['"]\s*\])\s*=(?!=)|\.bridge\(\s*['"](\w+)/g;
const METHOD_BY_VARIABLE = /\.fn\[\s*(\w{1,50})\s*\]\s*=(?!=)/g;
const STATIC = /(?:\$|jQuery)\.((?:mage\.|ui\.)?\w+)\s*=(?!=)/g;
const EXTEND = /\.(?:(fn)\.extend\(|extend\(\s*(?:true\s*,\s*)?(?:\$|jQuery)(?:\.(fn|mage|ui))?\s*,)\s*\{/g;
const TOKEN = /\/\*[^]*?(?:\*\/|$)|\/\/.*|\\.|(?<=[\s{,])(['"]?)(\w+)\1\s{0,9}:|'[^'\n]*'|"[^"\n]*"|[{}]/g;

/** The scripts and PHP templates that put a member on jQuery, such as `$.fn.modal`, `$.cookie` or `$.mage.__`. */
export function pluginFilesOf(view: View, member: string): string[] {
  return filesByMember(view).get(member) ?? [];
}

const filesByMember = perView((view) => {
  const files = new Map<string, string[]>();
  for (const file of [...scriptsOf(view).values(), ...templatesOf(view).values()]) {
    for (const member of membersMadeBy(textOf(view, file))) remember(files, member, () => []).push(file);
  }
  return files;
});

/** It goes by the text, since most plugins are in libraries, which take too long to parse. */
export function membersMadeBy(text: string): Set<string> {
  const names: string[] = [];
  for (const [, space, name] of text.matchAll(WIDGET)) names.push(space!, `${space}.${name}`, `fn.${name}`);
  for (const [, name, key, bridged] of text.matchAll(METHOD)) names.push(`fn.${name ?? key ?? bridged}`);
  for (const variable of new Set(Array.from(text.matchAll(METHOD_BY_VARIABLE), (match) => match[1]))) {
    const name = new RegExp(`\\b${variable} ?= ?['"](\\w+)['"]`).exec(text)?.[1];
    if (name) names.push(`fn.${name}`);
  }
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

/** The keys of the object literal that starts here, and as `mage.key` those of its member `mage`. */
function keysAt(text: string, start: number): { keys: string[]; end: number } {
  const keys: string[] = [];
  let depth = 0;
  let outer: string | undefined;
  TOKEN.lastIndex = start;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const [token, , key] = match;
    if (token === '{') depth++;
    else if (token === '}' && --depth === 0) return { keys, end: match.index };
    else if (key && depth === 1) keys.push((outer = key));
    else if (key && depth === 2 && outer === 'mage') keys.push(`mage.${key}`);
  }
  return { keys, end: text.length };
}
