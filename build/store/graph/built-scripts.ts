import { identifierName, type Node } from '../../js/walk.ts';
import { GENERATED_MARK, MINIFIED_MARK } from '../../shared/output-file.ts';
import { readAmd } from '../amd.ts';
import type { View } from '../model.ts';
import { perView } from '../per-view.ts';
import { scriptsOf, textOf } from './scripts.ts';

/** The scripts that magemix built, by id. */
export const builtScriptsOf: (view: View) => [id: string, file: string][] = perView((view) =>
  [...scriptsOf(view)].filter(([, file]) =>
    [GENERATED_MARK, MINIFIED_MARK].some((mark) => textOf(view, file).startsWith(mark.trimEnd())),
  ),
);

/** What became of each `import()`: a call of a function that hands its argument to `require([...])`. */
export function lazyImportsIn({ store }: View, file: string): { id: string; line: number }[] {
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
