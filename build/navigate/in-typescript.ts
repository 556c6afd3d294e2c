import { isTooDeep } from '../js/depth.ts';
import { readHelperCall } from '../js/helpers.ts';
import { Script } from '../js/script.ts';
import { identifierName, keyOf, lastName, plainText, type Node, type Span } from '../js/walk.ts';
import { perText } from '../store/files/index.ts';
import type { View } from '../store/model.ts';
import { isTemplateSetting } from '../store/one-file/ids/index.ts';
import { moduleNamed, targetNamed, templateNamed, type Destination, type Link } from './link.ts';

/** Missing if it is nested too deeply for the parser. */
export const readTypeScript: (view: View, file: string) => Script | undefined = perText((text) =>
  isTooDeep(text) ? undefined : new Script(text, 'module', { lang: 'ts' }),
);

/** The store's ids in a project's source: targets, imports, components and templates. */
export function linksInTypeScript(view: View, file: string): Link[] {
  const script = readTypeScript(view, file);
  if (!script) return [];
  const targets = new Set(targetsIn(script));
  return script.all('Literal', 'TemplateLiteral').flatMap((node): Link | [] => {
    const id = plainText(node);
    // TypeScript's server follows the project's own imports.
    if (!id || id.startsWith('.')) return [];
    const found = targets.has(node) ? targetNamed(view, id) : destinationOf(view, script, node, id);
    return found?.file || found?.isTarget ? { ...found, id, ...insideQuotes(node) } : [];
  });
}

/** The span of a name, or of a string's text. */
export function insideQuotes({ type, start, end }: Node): Span {
  return type === 'Identifier' ? { start, end } : { start: start + 1, end: end - 1 };
}

function targetsIn(script: Script): Node[] {
  const exportOf = (callee: Node): string | undefined => {
    const declared = script.variableOf(callee)?.defs[0]?.node;
    return declared?.type === 'ImportSpecifier' ? identifierName(declared.imported) : lastName(callee);
  };
  const valueOf = (node: Node): Node => {
    const value = script.follow(node);
    return value.type === 'TSAsExpression' ? value.expression : value;
  };
  return script.all('CallExpression').flatMap((call) => {
    const written = readHelperCall(call, exportOf)?.target;
    const target = written && valueOf(written);
    if (target?.type !== 'ArrayExpression') return target ?? [];
    return target.elements.flatMap((each) => (each ? valueOf(each) : []));
  });
}

function destinationOf(view: View, script: Script, node: Node, id: string): Destination | undefined {
  const parent = script.parentOf(node)!;
  const key = parent.type === 'Property' && parent.value === node ? (keyOf(parent) ?? '') : '';
  if (isTemplateSetting(key)) return templateNamed(view, id);
  const isImported = 'source' in parent && parent.source === node;
  return isImported || key === 'component' ? moduleNamed(view, id) : undefined;
}
