import type { Node } from '../js/walk.ts';
import { TRANSLATE } from './amd/imports.ts';
import { linkKey, type Links } from './amd/links.ts';
import type { Module } from './graph.ts';
import { exportedValue, type Graph } from './origin.ts';
import { possibleStrings, type Placed } from './survive/phrase-values.ts';
import { translates } from './survive/phrases.ts';

/** The phrases of calls such as `$t(LABELS.save)`, whose text is in another of the project's files. */
export function importedPhrases(module: Module, links: Links, graph: Graph): string[] {
  const { script, shape } = module.source;
  const importsSource = [...module.resolved.values()].some(({ kind }) => kind === 'source');
  if (module.isVendor || !importsSource) return [];

  const translators = new Set(
    shape.uses.filter((use) => links.imports[linkKey(use)]!.id === TRANSLATE).map(({ node }) => node),
  );
  return script.all('CallExpression').flatMap(({ callee, arguments: [first] }) => {
    const called = script.follow(callee);
    if (!first || !(translators.has(called) || translates(callee) || translates(called))) return [];
    const placed = place(first, module, graph);
    const local = possibleStrings({ ...placed, imported: undefined });
    return possibleStrings(placed).filter((phrase) => !local.includes(phrase));
  });
}

function place(node: Node, module: Module, graph: Graph): Placed {
  const { script, shape } = module.source;
  const ancestors: Node[] = [];
  for (let above = script.parentOf(node); above; above = script.parentOf(above)) ancestors.unshift(above);

  const imported = (read: Node): Placed | undefined => {
    const use = shape.uses.find((each) => each.node === read);
    const value = use && exportedValue(module, use, graph);
    return value && place(value.node, value.module, graph);
  };
  return { node, ancestors, imported };
}
