import { helperMark } from '../../js/helpers.ts';
import { quote } from '../../js/print.ts';
import { keyOf } from '../../js/walk.ts';
import { helperCode, HELPERS, needsJquery } from '../runtime.ts';
import type { Conversion } from './imports.ts';
import { helperId, linkKey } from './links.ts';

const GLOBAL = /\b(?:[A-Z][a-z]+|console)(?=[.(])/g;

/** The declarations of the helpers that a module uses. They go last, so that its own code is read first. */
export function declareHelpers(conversion: Conversion): string {
  const { script, names, parameters } = conversion;

  const declarations = HELPERS.flatMap((helper) => {
    const name = parameters.get(helperId(helper));
    if (!name) return [];
    const code = helperCode(helper, keysGivenTo(conversion, helper));
    const first = [`${quote(helperMark(helper))};`];

    const own = new Set([...script.variables.map((each) => each.name), ...parameters.values()]);
    const hidden = [...new Set(code.match(GLOBAL))].filter((each) => own.has(each));
    if (hidden.length) first.push(`const { ${hidden.join(', ')} } = globalThis;`);
    if (needsJquery(helper)) {
      if (!parameters.has('jquery')) parameters.set('jquery', names.claim('$', []) ? '$' : names.fresh('$'));
      if (parameters.get('jquery') !== '$') first.push(`const $ = ${parameters.get('jquery')};`);
    }
    const start = first.map((line) => `\n\t${line}`).join('');
    return `\n// The rest is the part of magemix that this file uses.\nfunction ${name}${code.replace('\n', () => `${start}\n`)}\n`;
  });
  return declarations.join('').replace(/^(?=.)/gm, '\t');
}

/** The keys of every definition that a helper is given. Missing unless all of them are written in the calls. */
function keysGivenTo({ script, shape, links }: Conversion, helper: string): string[] | undefined {
  const forwarded = [...shape.exports.values()].flatMap((each) =>
    each.kind === 'forwarded' ? each.from : [],
  );
  const uses = [...shape.uses, ...forwarded].filter(
    (use) => links.imports[linkKey(use)]!.id === helperId(helper),
  );
  const keys = uses.flatMap(({ node }) => {
    const call = script.parentOf(node);
    const definition =
      call?.type === 'CallExpression' && call.callee === node ? call.arguments[1] : undefined;
    return definition?.type === 'ObjectExpression' ? definition.properties.map(keyOf) : undefined;
  });
  return keys.every((key) => key !== undefined) ? keys : undefined;
}
