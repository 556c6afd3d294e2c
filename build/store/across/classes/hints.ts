import { remember } from '../../../shared/collections.ts';
import { textOf } from '../../files/index.ts';
import { perView, type Resolved, type View } from '../../model.ts';
import { dependenciesOf, mixinLinksOf } from '../graph/index.ts';

// What the text of a script suggests. It only decides whether parsing, or following a shape, is worth the time.

const LIBRARY_SIZE = 100_000;
const CLASS = /\.extend(?<![$_]\.extend|jQuery\.extend|utils\.extend)\(|\.widget\(\s*['"]/;
const METHOD =
  /(?<![\w$])([\w$]+)['"]?\s*(?:[:=]\s*(?:async\s+)?function\b|\((?<!\b(?:if|for|while|switch|catch|function)\s?\()[^()]*\)\s*\{)/g;

export const definesClass: (view: View, file: string) => boolean = perView((view, file) =>
  CLASS.test(textOf(view, file)),
);

/** The names of the methods in a file, each with whether it seems to return a value. */
export const methodNamesIn: (view: View, file: string) => Map<string, boolean> = perView((view, file) => {
  const text = textOf(view, file).slice(0, LIBRARY_SIZE);
  const names = new Map<string, boolean>();
  for (const { 1: name, index } of text.matchAll(METHOD)) {
    // A method ends at the first brace that is indented as it is.
    const indent = /[ \t]*/y;
    indent.lastIndex = text.lastIndexOf('\n', index) + 1;
    const end = text.indexOf(`\n${indent.exec(text)![0]}}`, index);
    names.set(
      name!,
      names.get(name!) || /\breturn\b(?!;)/.test(text.slice(index, end < 0 ? undefined : end)),
    );
  }
  return names;
});

export function hasMethod(view: View, file: string, name: string): boolean {
  return textOf(view, file).includes(name) && methodNamesIn(view, file).has(name);
}

/** A module's file, those of the classes that it may extend, and the mixins on any of them. */
export function relativesOf(view: View, module: Resolved): string[] {
  return remember(relatives(view), module.path, () => {
    const modules = new Map(module.file ? [[module.file, module]] : []);
    for (const each of modules.values()) {
      for (const { to } of dependenciesOf(view, each)) {
        if (textOf(view, to.file!).length < LIBRARY_SIZE && definesClass(view, to.file!))
          modules.set(to.file!, to);
      }
    }
    const mixins = [...modules.values()].flatMap((each) => mixinLinksOf(view, each.mixins));
    return [...modules.keys(), ...mixins.map(({ to }) => to.file!)];
  });
}

const relatives = perView(() => new Map<string, string[]>());
