import type MagicString from 'magic-string';
import { accessor } from '../../js/print.ts';
import { isReassigned, type Script } from '../../js/script.ts';
import type { Node } from '../../js/walk.ts';
import { linkKey, type Links } from './links.ts';
import type { Names } from './names.ts';
import type { Import, ModuleShape } from './shape.ts';

export const TRANSLATE = 'mage/translate';

/** Magento finds phrases by the text before them, so these modules' names must end as it expects. */
const PHRASE_CARRIERS = new Map([
  [TRANSLATE, { ending: '$t', accepted: /\$t$/, neededBy: '' }],
  ['jquery', { ending: '$', accepted: /(\$|jQuery)$/, neededBy: '.mage' }],
  ['underscore', { ending: '_', accepted: /_$/, neededBy: '.i18n' }],
]);

/** One conversion's state. */
export interface Conversion {
  script: Script;
  shape: ModuleShape;
  links: Links;
  names: Names;
  text: MagicString;
  /** The factory's parameter for each id that needs one. */
  parameters: Map<string, string>;
}

/** Points each use of an import at a parameter of the factory. */
export function rewriteImports(conversion: Conversion): void {
  const { script, shape, links } = conversion;
  for (const use of shape.uses) {
    replace(conversion, use.node, expressionFor(conversion, use));
    const { id, member } = links.imports[linkKey(use)]!;
    if (id === TRANSLATE && !member) renameCopy(conversion, use.node);
  }
  for (const statement of script.all('ImportDeclaration')) removeStatement(conversion, statement);
}

/** A named import stays a member access, so that `this` holds and a later mixin's change is seen. */
export function expressionFor(conversion: Conversion, wanted: Import): string {
  const { links, parameters } = conversion;
  const { id, member } = links.imports[linkKey(wanted)]!;
  if (!parameters.has(id)) parameters.set(id, chooseParameter(conversion, id));
  return parameters.get(id)! + (member === undefined ? '' : accessor(member));
}

export function removeStatement({ script, text }: Conversion, { start, end }: Node): void {
  text.remove(start, script.code[end] === '\n' ? end + 1 : end);
}

function chooseParameter({ script, shape, links, names }: Conversion, id: string): string {
  const written = shape.bindings.find((binding) => {
    const link = links.imports[linkKey(binding)] ?? links.imports[linkKey({ ...binding, name: 'default' })];
    const isWhole = link ? link.id === id && link.member === undefined : binding.specifier === id;
    return isWhole && names.isUnique(binding.variable.name);
  })?.variable.name;

  const carrier = PHRASE_CARRIERS.get(id);
  if (carrier && (!written || (!carrier.accepted.test(written) && script.code.includes(carrier.neededBy)))) {
    return names.fresh(carrier.ending, true);
  }
  return written ?? names.forId(id);
}

/** Gives the `t` of `const t = $t` a name that phrase extraction finds. */
function renameCopy(conversion: Conversion, value: Node): void {
  const { script, names } = conversion;
  const declarator = script.parentOf(value);
  if (declarator?.type !== 'VariableDeclarator' || declarator.id.type !== 'Identifier') return;
  const variable = script.variableOf(declarator.id)!;
  if (variable.name.endsWith('$t') || isReassigned(variable)) return;

  variable.name = names.fresh(`${variable.name}$t`, true);
  for (const { identifier } of variable.references) {
    if (script.parentOf(identifier as Node)!.type === 'ExportSpecifier') continue;
    replace(conversion, identifier as Node, variable.name);
  }
}

function replace({ script, text }: Conversion, node: Node, expression: string): void {
  const written = script.code.slice(node.start, node.end);
  if (written === expression) return;
  const parent = script.parentOf(node);
  const isShorthand = parent?.type === 'Property' && parent.shorthand;
  text.update(node.start, node.end, isShorthand ? `${written}: ${expression}` : expression);
}
