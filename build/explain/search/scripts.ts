import path from 'node:path';
import { lineFinder } from '../../shared/diagnostic.ts';
import { appliedFrom, definitionsIn, methodsOf } from '../../store/across/classes/index.ts';
import { shapesOf } from '../../store/across/shapes/index.ts';
import { scriptsOf } from '../../store/configuration/fallback/index.ts';
import { textOf } from '../../store/files/index.ts';
import type { View } from '../../store/model.ts';
import { isVendored } from '../../store/one-file/scripts/index.ts';
import { mappingsOf } from '../relations.ts';
import { hostsOf, on } from './hosts.ts';
import type { Hit } from './model.ts';
import type { Query } from './query.ts';

/** A word where a method or a widget may get its name. */
const NAME = /(?<![\w$.])[\w$]+(?=['"]?\s*[:(])|(?<![\w$])[\w$]+(?=\s*=[^=])|(?<=['"])\w+\.\w+(?=['"])/g;

/** The ids, aliases, widgets and methods that fit. */
export function searchScripts(view: View, query: Query): Hit[] {
  const aliases = mappingsOf(view).flatMap(({ from, replaces, file, line }) => {
    const hit = { name: from, file: path.join(view.store.root, file), line, fit: query.fitPath(from, '/') };
    const { file: script, plugin } = view.resolve(from);
    return replaces || plugin ? [] : hitsFor(view, script, { kind: 'alias', ...hit });
  });
  const inScripts = [...scriptsOf(view)].flatMap(([id, own]) => {
    const { file } = view.resolve(id);
    if (!file) return [];
    const byId = hitsFor(view, file, { kind: 'id', name: id, file, line: 1, fit: query.fitPath(id, '/') });
    // No page runs the code of a script that `map` replaces.
    if (file !== own || !mayHaveName(view, file, query)) return byId;
    return [...byId, ...namesIn(view, id, file, query).flatMap((hit) => hitsFor(view, file, hit))];
  });
  return [...aliases, ...inScripts];
}

/** Whether a script is worth parsing. */
function mayHaveName(view: View, file: string, query: Query): boolean {
  const text = textOf(view, file);
  if (!query.mayBeIn(text)) return false;
  // A library is large, and a mixin can change only the widgets in it.
  if (isVendored(view, file) && !/\.widget\s*\(/.test(text)) return false;
  return [...new Set(text.match(NAME))].some((name) => query.mayBeIn(name) && query.fit(name) > 0);
}

function hitsFor(view: View, script: string | undefined, hit: Omit<Hit, 'id'>): Hit[] {
  return script && hit.fit ? on(hostsOf(view, script), hit) : [];
}

function namesIn(view: View, id: string, file: string, query: Query): Omit<Hit, 'id'>[] {
  const text = textOf(view, file);
  const method = (name: string, line: number): Omit<Hit, 'id'> => ({
    kind: 'method',
    name,
    file,
    line,
    fit: query.fit(name),
  });

  const applied = appliedFrom(view, file);
  if (applied.length) return methodsOf(applied[0]!).map(({ name, line }) => method(name, line));

  const definitions = definitionsIn(view, file);
  const defined = definitions.flatMap(({ widget, base, methods }): Omit<Hit, 'id'>[] => {
    const hits = methods.map(({ name, line }) => ({
      ...method(name, line),
      widget,
      base: base?.module.path,
    }));
    if (!widget) return hits;
    const line = lineOfString(text, widget);
    return [{ kind: 'widget', name: widget, file, line, fit: query.fitPath(widget, '.'), widget }, ...hits];
  });
  if (definitions.some(({ methods }) => methods.some(({ name }) => name))) return defined;

  // This takes longer, and finds the methods of an export that is built in steps.
  const built = [...shapesOf(view).of(id, 0).members].flatMap(([name, member]) =>
    member.type === 'function' && member.file === file ? method(name, member.line!) : [],
  );
  return [...defined, ...built];
}

/** Where a string is first written. One that is written in pieces, or with escapes, is found by its start. */
export function lineOfString(text: string, value: string): number {
  const spellings = [`'${value}'`, `"${value}"`, value, /^[^'"]{0,20}/.exec(value)![0]];
  return lineFinder(text)(spellings.map((each) => text.indexOf(each)).find((offset) => offset >= 0) ?? 0);
}
