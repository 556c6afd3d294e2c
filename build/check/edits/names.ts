import { isDereferenced, memberUsed } from '../../js/names.ts';
import type { Script } from '../../js/script.ts';
import { contains, type Node } from '../../js/walk.ts';
import { isStrictWrite, type Name } from '../../store/across/order/index.ts';
import type { View } from '../../store/model.ts';
import type { Code } from '../../store/one-file/scripts/index.ts';
import type { Replacement } from '../rule.ts';
import { addDependency, LIBRARY_NAMES } from './dependencies.ts';
import { inFile } from './in-file.ts';
import { keywordOf } from './this.ts';
import { insert, offer, type Repair } from './text.ts';

/** Makes a name the parameter of a module. `mayWork` says that a global has that name too. */
export function importName(view: View, code: Code, uses: Name[], id: string, mayWork: boolean): Repair {
  const { script, defines, requires } = code;
  const { name } = uses[0]!;
  const edits = addDependency(view, code, uses, id, name);
  const isOfLibrary = (variable: { defs: { node: Node }[] }): boolean =>
    [...defines, ...requires].some(({ factory }) => factory === variable.defs[0]?.node);
  // Some write `_('text')` to translate.
  const fits = (use: Name): boolean =>
    name[0] === '$' ? isDereferenced(script, use) : memberUsed(script, use) !== undefined;
  const isSure =
    LIBRARY_NAMES.has(name) &&
    !mayWork &&
    uses.some(fits) &&
    script.variables.every((variable) => variable.name !== name || isOfLibrary(variable));
  return isSure ? { edits } : offer(`Depend on "${id}" as ${name}`, edits);
}

/** Declares a name that strict code assigns. Missing unless each use comes after such an assignment, in its block. */
export function declareLocal(view: View, code: Code, name: string): Replacement[] | undefined {
  const { script } = code;
  const statements: Node[] = [];
  const uses = script.globals.filter((each) => each.name === name).sort((a, b) => a.start - b.start);
  const covers = (statement: Node, use: Node): boolean =>
    statement.end <= use.start && contains(script.parentOf(statement)!, use);
  for (const use of uses) {
    if (statements.some((each) => covers(each, use))) continue;
    const statement = isStrictWrite(code, use) ? statementAssigning(script, use) : undefined;
    // A value that the script never uses is meant for other scripts.
    if (!statement || !uses.some((each) => covers(statement, each))) return undefined;
    statements.push(statement);
  }
  const keyword = keywordOf(code, 'let');
  return inFile(
    view,
    code,
    statements.map(({ start }) => insert(start, `${keyword} `)),
  );
}

function statementAssigning(script: Script, name: Node): Node | undefined {
  const statement = script.parentOf(script.parentOf(name)!)!;
  const isPlain = statement.type === 'ExpressionStatement' && statement.start === name.start;
  return isPlain && /^(?:BlockStatement|Program)$/.test(script.parentOf(statement)!.type)
    ? statement
    : undefined;
}
