import path from 'node:path';
import { parseSync } from 'rolldown/utils';
import { exportNameOf } from '../compile/amd/shape.ts';
import { problemsFrom } from '../compile/failures.ts';
import { readHelperCall } from '../js/helpers.ts';
import { identifierName, lastName, plainText, walk, type Node } from '../js/walk.ts';
import { listSources } from '../project/source-files.ts';
import { positionAt, type Diagnostic } from '../shared/diagnostic.ts';
import { GENERATED_MARK } from '../shared/output-file.ts';
import { readText } from '../shared/text-file.ts';

/** One place where a source names a module. */
export interface Use extends Pick<Diagnostic, 'line' | 'column'> {
  id: string;
  file: string;
  /** `type` is `ModuleValue<'id'>` or the like, `export` is `export *`, and `declaration` is `declare module 'id'`. */
  how: 'import' | 'export' | 'target' | 'type' | 'declaration';
  /** What an import takes by name. */
  names: string[];
}

const BEFORE_ID: Record<Use['how'], RegExp> = {
  import: /\bfrom|\bimport\s*\(/,
  export: /\bexport \* from/,
  target: /Mixin\s*\(\s*\[?/,
  type: /\b(?:ModuleValue|MembersFor)\s*</,
  declaration: /\bdeclare module/,
};
const TAKES_ID = /^(ModuleValue|MembersFor)$/;
const SOURCE = /\.([cm]?[jt]s|[jt]sx)$/;

/** The scripts below `src`, `test` and `types`, and the declarations beside the configuration. */
export function sourcesOf(root: string, warnings: Diagnostic[]): string[] {
  return ['.', 'src', 'test', 'tests', 'types'].flatMap((name) => {
    const { files, problems } = listSources(path.join(root, name), name !== '.');
    warnings.push(...problems);
    return files.filter((file) => (name === '.' ? /\.d\.[cm]?ts$/ : SOURCE).test(file)).sort();
  });
}

/** Reads the TypeScript as written, as compiling drops type imports and needs the whole project to be sound. */
export function usesIn(file: string, warnings: Diagnostic[]): Use[] {
  let text: string;
  try {
    text = readText(file);
  } catch (error) {
    warnings.push(...problemsFrom(error, file));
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

  walk(program, (node) => {
    if (node.type === 'ImportDeclaration') {
      add(
        'import',
        node.source,
        node.specifiers.flatMap((each) => ('imported' in each ? exportNameOf(each.imported) : [])),
      );
    } else if (node.type === 'ExportNamedDeclaration') {
      add(
        'import',
        node.source,
        node.specifiers.map(({ local }) => exportNameOf(local)),
      );
    } else if (node.type === 'ImportExpression' || node.type === 'TSImportType') {
      add('import', node.source);
    } else if (node.type === 'TSExternalModuleReference') {
      add('import', node.expression);
    } else if (node.type === 'ExportAllDeclaration') {
      add('export', node.source);
    } else if (node.type === 'TSModuleDeclaration') {
      add('declaration', node.id);
    } else if (node.type === 'CallExpression') {
      let target = readHelperCall(node, lastName)?.target;
      if (target?.type === 'TSAsExpression') target = target.expression;
      for (const each of target?.type === 'ArrayExpression' ? target.elements : [target]) add('target', each);
    } else if (node.type === 'TSTypeReference' && TAKES_ID.test(identifierName(node.typeName) ?? '')) {
      const argument = node.typeArguments?.params[0];
      if (argument?.type === 'TSLiteralType') add('type', argument.literal);
    }
  });
  return uses;
}

/** A file that is being edited may not parse, and that is just when completions are wanted. */
function guessUses(file: string, text: string): Use[] {
  return Object.entries(BEFORE_ID).flatMap(([how, before]) =>
    Array.from(
      text.matchAll(new RegExp(`(?:${before.source})\\s*['"\`]([^'"\`\\n]+)['"\`]`, 'g')),
      (match) => ({
        id: match[1]!,
        file,
        how: how as Use['how'],
        names: [],
        ...positionAt(text, match.index),
      }),
    ),
  );
}
