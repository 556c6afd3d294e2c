import type { Conversion } from '../conversions.ts';
import type { Stage } from '../stage.ts';
import { withOptionalParameters } from './optional.ts';
import { isSameCode, READ_DIFFERENTLY } from './reading.ts';
import { repair } from './repair.ts';
import { typeFaultsIn, type TypeFault } from './tsc.ts';

export const DECLARATIONS_FILE = 'src/migrated.d.ts';

const HEADER =
  '// What the migrated scripts use and nothing declares. Replace "any" with real types as you go.\n';
const MOST_ROUNDS = 20;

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
 * Runs TypeScript on the conversions and annotates them, until it finds nothing, both without the files in `later` and
 * with them. One that it cannot be brought to accept gets a `reason`. Returns the text of the declaration file, which
 * starts as `declared`.
 */
export function makeTyped(
  conversions: Conversion[],
  stage: Stage,
  declared: string,
  later: Map<string, string>,
): string {
  for (let round = 1; ; round++) {
    const live = conversions.filter(({ reason }) => !reason);
    if (live.length === 0) return declared;
    const sources = new Map(live.map(({ source, code }) => [source, code]));
    const faultsWith = (more: Map<string, string>): TypeFault[] => {
      stage.replace(new Map([...more, [DECLARATIONS_FILE, declared], ...sources]));
      return typeFaultsIn(stage.folder);
    };
    const first = faultsWith(new Map()).filter(({ file }) => sources.has(file));
    const found = first.length > 0 ? first : faultsWith(later);
    if (round < MOST_ROUNDS && makeOptional(found, live, new Map([...later, ...sources]))) continue;
    const faults = Map.groupBy(
      found.filter(({ file }) => sources.has(file)),
      ({ file }) => file,
    );
    if (faults.size === 0) return declared;

    for (const conversion of live.filter(({ source }) => faults.has(source))) {
      const own = faults.get(conversion.source)!;
      const { code, declarations, hasMarks } = repair(conversion.code, own);
      const isStuck = round >= MOST_ROUNDS || (code === conversion.code && declarations.length === 0);
      if (conversion.plain !== undefined && (hasMarks || isStuck)) {
        conversion.code = conversion.plain;
        conversion.plain = undefined;
      } else if (isStuck) conversion.reason = `TypeScript does not accept it: ${own[0]!.message}`;
      else if (!isSameCode(code, conversion.code, 'ts')) conversion.reason = READ_DIFFERENTLY;
      else conversion.code = code;
      for (const line of declarations)
        if (!declared.includes(line)) declared = `${declared || HEADER}${line}\n`;
    }
  }
}

/** Whether any parameter was made optional. */
function makeOptional(faults: TypeFault[], live: Conversion[], sources: Map<string, string>): boolean {
  let hasChanged = false;
  for (const fault of faults) {
    const answer = withOptionalParameters(sources.get(fault.file) ?? '', fault, live);
    if (!answer) continue;
    answer[0].code = answer[1];
    hasChanged = true;
  }
  return hasChanged;
}
