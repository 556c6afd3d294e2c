import type { SourceMapInput } from '@jridgewell/remapping';
import MagicString from 'magic-string';
import { quote } from '../../js/print.ts';
import type { Script } from '../../js/script.ts';
import { rewriteExports } from './exports.ts';
import { declareHelpers } from './helpers.ts';
import { rewriteImports, type Conversion } from './imports.ts';
import { rewriteLazyImports } from './lazy-imports.ts';
import type { Links } from './links.ts';
import { Names } from './names.ts';
import type { ModuleShape } from './shape.ts';

/** Holds the place of `helpers` in the code. */
export const HELPERS_PLACE = '\t/* magemix helpers */\n';

/** Turns an ES module into one anonymous `define([...], function (...) {...})`. */
export function toAmd(
  script: Script,
  shape: ModuleShape,
  links: Links,
  asNamespace: boolean,
): { code: string; map: SourceMapInput; helpers: string } {
  const text = new MagicString(script.code);
  const conversion: Conversion = {
    script,
    shape,
    links,
    text,
    names: new Names(script),
    parameters: new Map(),
    namespaces: new Map(),
  };

  const { hashbang } = script.program;
  if (hashbang) text.remove(hashbang.start, hashbang.end);
  rewriteImports(conversion);
  // After the imports, as it may write over a constant that they have renamed.
  const helper = rewriteLazyImports(conversion);
  const ending = rewriteExports(conversion, asNamespace);
  const helpers = declareHelpers(conversion);
  const namespaces = [...conversion.namespaces.values()].map(({ line }) => line);

  // The transpiler's map is no finer than this, and joining maps takes its time for each place.
  for (const { start } of script.nodes) text.addSourcemapLocation(start);
  text.trimLines().indent('\t', { exclude: multilineText(script) });
  text.prepend(
    `${opening(links, conversion.parameters)}\n\t"use strict";\n\n${block([...namespaces, ...helper])}`,
  );
  text.append(`\n${block(ending)}${helpers && HELPERS_PLACE}});\n`);
  return {
    code: text.toString(),
    map: text.generateDecodedMap() as SourceMapInput,
    helpers,
  };
}

function opening(links: Links, parameters: Map<string, string>): string {
  const dependencies = [...new Set(links.dependencies.map(([id]) => id))];
  // Those without a parameter go last. RequireJS gives no order among dependencies anyway.
  const named = dependencies.filter((id) => parameters.has(id));
  const ids = [...named, ...dependencies.filter((id) => !parameters.has(id))].map(quote);
  const list = ids.length > 1 ? `\n\t${ids.join(',\n\t')}\n` : ids.join('');
  return `define([${list}], function (${named.map((id) => parameters.get(id)).join(', ')}) {`;
}

function block(lines: string[]): string {
  return lines.map((line) => `${line.replace(/^/gm, '\t')}\n`).join('');
}

/** The ranges that indenting would change the value of. */
function multilineText(script: Script): [number, number][] {
  return script
    .all('TemplateElement', 'Literal')
    .filter(({ start, end }) => /[\n\r\u2028\u2029]/.test(script.code.slice(start, end)))
    .map(({ start, end }) => [start, end + 1]);
}
