import type MagicString from 'magic-string';
import { accessor, propertyKey } from '../../js/print.ts';
import { isReassigned, type Script, type Variable } from '../../js/script.ts';
import { keyOf, type Node } from '../../js/walk.ts';
import { linkKey, type Link, type Links } from './links.ts';
import type { Names } from './names.ts';
import type { Import, ModuleShape } from './shape.ts';

export const TRANSLATE = 'mage/translate';

/** Magento finds phrases by the text before them. Its "embedded" strategy needs exactly these names. */
const PHRASE_CARRIERS = new Map([
  [TRANSLATE, { name: '$t', neededBy: '' }],
  ['jquery', { name: '$', neededBy: '.mage' }],
  ['underscore', { name: '_', neededBy: '.i18n' }],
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
  /** The namespace objects that the factory starts with, by id. */
  namespaces: Map<string, { name: string; line: string }>;
}

/** Points each use of an import at a parameter of the factory. */
export function rewriteImports(conversion: Conversion): void {
  const { script, shape, links, parameters } = conversion;
  const reads = shape.uses.map((use) => ({ node: use.node, use, link: links.imports[linkKey(use)]! }));
  // The `t` of `const t = $t` is read as `$t` too. An array's iterator also visits what is added.
  for (const { node, use, link } of reads) {
    const copy = link.id === TRANSLATE && !link.member ? copyOf(script, node) : undefined;
    if (copy && copy.name !== '$t')
      reads.push(...readsOf(script, copy).map((each) => ({ node: each, use, link })));
  }

  const ids = new Set(reads.map(({ link }) => link.id));
  // The carriers choose first.
  for (const id of new Set([...PHRASE_CARRIERS.keys(), ...ids])) {
    const places = reads.filter(({ link }) => link.id === id).map(({ node }) => node);
    if (places.length) parameters.set(id, chooseParameter(conversion, id, places));
  }
  for (const { node, use } of reads) replace(conversion, node, expressionFor(conversion, use));
  renameTranslators(conversion);
  for (const statement of script.all('ImportDeclaration')) removeStatement(conversion, statement);
}

/** A named import stays a member access, so that `this` holds and a later mixin's change is seen. */
export function expressionFor(conversion: Conversion, wanted: Import): string {
  const link = conversion.links.imports[linkKey(wanted)]!;
  if (link.namespace) return namespaceFor(conversion, link);
  return parameterFor(conversion, wanted) + (link.member === undefined ? '' : accessor(link.member));
}

/** The name of the value of the module that an import comes from. */
export function parameterFor(conversion: Conversion, wanted: Import): string {
  const { links, parameters } = conversion;
  const { id } = links.imports[linkKey(wanted)]!;
  if (!parameters.has(id)) parameters.set(id, chooseParameter(conversion, id, []));
  return parameters.get(id)!;
}

export function removeStatement({ script, text }: Conversion, { start, end }: Node): void {
  text.remove(start, script.code[end] === '\n' ? end + 1 : end);
}

function namespaceFor(conversion: Conversion, { id, namespace = [] }: Link): string {
  const { names, namespaces, parameters } = conversion;
  if (!namespaces.has(id)) {
    if (!parameters.has(id)) parameters.set(id, chooseParameter(conversion, id, []));
    const value = parameters.get(id)!;
    const name = names.fresh(`${value}Exports`);
    const members = namespace
      .toSorted()
      .map((each) =>
        each === 'default'
          ? `default: ${value}`
          : `get ${propertyKey(each)}() { return ${value}${accessor(each)}; }`,
      );
    namespaces.set(id, { name, line: `const ${name} = { ${members.join(', ')} };` });
  }
  return namespaces.get(id)!.name;
}

function chooseParameter({ script, shape, links, names }: Conversion, id: string, places: Node[]): string {
  const carrier = PHRASE_CARRIERS.get(id);
  const carries = carrier && script.code.includes(carrier.neededBy);
  if (carries) return names.claim(carrier.name, places) ? carrier.name : names.fresh(carrier.name, true);

  const written = shape.bindings.find((binding) => {
    const link = links.imports[linkKey(binding)] ?? links.imports[linkKey({ ...binding, name: 'default' })];
    const isWhole = link ? link.id === id && link.member === undefined : binding.specifier === id;
    return isWhole && names.claim(binding.variable.name, places);
  });
  return written?.variable.name ?? (carrier ? names.fresh(carrier.name, true) : names.forId(id));
}

/** Gives the `t` of `const t = $.mage.__` or `const { __: t } = $.mage` a name that phrase extraction finds. */
function renameTranslators(conversion: Conversion): void {
  const { script, shape, names } = conversion;
  for (const mage of script.membersNamed('mage')) {
    const parent = script.parentOf(mage)!;
    const pattern =
      parent.type === 'VariableDeclarator' && parent.id.type === 'ObjectPattern' ? parent.id : undefined;
    const picked = pattern?.properties.find((each) => keyOf(each) === '__');
    const variable =
      picked?.type === 'Property'
        ? script.variableOf(picked.value)
        : keyOf(parent) === '__' && copyOf(script, parent);
    if (!variable || variable.name === '$t' || isReassigned(variable)) continue;
    if ([...shape.exports.values()].some(({ node }) => script.variableOf(node) === variable)) continue;

    const places = [variable.defs[0]!.name, ...readsOf(script, variable)];
    const name = names.claim('$t', places) ? '$t' : names.fresh('$t', true);
    for (const node of places) replace(conversion, node, name);
  }
}

/** The variable that is given `value`, and never another. */
function copyOf(script: Script, value: Node): Variable | undefined {
  const declarator = script.parentOf(value);
  const variable = declarator?.type === 'VariableDeclarator' ? script.variableOf(declarator.id) : undefined;
  return variable?.defs.length === 1 && !isReassigned(variable) ? variable : undefined;
}

function readsOf(script: Script, { references }: Variable): Node[] {
  return references
    .filter((reference) => reference.isRead)
    .map(({ identifier }) => identifier)
    .filter((node) => script.parentOf(node)!.type !== 'ExportSpecifier');
}

function replace({ script, text }: Conversion, node: Node, expression: string): void {
  const written = script.code.slice(node.start, node.end);
  if (written === expression) return;
  const parent = script.parentOf(node);
  const isShorthand = parent?.type === 'Property' && parent.shorthand;
  const key = written === '__proto__' ? propertyKey(written) : written;
  text.update(node.start, node.end, isShorthand ? `${key}: ${expression}` : expression);
}
