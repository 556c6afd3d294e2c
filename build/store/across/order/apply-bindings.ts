import type { Script } from '../../../js/script.ts';
import {
  contains,
  identifierName,
  isFunction,
  keyOf,
  lastName,
  unwrap,
  type Node,
  type NodeOf,
} from '../../../js/walk.ts';
import type { View } from '../../model.ts';
import { idsIn } from '../../one-file/ids/index.ts';
import {
  initBlocksOf,
  matchesSelector,
  membersOf,
  readPhpTemplate,
  tokensOf,
  type HtmlToken,
} from '../../one-file/markup/index.ts';
import { isJQuery, isSelection, idOfExport, type Code } from '../../one-file/scripts/index.ts';

/** A call of Knockout's `applyBindings`. */
export interface Application {
  call: NodeOf<'CallExpression'>;
  /** The word `applyBindings`. */
  name: Node;
  /** A selector, or `OWN_ELEMENT`. Missing if it cannot be told. */
  target: string | undefined;
}

/** The element that `data-mage-init` or `x-magento-init` starts the script on. */
export const OWN_ELEMENT = '';

const SELECTOR_SIGNS = new Map([
  ['getElementById', '#'],
  ['querySelector', ''],
  ['querySelectorAll', ''],
  ['getElementsByClassName', '.'],
  ['getElementsByTagName', ''],
]);

export function applicationsIn(view: View, code: Code): Application[] {
  const { script } = code;
  if (!script.code.includes('applyBindings')) return [];
  return script.membersNamed('applyBindings').flatMap((member): Application | [] => {
    const parent = script.parentOf(member)!;
    // Bundlers write `(0, ko.applyBindings)(...)`.
    const call = parent.type === 'SequenceExpression' ? script.parentOf(parent)! : parent;
    const id = idOfExport(code, member.object);
    if (call.type !== 'CallExpression' || !contains(call.callee, member)) return [];
    if (!id || view.resolve(id, code.id).path !== view.resolve('ko').path) return [];
    const root = call.arguments[1];
    return { call, name: member.property, target: root ? targetOf(code, root) : 'body' };
  });
}

function targetOf(code: Code, expression: Node, depth = 0): string | undefined {
  const { script } = code;
  const node = unwrap(script.follow(expression));
  const inner = (part: Node): string | undefined => (depth < 9 ? targetOf(code, part, depth + 1) : undefined);
  if (node.type === 'Identifier') return isElementParameter(code, node) ? OWN_ELEMENT : undefined;
  if (node.type === 'MemberExpression') {
    if (node.property.type === 'Literal' && node.property.value === 0) return inner(node.object);
    if (isDocument(script, node.object))
      return /^(?:body|documentElement)$/.test(keyOf(node) ?? '') ? 'body' : undefined;
    return isSelection(code, node) ? OWN_ELEMENT : undefined;
  }
  if (node.type !== 'CallExpression' || node.arguments.length !== 1) return undefined;
  const [callee, given] = [node.callee, node.arguments[0]!];
  const text = script.textOf(given);
  if (isJQuery(code, callee)) return text || inner(given);
  if (callee.type !== 'MemberExpression') return undefined;
  if (keyOf(callee) === 'get') return inner(callee.object);
  const sign = SELECTOR_SIGNS.get(keyOf(callee) ?? '');
  return text && sign !== undefined && isDocument(script, callee.object) ? sign + text : undefined;
}

function isDocument(script: Script, node: Node): boolean {
  return lastName(script.follow(node)) === 'document';
}

/** The second parameter of the function that a module exports. */
function isElementParameter({ script, defines }: Code, name: Node): boolean {
  const owner = script.variableOf(name)?.defs[0]?.node;
  if (!isFunction(owner) || identifierName(owner.params[1]) !== identifierName(name)) return false;
  return defines.some(({ factory }) => {
    if (!isFunction(factory)) return false;
    const returns = script
      .all('ReturnStatement')
      .filter((each) => script.closest(each, isFunction) === factory);
    return [factory.body, ...returns.map(({ argument }) => argument)].some(
      (each) => each && script.follow(each) === owner,
    );
  });
}

/** The start tags in a `.phtml` file that are the target of a script's call. */
export function tagsFor(view: View, template: string, script: string, target: string): HtmlToken[] {
  const parsed = readPhpTemplate(view, template);
  const tokens = tokensOf(parsed.markup);
  if (target !== OWN_ELEMENT) return tokens.filter((tag) => matchesSelector(tag, target));
  return idsIn(view, template)
    .filter(({ kind, id }) => kind === 'init' && view.resolve(id).file === script)
    .flatMap(({ start: at }) => {
      const block = initBlocksOf(parsed).find(({ start, json }) => start <= at && at < start + json.length)!;
      if (block.via === 'data-mage-init')
        return tokens.filter(({ offset, text }) => offset <= at && at < offset + text.length);
      const selector = membersOf(block.json).findLast(
        ({ depth, offset }) => !depth && block.start + offset < at,
      );
      return tokens.filter((tag) => matchesSelector(tag, selector?.key ?? ''));
    });
}
