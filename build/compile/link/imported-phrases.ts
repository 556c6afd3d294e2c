import { isFunction, type Node, type NodeOf } from '../../js/walk.ts';
import { TRANSLATE } from '../amd/imports.ts';
import type { Module } from '../load/graph.ts';
import { possibleStrings, type Placed } from '../magento-compat/phrase-values.ts';
import { translates } from '../magento-compat/phrases.ts';
import { exportedValue, follow, outsideExport, type Graph } from './origin.ts';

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

/** Also ends the search in functions that call each other. */
const MAX_WRAPPERS = 3;

/** The arguments of a call that get translated: by `$t` itself, or by a function of the project's that calls it. */
function translatedArguments(
  call: NodeOf<'CallExpression'>,
  module: Module,
  graph: Graph,
  depth = 0,
): Node[] {
  if (isTranslator(call.callee, module, graph)) return call.arguments.slice(0, 1);
  const wrapper = depth < MAX_WRAPPERS && call.arguments.length > 0 && follow(module, call.callee, graph);
  if (!wrapper || !isFunction(wrapper.node)) return [];

  const { script } = wrapper.module.source;
  const { params } = wrapper.node;
  return call.arguments.filter((_, index) => {
    const parameter = params[index];
    const name = parameter?.type === 'AssignmentPattern' ? parameter.left : parameter;
    const variable = name?.type === 'Identifier' ? script.variableOf(name) : undefined;
    return variable?.references.some(({ identifier }) => {
      const inner = script.parentOf(identifier);
      return (
        inner?.type === 'CallExpression' &&
        translatedArguments(inner, wrapper.module, graph, depth + 1).includes(identifier)
      );
    });
  });
}

function isTranslator(callee: Node, module: Module, graph: Graph): boolean {
  if (translates(callee) || translates(module.source.script.follow(callee))) return true;
  const found = outsideExport(module, callee, graph);
  return found?.kind === 'amd' && found.id === TRANSLATE;
}
