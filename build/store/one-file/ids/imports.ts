import { identifierName, type Node } from '../../../js/walk.ts';
import { lineFinder } from '../../../shared/diagnostic.ts';
import { textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { readAmd, type Dependency } from '../scripts/index.ts';

export type Listed = Pick<Dependency, 'id' | 'line'>;

const DEFINE = /\bdefine\s*\((?!\s*\))\s*(?:['"][^'"]*['"]\s*,\s*)?/g;
const PLAIN_LIST = /^\[(?:\s*(['"])[^'"\\\n]*\1\s*(?:,|(?=\])))*\s*\]/;
const LIST = /^\[[^\]]*\]/;
const COMMENT = /\/\*[^]*?\*\/|(?<=\s)\/\/.*/g;
const LARGEST_PARSED = 100_000;
const LIBRARY_SIZE = 15_000;
const NO_LIST = /^(?:function\b|\{|\w+\s*\))/;
const COMMONJS_CALL = /\brequire\s*\(\s*['"][^'"]*['"]\s*\)/;

/**
 * The ids in a script's `define`. Nearly every script has one `define` with a list of plain strings, and
 * parsing them all, libraries included, would take most of a run. Anything less plain is parsed.
 */
export const listedIn: (view: View, file: string) => Listed[] = perView((view, file) => {
  const text = textOf(view, file);
  const calls = text.matchAll(DEFINE);
  const call = calls.next().value;
  if (!call) return [];

  // A library's wrapper comes first, whatever else in it is called `define`.
  const isLibrary = text.length > LIBRARY_SIZE && (text.includes('.amd') || text.length > LARGEST_PARSED);
  if (isLibrary || (calls.next().done && !mayBeComment(text.slice(0, call.index)))) {
    const start = call.index + call[0].length;
    const rest = text.slice(start);
    const list = LIST.exec(rest)?.[0].replace(COMMENT, (comment) => ' '.repeat(comment.length));
    if (list && PLAIN_LIST.test(list)) {
      const lineAt = lineFinder(text.slice(0, start + list.length));
      return Array.from(list.matchAll(/['"]([^'"]*)['"]/g), (match) => ({
        id: match[1]!,
        line: lineAt(start + match.index),
      }));
    }
    if (isLibrary || (NO_LIST.test(rest) && !COMMONJS_CALL.test(text))) return [];
  }
  return readAmd(view.store, file).define?.dependencies ?? [];
});

function mayBeComment(before: string): boolean {
  const line = before.slice(before.lastIndexOf('\n') + 1);
  return line.includes('//') || before.lastIndexOf('/*') > before.lastIndexOf('*/');
}

/** What became of each `import()`: a call of a function that hands its argument to `require([...])`. */
export function lazyImportsIn({ store }: View, file: string): Listed[] {
  const { script, lineAt } = readAmd(store, file);
  const calls = script.all('CallExpression');
  const loaders = new Set<Node | undefined>();
  for (const {
    callee,
    arguments: [list],
  } of calls) {
    const asked =
      identifierName(callee) === 'require' && list?.type === 'ArrayExpression' && list.elements[0];
    if (asked) loaders.add(script.variableOf(asked)?.defs[0]?.node);
  }
  return calls.flatMap(({ callee, arguments: [asked], start }) => {
    const id = asked && loaders.has(script.follow(callee)) && script.textOf(asked);
    return id ? { id, line: lineAt(start) } : [];
  });
}
