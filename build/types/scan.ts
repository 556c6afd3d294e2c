import { readdirSync } from 'node:fs';
import path from 'node:path';
import { parseSync } from 'rolldown/utils';
import { isHelper } from '../compile/runtime.ts';
import { plainText, walk, type Node } from '../js/walk.ts';
import { positionAt, type Diagnostic } from '../shared/diagnostic.ts';
import { GENERATED_MARK } from '../shared/output-file.ts';
import { readText } from '../shared/text-file.ts';

/** One place where a source names a module. */
export interface Use extends Pick<Diagnostic, 'line' | 'column'> {
  id: string;
  file: string;
  /** `type` is `ModuleValue<'id'>`, and `declaration` is `declare module 'id'`. */
  how: 'import' | 'target' | 'type' | 'declaration';
  /** What an import takes by name. */
  names: string[];
}

const SOURCE = /\.([cm]?[jt]s|[jt]sx)$/;

/** The scripts below `src`, `test` and `types`, and the declarations beside the configuration. */
export function sourcesOf(root: string): string[] {
  const declarations = scriptsIn(root, false).filter((file) => /\.d\.[cm]?ts$/.test(file));
  return [
    ...declarations,
    ...['src', 'test', 'tests', 'types'].flatMap((name) => scriptsIn(path.join(root, name), true)),
  ];
}

/** Reads the TypeScript as written, as compiling drops type imports and needs the whole project to be sound. */
export function usesIn(file: string): Use[] {
  let text: string;
  try {
    text = readText(file);
  } catch {
    return [];
  }
  if (text.startsWith(GENERATED_MARK)) return [];
  const { program, errors } = parseSync(file, text);
  if (errors.length && !program.body.length) return guessUses(file, text);

  const uses: Use[] = [];
  const add = (how: Use['how'], node: Node | null | undefined, names: string[] = []): void => {
    const id = plainText(node);
    if (id !== undefined) uses.push({ id, file, how, names, ...positionAt(text, node!.start) });
  };
  const nameOf = (node: Node): string => (node.type === 'Identifier' ? node.name : (plainText(node) ?? ''));

  walk(program, (node) => {
    if (node.type === 'ImportDeclaration') {
      add(
        'import',
        node.source,
        node.specifiers.flatMap((each) => ('imported' in each ? nameOf(each.imported) : [])),
      );
    } else if (node.type === 'ExportNamedDeclaration') {
      add(
        'import',
        node.source,
        node.specifiers.map(({ local }) => nameOf(local)),
      );
    } else if (node.type === 'ImportExpression' || node.type === 'TSImportType') {
      add('import', node.source);
    } else if (node.type === 'TSExternalModuleReference') {
      add('import', node.expression);
    } else if (node.type === 'ExportAllDeclaration') {
      // TypeScript refuses `export *` from a module with `export =`, so this one must stay undeclared.
      add('declaration', node.source);
    } else if (node.type === 'TSModuleDeclaration') {
      add('declaration', node.id);
    } else if (node.type === 'CallExpression') {
      if (isHelper(nameOf(node.callee.type === 'MemberExpression' ? node.callee.property : node.callee)))
        add('target', node.arguments[0]);
    } else if (node.type === 'TSTypeReference' && nameOf(node.typeName) === 'ModuleValue') {
      const argument = node.typeArguments?.params[0];
      if (argument?.type === 'TSLiteralType') add('type', argument.literal);
    }
  });
  return uses;
}

/** A file that is being edited may not parse, and that is just when completions are wanted. */
function guessUses(file: string, text: string): Use[] {
  const matches = text.matchAll(
    /(\bfrom|\bimport\s*\(|Mixin\s*\(|\bModuleValue\s*<|\bdeclare module)\s*['"`]([^'"`\n]+)['"`]/g,
  );
  const kinds: Record<string, Use['how']> = { Mi: 'target', Mo: 'type', de: 'declaration' };
  return Array.from(matches, ({ 1: before = '', 2: id = '', index }) => {
    return { id, file, how: kinds[before.slice(0, 2)] ?? 'import', names: [], ...positionAt(text, index) };
  });
}

function scriptsIn(folder: string, isDeep: boolean): string[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    return entries
      .filter(({ name }) => !/^(\.|node_modules$)/.test(name))
      .flatMap((entry) => {
        const file = path.join(folder, entry.name);
        if (entry.isDirectory()) return isDeep ? scriptsIn(file, true) : [];
        return SOURCE.test(file) ? [file] : [];
      })
      .sort();
  } catch {
    return [];
  }
}
