import { createRequire } from 'node:module';
import path from 'node:path';
import { quoteAscii } from '../js/print.ts';
import { groupBy } from '../shared/collections.ts';
import type { Diagnostic } from '../shared/diagnostic.ts';
import { moduleOf } from '../shared/ids.ts';
import { GENERATED_MARK } from '../shared/output-file.ts';
import { readText } from '../shared/text-file.ts';
import { shapeType, type ShapeInView } from './shape-type.ts';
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

export function declare(subject: Subject): Declarations {
  const [stock, aliases] = [shippedNames('stock.d.cts'), shippedNames('aliases.d.cts')];
  const handWritten = new Set(subject.uses.filter(({ how }) => how === 'declaration').map(({ id }) => id));
  const imports = groupBy(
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
    const { real, type } = typeOf(id, asImport(subject, id, uses), wanted);
    if (!type) continue;
    if (!modules.has(real) && !subject.targets.some((target) => target.id === real)) modules.set(real, type);
    imported.set(id, modules.get(real) === type ? `StoreModules[${quoteAscii(real)}]` : type);
    if (stock.has(id) || aliases.has(id) || handWritten.has(id)) continue;
    const value = `Magemix.ImportedModuleValue<${[...new Set([real, id])].map(quoteAscii).join(', ')}>`;
    ambient.push(
      `\ndeclare module ${quoteAscii(id)} ${block([`const value: ${value};`, 'export = value;'])}\n`,
    );
  }

  const tables = [`interface StoreModules ${table(modules)}`, `interface StoreImports ${table(imported)}`];
  const having = (outcome: string): string[] =>
    sorted(outcomes.keys()).filter((id) => outcomes.get(id) === outcome);
  return {
    text: `${HEADER}\ndeclare namespace Magemix ${block(tables)}\n${ambient.join('')}`,
    declared: having('declared'),
    untyped: having('untyped'),
    warnings: having('missing').flatMap((id) => missing(subject, id)),
  };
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

/** The names that one of the package's own declaration files has a block for. A second block would clash. */
function shippedNames(file: 'stock.d.cts' | 'aliases.d.cts'): Set<string> {
  const root = path.dirname(createRequire(import.meta.url).resolve('magemix/package.json'));
  const text = readText(path.join(root, 'types', file));
  return new Set(Array.from(text.matchAll(/^declare module '(.+)' \{/gm), (match) => match[1]!));
}
