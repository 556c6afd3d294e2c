import { tokenise } from './tokens.ts';

/** The full name of the class that a PHP file extends, and of each that it takes as an argument. */
export function classesNamedIn(text: string): { parent: string | undefined; named: string[] } {
  const tokens = tokenise(text);
  const words = tokens.map((token) => token.text);
  const namespace = words[words.indexOf('namespace') + 1];
  const imported = new Map(
    words.flatMap((word, at) => {
      const alias = words[at + 1] === 'as' ? words[at + 2] : word.split('\\').at(-1);
      return words[at - 1] === 'use' && word.includes('\\') ? [[alias, word]] : [];
    }),
  );
  function inFull(name: string): string {
    const [first, ...rest] = name.split('\\');
    return first ? [imported.get(first) ?? `${namespace}\\${first}`, ...rest].join('\\') : name;
  }
  const parent = words.find((_, at) => words[at - 1] === 'extends');
  const types = words.filter((_, at) => tokens[at]!.kind === 'name' && tokens[at + 1]?.kind === 'variable');
  return { parent: parent && inFull(parent), named: [...new Set(types)].map(inFull) };
}
