import { transformSync } from 'rolldown/utils';
import { Script } from '../../js/script.ts';
import type { Conversion } from '../conversions.ts';
import type { Stage } from '../stage.ts';
import { repair } from './repair.ts';
import { typeFaultsIn } from './tsc.ts';

export const DECLARATIONS_FILE = 'src/migrated.d.ts';

const HEADER =
  '// What the migrated scripts use and nothing declares. Replace "any" with real types as you go.\n';
const MOST_ROUNDS = 12;

/** Hand-written JavaScript passes these once it is annotated. Each can be taken out of tsconfig.json by itself. */
export const LOOSE_OPTIONS: Record<string, boolean> = {
  noImplicitAny: false,
  noImplicitThis: false,
  strictBindCallApply: false,
  strictFunctionTypes: false,
  strictNullChecks: false,
  strictPropertyInitialization: false,
  useUnknownInCatchVariables: false,
};

/**
 * Runs TypeScript on the conversions and annotates them, until it finds nothing. One that it cannot be brought to
 * accept gets a `reason`. Returns the text of the declaration file, which starts as `declared`.
 */
export function makeTyped(conversions: Conversion[], stage: Stage, declared: string): string {
  const written = new Map(conversions.map((each) => [each, each.code]));
  for (let round = 1; ; round++) {
    const live = conversions.filter(({ reason }) => !reason);
    if (live.length === 0) return declared;
    stage.replace(
      new Map([[DECLARATIONS_FILE, declared], ...live.map(({ source, code }) => [source, code] as const)]),
    );
    const faults = Map.groupBy(typeFaultsIn(stage.folder), ({ file }) => file);
    const failing = live.filter(({ source }) => faults.has(source));
    if (failing.length === 0) break;

    for (const conversion of failing) {
      const own = faults.get(conversion.source)!;
      const { code, declarations, hasMarks } = repair(conversion.code, own);
      const isStuck = round >= MOST_ROUNDS || (code === conversion.code && declarations.length === 0);
      if (conversion.plain !== undefined && (hasMarks || isStuck)) {
        written.set(conversion, (conversion.code = conversion.plain));
        conversion.plain = undefined;
      } else if (isStuck) conversion.reason = `TypeScript does not accept it: ${own[0]!.message}`;
      else conversion.code = code;
      for (const line of declarations)
        if (!declared.includes(line)) declared = `${declared || HEADER}${line}\n`;
    }
  }

  for (const conversion of conversions.filter(({ reason }) => !reason)) {
    // `a < b > (c)`, for one, is a call in TypeScript.
    if (bare(conversion.code, 'ts') !== bare(written.get(conversion)!, 'js')) {
      conversion.reason = 'TypeScript would read its code differently.';
    }
  }
  return declared;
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
