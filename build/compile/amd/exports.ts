import { propertyKey, accessor } from '../../js/print.ts';
import { isReassigned } from '../../js/script.ts';
import { expressionFor, parameterFor, removeStatement, type Conversion } from './imports.ts';
import type { Export } from './shape.ts';

const EXPORT_DEFAULT = /export(?:\s|\/\*[^]*?\*\/|\/\/.*)+default ?/y;

interface Member {
  name: string;
  expression: string;
  /** It can change after the module has loaded. */
  live: boolean;
  /** The imported value that it is the same-named member of. */
  from?: string | undefined;
}

/**
 * Strips the export statements, and returns the lines that end the factory.
 * The default export is the module's value, and carries any named ones. Without it, or with
 * `asNamespace`, the value is an object of all exports.
 */
export function rewriteExports(conversion: Conversion, asNamespace: boolean): string[] {
  const { shape, links, names } = conversion;
  const main = asNamespace ? undefined : shape.exports.get('default');
  const isAlone = Boolean(main) && shape.exports.size === 1 && !shape.stars.length;
  const { defaultName, returned } = stripStatements(conversion, isAlone);
  if (returned) return [];

  const memberOf = (each: Export): Member => {
    if (each.kind === 'expression') return { name: each.name, expression: defaultName!, live: false };
    if (each.kind === 'forwarded') {
      const expression = expressionFor(conversion, each.from);
      const owner = parameterFor(conversion, each.from);
      const from = expression === owner + accessor(each.name) ? owner : undefined;
      return { name: each.name, expression, live: /[.[]/.test(expression), from };
    }
    const variable = conversion.script.variableOf(each.node)!;
    return { name: each.name, expression: variable.name, live: isReassigned(variable) };
  };
  const members = [...shape.exports.values()].filter((each) => each !== main).map(memberOf);

  const unlisted: string[] = [];
  for (const star of shape.stars) {
    const source = parameterFor(conversion, star);
    if (!links.stars[star.specifier]) unlisted.push(source);
    for (const name of links.stars[star.specifier] ?? []) {
      if (members.some((member) => member.name === name)) continue;
      members.push({ name, expression: source + accessor(name), live: true, from: source });
    }
  }

  if (!main && !unlisted.length) return members.length ? [`return ${objectOf(members)};`] : [];
  const value = main ? memberOf(main).expression : names.fresh('exported');
  const lines = main ? [] : [`const ${value} = ${objectOf(members)};`];
  const object = names.global('Object');
  for (const from of new Set(main ? members.map((member) => member.from) : [])) {
    const define = `${object}.defineProperties(${value}, ${descriptorsOf(members.filter((member) => member.from === from))});`;
    // A re-exported default has its own file's exports already, and a getter for one would call itself.
    if (from !== value) lines.push(from ? `if (${from} !== ${value}) ${define}` : define);
  }
  for (const source of unlisted) {
    const key = names.fresh('key');
    lines.push(
      `for (const ${key} of ${object}.keys(${source} ?? {})) {`,
      `\tif (${key} === "default" || ${object}.hasOwn(${value}, ${key})) continue;`,
      `\t${object}.defineProperty(${value}, ${key}, { get: () => ${source}[${key}], enumerable: true, configurable: true });`,
      '}',
    );
  }
  return [...lines, `return ${value};`];
}

function stripStatements(
  conversion: Conversion,
  isAlone: boolean,
): { defaultName?: string; returned?: boolean } {
  const { script, shape, text, names } = conversion;
  for (const statement of script.all('ExportAllDeclaration')) removeStatement(conversion, statement);
  for (const statement of script.all('ExportNamedDeclaration')) {
    if (statement.declaration) text.remove(statement.start, statement.declaration.start);
    else removeStatement(conversion, statement);
  }

  const [statement] = script.all('ExportDefaultDeclaration');
  if (!statement) return {};
  EXPORT_DEFAULT.lastIndex = statement.start;
  const end = statement.start + EXPORT_DEFAULT.exec(script.code)![0].length;
  if (shape.exports.get('default')!.kind === 'local') {
    text.remove(statement.start, end);
    return {};
  }

  if (script.code[statement.end - 1] !== ';') text.appendLeft(statement.end, ';');
  // A line break after `return` would end the statement.
  const isOneLine = !/[\n\r\u2028\u2029]/.test(script.code.slice(end, statement.declaration.start));
  if (isAlone && isOneLine && script.program.body.at(-1) === statement) {
    text.update(statement.start, end, 'return ');
    return { returned: true };
  }
  const defaultName = names.fresh('defaultExport');
  text.update(statement.start, end, `const ${defaultName} = `);
  return { defaultName };
}

function objectOf(members: Member[]): string {
  return braces(
    members.map(({ name, expression, live }) => {
      const key = propertyKey(name);
      if (live) return `get ${key}() { return ${expression}; }`;
      return key === expression ? key : `${key}: ${expression}`;
    }),
  );
}

/** Not enumerable, so that they stay out of a widget's options or an object's keys. */
function descriptorsOf(members: Member[]): string {
  return braces(
    members.map(({ name, expression, live }) => {
      const access = live ? `get: () => ${expression}` : `value: ${expression}, writable: true`;
      return `${propertyKey(name)}: { ${access}, configurable: true }`;
    }),
  );
}

function braces(entries: string[]): string {
  return entries.length ? `{\n${entries.map((entry) => `\t${entry}`).join(',\n')}\n}` : '{}';
}
