import type { Node } from '../../js/walk.ts';
import type { Module } from '../load/graph.ts';
import { possibleStrings, type Placed } from '../magento-compat/phrase-values.ts';
import { exportedValue, type Graph } from './origin.ts';
import { isTranslator, translatedArguments } from './phrase-wrappers.ts';

const MAY_TRANSLATE = /translate|\$t|__|i18n/;

/** The phrases that one file alone does not show: `$t(LABELS.save)` with an imported table, or `say('Hi')`. */
export function importedPhrases(module: Module, graph: Graph): string[] {
  const { script } = module.source;
  const importsSource = [...module.resolved.values()].some(({ kind }) => kind === 'source');
  if (module.isVendor || !(importsSource || MAY_TRANSLATE.test(script.code))) return [];

  return script.all('CallExpression').flatMap((call) =>
    translatedArguments(call, module, graph).flatMap((argument) => {
      const placed = place(argument, module, graph);
      const isDirect = isTranslator(call.callee, module, graph);
      const local = isDirect ? possibleStrings({ ...placed, imported: undefined }) : [];
      return possibleStrings(placed).filter((phrase) => !local.includes(phrase));
    }),
  );
}

function place(node: Node, module: Module, graph: Graph): Placed {
  const { script, shape } = module.source;

  const imported = (read: Node): Placed | undefined => {
    const use = shape.uses.find((each) => each.node === read);
    const value = use && exportedValue(module, use, graph);
    return value && place(value.node, value.module, graph);
  };
  return { node, script, imported };
}
