import MagicString from 'magic-string';
import { exitsOf } from '../../js/exits.ts';
import { isStrict } from '../../js/names.ts';
import { quoteAscii } from '../../js/print.ts';
import type { Script } from '../../js/script.ts';
import { identifierName, isFunction, type FunctionNode, type Node } from '../../js/walk.ts';
import { absolute } from '../../shared/loader-names.ts';
import { madeGlobalBy } from '../../store/across/graph/index.ts';
import { commentsIn, endWithComment, indentAt, isInText, textOf } from '../syntax.ts';
import type { Place } from './place.ts';
import { isDirective, readScript, refuseIf, type Amd } from './read.ts';
import { keepSloppyMeaning } from './strict.ts';

/** An AMD script as an ES module with all its comments. It may throw `Unconvertible`. */
export function toModule(
  code: string,
  place: Place,
): { code: string; imports: string[]; wasSloppy: boolean; leaks: string[] } {
  const written = readScript(code.replace(/\r\n?/g, '\n'), place);
  const strict = keepSloppyMeaning(written);
  const amd = strict === written.script.code ? written : readScript(strict, place);
  const { script, statement, define, factory } = amd;
  const text = new MagicString(script.code);
  for (const each of script.all('ExpressionStatement').filter(isDirective)) {
    const owner = script.parentOf(each);
    if (owner === script.program || owner === factory?.body) text.remove(each.start, each.end);
  }

  const body = factory?.body ?? define.factory!;
  const imports = define.dependencies.map((dependency) => importedId(dependency.id, place));
  const parts = [
    text.slice(0, statement.start).replace(/^\s*;/, ''),
    ...importsOf(amd, imports, body),
    body.type === 'BlockStatement'
      ? statementsOf(script, factory!, body.body, text)
      : exported(script, body, text),
    ...commentsIn(script, { start: body.end, end: script.code.length }),
  ];
  // Without an import or export, TypeScript takes a file for a script whose names are global.
  if (imports.length === 0 && factory && !exitsOf(factory).some(({ value }) => value))
    parts.push('export {};');
  const kept = parts.map((part) => part.trim()).filter(Boolean);
  return {
    code: `${kept.join('\n\n')}\n`,
    imports,
    wasSloppy: !isStrict(script, body),
    leaks: [...madeGlobalBy(written.script)],
  };
}

/** In a source, `./a` would mean a file beside it. */
function importedId(dependency: string, { id, whyOtherId, isRemapped }: Place): string {
  const [, plugin = '', resource = ''] = /^([^!]*!)?(.*)$/s.exec(dependency)!;
  if (!resource.startsWith('.')) return dependency;
  const whole = absolute(resource, id);
  refuseIf(
    whole.split('/').includes('..'),
    `Its dependency "${dependency}" lies above the store's static files.`,
  );
  // Such an id works only in a script that is itself loaded by its address.
  refuseIf(
    !plugin && whole.endsWith('.js'),
    `Its dependency "${dependency}" is an address. Write an id, without ".js".`,
  );
  const doubt = !plugin && isRemapped(whole) ? 'A "map" setting applies' : whyOtherId();
  refuseIf(
    doubt,
    `${doubt}, so "${dependency}" may not mean "${plugin}${whole}". Write the full id that it should load.`,
  );
  return plugin + whole;
}

/** The paragraphs that stand for the head of the `define`. */
function importsOf({ script, statement, list, factory }: Amd, ids: string[], body: Node): string[] {
  const parameters: Node[] = factory?.params ?? [];
  const isUsed = (node: Node | undefined): boolean =>
    Boolean(node && script.variableOf(node)!.references.length);
  const bound = parameters.slice(0, ids.length).findLastIndex(isUsed) + 1;
  const elements = list?.type === 'ArrayExpression' ? list.elements : [];

  let offset = statement.start;
  const lines = ids.flatMap((id, index) => {
    const end = elements[index]?.end ?? offset;
    const above = commentsIn(script, { start: offset, end });
    offset = endWithComment(script, end);
    const name = index < bound ? `${identifierName(parameters[index])} from ` : '';
    return [
      ...above,
      [`import ${name}${quoteAscii(id)};`, ...commentsIn(script, { start: end, end: offset })].join(' '),
    ];
  });

  const unused = parameters.slice(0, bound).filter((each) => !isUsed(each));
  const unset = parameters.slice(ids.length).filter(isUsed);
  const names = (nodes: Node[]): string => nodes.map(identifierName).join(', ');
  return [
    lines.join('\n'),
    // Bundled modules run in the order of the list, and a build moves an import that nothing reads to its end.
    unused.length
      ? `// Unused, but named here so that they keep their place in the load order.\nvoid [${names(unused)}];`
      : '',
    unset.length ? `// The dependency list gave these no value.\nlet ${names(unset)};` : '',
    commentsIn(script, { start: offset, end: body.start }).join('\n'),
  ];
}

function statementsOf(script: Script, factory: FunctionNode, statements: Node[], text: MagicString): string {
  const body = factory.body!;
  const returns = script
    .all('ReturnStatement')
    .filter((each) => script.closest(each, isFunction) === factory);
  const last = statements.findLast(({ type }) => type !== 'FunctionDeclaration' && type !== 'EmptyStatement');
  const [only] = returns;
  const names = statements.flatMap((each) => (each.type === 'FunctionDeclaration' ? each.id!.name : []));
  // A module has one export, and may not declare a function's name twice.
  const isFlat =
    (!only || (returns.length === 1 && only === last && only.argument)) &&
    script.variables.every(
      ({ name, defs, scope }) => scope.block !== factory || !names.includes(name) || defs.length === 1,
    );
  if (!isFlat) {
    unindent(script, body, indentAt(script.code, body.end - 1), text);
    return `export default (() => ${text.slice(body.start, body.end).replace(/^\{\s*\n/, '{\n')})();`;
  }

  if (statements.length) unindent(script, body, indentAt(script.code, statements.at(-1)!.start), text);
  if (only?.argument) {
    text.update(only.start, only.start + 'return'.length, 'export default');
    const { argument } = only;
    if (needsParentheses(script, argument))
      text.prependRight(argument.start, '(').appendLeft(argument.end, ')');
    else if (
      argument.type === 'FunctionExpression' &&
      textOf(script, { start: argument.end, end: only.end }) === ';'
    ) {
      text.remove(argument.end, only.end);
    }
  }
  return body.end - body.start > 2 ? text.slice(body.start + 1, body.end - 1) : '';
}

function exported(script: Script, value: Node, text: MagicString): string {
  unindent(script, value, indentAt(script.code, value.start), text);
  const written = text.slice(value.start, value.end);
  return `export default ${needsParentheses(script, value) ? `(${written})` : written};`;
}

/** After `export default`, these would be a declaration, or would end early. */
function needsParentheses(script: Script, value: Node): boolean {
  if (value.type === 'FunctionExpression') return Boolean(value.id);
  return (
    value.type === 'SequenceExpression' || /^(function|class|async\s+function)\b/.test(textOf(script, value))
  );
}

function unindent(script: Script, node: Node, indent: string, text: MagicString): void {
  for (const { 0: found, index } of textOf(script, node).matchAll(/\n[ \t]+/g)) {
    const start = node.start + index + 1;
    const width = Math.min(found.length - 1, indent.length);
    if (width > 0 && !isInText(script, start)) text.remove(start, start + width);
  }
}
