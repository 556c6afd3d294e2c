import { createRequire } from 'node:module';
import path from 'node:path';
import { quoteAscii } from '../js/print.ts';
import { distinct } from '../shared/collections.ts';
import type { Diagnostic } from '../shared/diagnostic.ts';
import { moduleOf } from '../shared/ids.ts';
import { GENERATED_MARK } from '../shared/output-file.ts';
import { relative } from '../shared/paths.ts';
import { readText } from '../shared/text-file.ts';
import type { ShapeInView } from './members.ts';
import { placed, placeIn, type Place } from './places.ts';
import type { Use } from './scan.ts';
import { shapeType } from './shape-type.ts';
import { asImport, asTarget, isStoreImport } from './shapes-in-views.ts';
import type { Subject } from './subject.ts';
import { block, sorted } from './text.ts';

const HEADER = `${GENERATED_MARK} from a Magento store. Do not edit: run "magemix types" again.
/* eslint-disable */
`;

export interface Declarations {
  text: string;
  /** The ids that got a type, and those whose exports could not be told. */
  declared: string[];
  untyped: string[];
  warnings: Diagnostic[];
}

/** The text of `file`. Its names still carry their places. */
export function declare(subject: Subject, file: string): Declarations {
  const stock = shippedIds();
  const usedAs = (wanted: Use['how']): Set<string> =>
    new Set(subject.uses.filter(({ how }) => how === wanted).map(({ id }) => id));
  // TypeScript refuses `export *` from a module with `export =`, so such a one must stay undeclared.
  const undeclared = new Set([...usedAs('declaration'), ...usedAs('export')]);
  const imports = Map.groupBy(
    subject.uses.filter((use) => use.how === 'import' && isStoreImport(subject, use)),
    ({ id }) => id,
  );
  const outcomes = new Map<string, 'declared' | 'untyped' | 'missing'>();

  function typeOf(
    id: string,
    inViews: ShapeInView[],
    wanted?: string[],
  ): { real: string; type: string | undefined } {
    const real = inViews[0]?.view.resolve(id).path ?? id;
    // A replacement that `map` puts in place of a stock module stands in for it.
    const known = [real, id].find((each) => stock.has(each));
    const type = shapeType(inViews, known && `Magemix.Shipped<${quoteAscii(known)}>`, wanted);
    if (outcomes.get(id) !== 'declared')
      outcomes.set(id, type ? 'declared' : inViews.length ? 'untyped' : 'missing');
    return { real, type };
  }

  const modules = new Map<string, string>();
  for (const id of sorted(subject.targets.map((target) => target.id))) {
    const { type } = typeOf(id, asTarget(subject, id));
    if (type) modules.set(id, type);
  }

  const imported = new Map<string, string>();
  const ambient: string[] = [];
  for (const id of sorted(imports.keys())) {
    const uses = imports.get(id)!;
    const wanted = uses.flatMap(({ names }) => names).filter((name) => name !== 'default');
    const inViews = asImport(subject, id, uses);
    const { real, type } = typeOf(id, inViews, wanted);
    const view = inViews[0]?.view;
    if (view && !undeclared.has(id)) {
      const place = placeIn(view.store, view.resolve(id).file, undefined, 'define');
      ambient.push(storeModule(id, type || stock.has(real) ? real : undefined, place));
    }
    if (!type) continue;
    if (!modules.has(real) && !subject.targets.some((target) => target.id === real)) modules.set(real, type);
    imported.set(id, modules.get(real) === type ? `StoreModules[${quoteAscii(real)}]` : type);
  }

  const pathTo = (source: string): string => quoteAscii(`./${relative(path.dirname(file), source)}`);
  for (const id of sorted(subject.sources.files.keys())) {
    const source = subject.sources.files.get(id)!;
    if (!undeclared.has(id)) ambient.push(sourceModule(id, source, pathTo(source)));
  }
  const references = subject.sources.declarations.map((each) => `/// <reference path=${pathTo(each)} />\n`);

  const tables = [`interface StoreModules ${table(modules)}`, `interface StoreImports ${table(imported)}`];
  const having = (outcome: string): string[] =>
    sorted(outcomes.keys()).filter((id) => outcomes.get(id) === outcome);
  return {
    text: `${HEADER}${references.join('')}\ndeclare namespace Magemix ${block(tables)}\n${ambient.join('')}`,
    declared: having('declared'),
    untyped: having('untyped'),
    warnings: having('missing').flatMap((id) => missing(subject, id)),
  };
}

/** `real` is the id that its type is listed under, if it has one. */
function storeModule(id: string, real: string | undefined, place: Place | undefined): string {
  const start = `\ndeclare module ${placed(quoteAscii(id), place)}`;
  if (!real) return `${start};\n`;
  const type = `Magemix.ImportedModuleValue<${distinct([real, id]).map(quoteAscii).join(', ')}>`;
  return `${start} ${block([`const ${placed('value', place)}: ${type};`, 'export = value;'])}\n`;
}

/** Only an import passes on a file's types as well as its values. It finds the file through the `import()` above it. */
export function sourceModule(id: string, source: string, specifier: string): string {
  return `\ndeclare module ${placed(quoteAscii(id), [source, 0, 0, 0])} ${block([
    `type Source = typeof import(${specifier});`,
    '// @ts-ignore An ambient module is not meant to have a relative import.',
    `import source = require(${specifier});`,
    'export = source;',
  ])}\n`;
}

function table(types: Map<string, string>): string {
  return block(sorted(types.keys()).map((id) => `${quoteAscii(id)}: ${types.get(id)};`));
}

/** Any other name may be a `paths` alias of the tsconfig, or an address. */
function missing({ uses, project }: Subject, id: string): Diagnostic[] {
  if (!moduleOf(id) && !id.startsWith('mage/')) return [];
  const { file, line, column } = uses.find((use) => use.id === id) ?? { file: project.configFile };
  const fix = 'Check the id, and that its module is enabled.';
  return [{ file, line, column, message: `The store has no "${id}".`, fix }];
}

/** The ids that the package has types of its own for. */
function shippedIds(): Set<string> {
  const root = path.dirname(createRequire(import.meta.url).resolve('magemix/package.json'));
  const text = readText(path.join(root, 'types/stock.d.cts'));
  return new Set(Array.from(text.matchAll(/ModuleValue<'(.+)'>/g), (match) => match[1]!));
}
