import { SECOND_TSCONFIG } from '../project/typecheck.ts';
import { isTable } from '../shared/loader-config.ts';
import { formatterLike } from './package-json.ts';
import type { Scaffold } from './scaffold.ts';

// Vite reads this file before magemix need be installed, so it extends nothing.
const COMPILER_OPTIONS = {
  target: 'es2023',
  module: 'preserve',
  moduleResolution: 'bundler',
  types: ['magemix/amd'],
  strict: true,
  isolatedModules: true,
  allowImportingTsExtensions: true,
  skipLibCheck: true,
  noEmit: true,
};

/** Returns the file's name. */
export function addTsconfig(
  scaffold: Scaffold,
  include: string[],
  extra: Record<string, unknown> = {},
): string {
  const isForeign = !/magemix|requirejs-config\.ts/.test(scaffold.read('tsconfig.json') ?? 'magemix');
  const file = isForeign ? SECOND_TSCONFIG : 'tsconfig.json';
  const existing = scaffold.read(file);
  if (isForeign && existing === undefined) {
    scaffold.note(`tsconfig.json has another use, so this project's settings are in ${file}.`);
  }
  scaffold.add(file, print({ compilerOptions: { ...COMPILER_OPTIONS, ...extra }, include }));
  if (existing !== undefined) amend(scaffold, file, existing, extra);
  return file;
}

/** A setting that the file has already is the user's choice, and stays. */
function amend(scaffold: Scaffold, file: string, text: string, extra: Record<string, unknown>): void {
  const lacking = Object.fromEntries(Object.entries(extra).filter(([name]) => !text.includes(`"${name}"`)));
  if (Object.keys(lacking).length === 0) return;
  const data = parse(text);
  const format = data && [print, formatterLike(text)].find((each) => each(data) === text);
  if (!format) return scaffold.note(`Add to "compilerOptions" in ${file}: ${JSON.stringify(lacking)}`);
  scaffold.update(file, format({ ...data, compilerOptions: { ...data.compilerOptions, ...lacking } }));
}

function parse(text: string): { compilerOptions?: object } | undefined {
  try {
    const data: unknown = JSON.parse(text);
    return isTable(data) ? data : undefined;
  } catch {
    // It may have comments, which an edit would lose.
    return undefined;
  }
}

/** With each list on one line. */
function print(data: object): string {
  const text = JSON.stringify(data, null, 2);
  return `${text.replace(/\[\n\s+([^[\]{}]*?)\n\s+\]/g, (_, items: string) => `[${items.replace(/\n\s+/g, ' ')}]`)}\n`;
}
