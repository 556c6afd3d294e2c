import { transformSync } from 'rolldown/utils';
import { Script } from '../../js/script.ts';

export const READ_DIFFERENTLY = 'TypeScript would read its code differently.';

/** Whether some TypeScript compiles to what it was made from. `a < b > (c)`, for one, is a call in TypeScript. */
export function isSameCode(code: string, original: string, extension: 'js' | 'ts'): boolean {
  return bare(code, 'ts') === bare(original, extension);
}

/** A module's tree, without its types, comments and layout. */
function bare(text: string, extension: 'js' | 'ts'): string {
  const { code } = transformSync(`file.${extension}`, text, { sourceType: 'module', tsconfig: false });
  const statements = new Script(code, 'module').program.body.filter(
    ({ type }) => type !== 'ExportNamedDeclaration',
  );
  // A literal's text is under `raw`, so the value of a BigInt is not needed.
  return JSON.stringify(statements, (key, value) =>
    /^(start|end)$/.test(key) || typeof value === 'bigint' ? undefined : value,
  );
}
