import type { FunctionNode } from '../../../js/walk.ts';
import type { View } from '../../model.ts';
import { readAmd } from '../../one-file/scripts/index.ts';
import { definitionsIn, type Method } from './definitions.ts';
import { appliedFrom, hostOf, isConditional, methodsOf } from './methods.ts';

const STARTS_UP: Record<string, string[]> = {
  component: ['initialize', 'initObservable', 'initConfig'],
  widget: ['_create', '_init'],
};

/** The methods written in a script for what it exports, or for the target if it is a mixin. */
export function exportedMethodsIn(view: View, file: string): Method[] {
  if (!file.endsWith('.js')) return [];
  const applied = appliedFrom(view, file);
  const methods = applied.length
    ? applied.flatMap(methodsOf)
    : definitionsIn(view, file).flatMap((each) => (each.isExported ? each.methods : []));
  const { script } = readAmd(view.store, file);
  return methods.filter(({ body }) => body?.references.values.script === script);
}

/** Those that run whenever a page starts the script `host`. */
export function startUpsIn(view: View, file: string): { fn: FunctionNode; host: string }[] {
  return exportedMethodsIn(view, file).flatMap((method) => {
    const { name, owner, body } = method;
    const kind = 'definition' in owner ? owner.definition.kind : owner.mixin.facts.style;
    const host = view.findFile(`${hostOf(view, method)}.js`);
    // The exported function itself has no name.
    const runs = (!name || STARTS_UP[kind]?.includes(name)) && !isConditional(method);
    return runs && host ? { fn: body!.fn, host } : [];
  });
}
