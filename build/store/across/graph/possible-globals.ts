import { isStock, textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { isPlainModule } from '../../one-file/scripts/index.ts';
import { keysAt, wordsIn } from './text-search.ts';

/** The window is used other than as `window.name` or `$(window)`. */
const WINDOW_AS_VALUE =
  /(?<!(?:\$|jQuery)\()\b(?:window|globalThis|defaultView)\b(?!\.\w)|\bthis\b[^(){}]*\)[\s;)]*$/;
const SET_ON_WINDOW =
  /\b(?:window|self|globalThis|top|parent|root|global)(?:\.|\[['"])([\w$]+)(?:['"]\])?\s*(?:\|\||\?\?)?=(?!=)/gi;
/** A word that is declared or assigned, or that names a method. Shorter words are a minifier's local variables. */
const WRITTEN =
  /(?<![\w$])(?:(?:var|let|const|class|function)\s+([\w$]{3,})|([\w$]{3,})(?=\s*(?:\|\||\?\?)?=(?![=>])|\([\w$, ]*\)\s*\{))/g;
const SHORT_MEMBER = /\.([\w$]{1,2})\s*=(?![=>])/g;
/** A word in quotes that is a variable's value, in brackets, a later argument, or an argument before the window. */
const QUOTED =
  /[,=[]\s*['"`]([\w$]{2,})['"`](?!\s*:)|\(\s*['"`]([\w$]+)['"`]\s*,\s*(?:this|window|self|globalThis|typeof)\b(?!\.)/g;
/** Most calls start with a text, so those count only in a script that has `window[name] = ...`. */
const FIRST_ARGUMENT = /\(\s*['"`]([\w$]+)['"`]\s*,/g;
const SET_BY_VARIABLE = /\b(?:window|self|globalThis|root|global)\[[\w$]+\]\s*=(?!=)/;
const SHORTHAND = /[{,]\s*([\w$]{3,})\s*(?=[,}])/g;
const COPY = String.raw`(?:assign|extend|extendOwn|defaults|merge|defineProperties)\(\s*(?:(?:true|!0)\s*,\s*)?[\w$]+\s*,\s*`;
const COPIED_VARIABLE = new RegExp(String.raw`${COPY}([\w$]+)`, 'g');
const OBJECT = new RegExp(String.raw`(?:${COPY}|(?<![\w$.])([\w$]+)\s*=\s*)\{`, 'g');
/** Magento's own scripts also assign classes, some through a minified wrapper's parameter. */
const CLASS_ASSIGNED = /(?:^ *|\b[a-z]\.)((?:[A-Z]|varien|jQuery)\w*) ?=(?!=)/gm;
const UNINDENTED = /^(?:var|let|const|class|function) ([\w$]+)/gm;
const OPENS_WITH_WRAPPER = /^(?:\s|\/\/.*(?!.)|\/\*(?:(?!\*\/)[^])*\*\/)*[(!]/;

/** The words that a library may make global. They only pick the files to parse for a name, so too many do no harm. */
export const possibleGlobalsIn: (view: View, file: string) => string[] = perView((view, file) => {
  const text = textOf(view, file);
  const words = (...patterns: RegExp[]): string[] => patterns.flatMap((pattern) => wordsIn(text, pattern));
  const isScript = file.endsWith('.js');
  const isClosed = isScript
    ? isPlainModule(text) && text.includes('use strict') && !WINDOW_AS_VALUE.test(text)
    : !text.includes('script');

  if (isClosed) return [...new Set(words(SET_ON_WINDOW))];
  if (!isScript || !isStock(view.store, file)) {
    const named = SET_BY_VARIABLE.test(text) ? words(FIRST_ARGUMENT) : [];
    return [
      ...new Set([...words(WRITTEN, SHORT_MEMBER, UNINDENTED, QUOTED), ...named, ...copiedKeysIn(text)]),
    ];
  }
  const declared = OPENS_WITH_WRAPPER.test(text.slice(0, 5000)) ? [] : words(UNINDENTED);
  return [...new Set([...words(SET_ON_WINDOW, CLASS_ASSIGNED), ...declared])];
});

/** The keys of each object that is copied to a variable, as in `Object.assign(root, { ... })` or `extend(root, api)`. */
function copiedKeysIn(text: string): string[] {
  const sources = new Set(wordsIn(text, COPIED_VARIABLE));
  const keys: string[] = [];
  let end = 0;
  for (const { 0: opening, 1: variable, index } of text.matchAll(OBJECT)) {
    if (index < end || (variable && !sources.has(variable))) continue;
    const object = keysAt(text, index + opening.length - 1);
    for (const key of [...object.keys, ...wordsIn(text.slice(index, object.end + 1), SHORTHAND)])
      keys.push(key);
    end = object.end;
  }
  return keys;
}
