import { contains, keyOf, type Node, type Span } from '../../../js/walk.ts';
import { tokenise } from '../../../php/tokens.ts';
import { textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { idsIn, type IdUse } from '../../one-file/ids/index.ts';
import {
  boundMarkupOf,
  everyBoundElement,
  HOLE,
  initBlocksOf,
  readPhpTemplate,
} from '../../one-file/markup/index.ts';
import { codeIn, type Code } from '../../one-file/scripts/index.ts';
import { hasText } from '../graph/index.ts';
import { runsOf } from '../order/index.ts';

/** An id that a file asks for as the page starts, without waiting for it. */
export type Start = Pick<IdUse, 'kind' | 'id' | 'start' | 'end'>;

/** What a script, a `.phtml` file or a Knockout template starts. That leaves out what waits for an event, such as a click. */
export const startsOf: (view: View, file: string) => Start[] = perView((view, file) => {
  if (file.endsWith('.php')) return keysNamingScripts(view, file);
  const isScript = file.endsWith('.js');
  const initJson = (isScript ? [] : initBlocksOf(readPhpTemplate(view, file))).map(({ start, json }) => ({
    start,
    end: start + json.length,
  }));
  const named = idsIn(view, file).filter((use) => {
    if (use.kind === 'require' || use.kind === 'import') return !isLate(view, file, use);
    // A widget loads the scripts that its options name, as the gallery does with its magnifier.
    if (use.kind === 'mention') return initJson.some((json) => contains(json, use));
    return use.kind === 'init' || use.kind === 'component';
  });
  const called = hasText(view, file, /\.mage\s*\(/) ? codeIn(view, file).flatMap(mageCallsIn) : [];
  if (isScript) return [...named, ...called];
  const printed = printsInitJson(view, file) ? keysNamingScripts(view, file) : [];
  return [...printed, ...named, ...called, ...mageInitsIn(view, file)];
});

/** Whether PHP prints the whole of some init JSON in a template, with its ids. */
export function printsInitJson(view: View, file: string): boolean {
  return initBlocksOf(readPhpTemplate(view, file)).some(({ json }) => json.trimStart().startsWith(HOLE));
}

/** Such as `tabs` in `json_encode(['tabs' => $options])`. */
function keysNamingScripts(view: View, file: string): Start[] {
  const tokens = tokenise(textOf(view, file));
  return tokens.flatMap(({ text: id, body }, at): Start | [] => {
    const [arrow, value] = tokens.slice(at + 1, at + 3);
    const isKey = body && arrow?.text === '=>' && (value?.text === '[' || value?.kind === 'variable');
    return isKey && view.resolve(id).file ? { kind: 'init', id, start: body.start, end: body.end } : [];
  });
}

function isLate(view: View, file: string, span: Span): boolean {
  return codeIn(view, file).some((code) => {
    const call = code.script.all('CallExpression').findLast((each) => contains(code.spanOf(each), span));
    return call && !runsAtStart(code, call);
  });
}

function runsAtStart(code: Code, node: Node): boolean {
  return runsOf(code, node).some(({ when }) => when !== 'later');
}

/** Such as `$(form).mage('validation')`. */
function mageCallsIn(code: Code): Start[] {
  return code.script.all('CallExpression').flatMap((call): Start | [] => {
    const [name] = call.arguments;
    const id = keyOf(call.callee) === 'mage' && name && code.script.textOf(name);
    return id && runsAtStart(code, call) ? { kind: 'init', id, ...code.spanOf(name) } : [];
  });
}

function mageInitsIn(view: View, file: string): Start[] {
  return everyBoundElement(boundMarkupOf(view, file).elements)
    .flatMap(({ bindings }) => bindings)
    .flatMap(({ name, expression }) =>
      name === 'mageInit' && expression?.type === 'ObjectExpression' ? expression.properties : [],
    )
    .flatMap((property): Start | [] => {
      const id = keyOf(property);
      return id ? { kind: 'init', id, start: property.start, end: property.end } : [];
    });
}
