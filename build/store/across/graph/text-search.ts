import { textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';

const TOKEN = /\/\*[^]*?(?:\*\/|$)|\/\/.*|\\.|(?<=[\s{,])(['"]?)(\w+)\1\s{0,9}:|'[^'\n]*'|"[^"\n]*"|[{}]/g;

/** Whether a file's text matches a pattern. The answer is cached by itself, so that most edits change no table built from it. */
export function hasText(view: View, file: string, { source, flags }: RegExp): boolean {
  return matches(view, `${file}\0${source}\0${flags}`);
}

const matches = perView((view, key) => {
  const [file, source, flags] = key.split('\0') as [string, string, string];
  return new RegExp(source, flags).test(textOf(view, file));
});

/** What the first group that took part holds, for each match. */
export function wordsIn(text: string, pattern: RegExp): string[] {
  return Array.from(text.matchAll(pattern), (match) => match[1] ?? match[2]!);
}

/** The keys of the object literal that starts here, and as `mage.key` those of its member `mage`. */
export function keysAt(text: string, start: number): { keys: string[]; end: number } {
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
