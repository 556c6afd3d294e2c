import { keyOf, lastName, unwrap, type Node } from '../../../js/walk.ts';
import type { View } from '../../model.ts';
import { isJQuery, isSelection, type Code } from '../../one-file/scripts/index.ts';
import { isPatchedIn, migrateVersionsOf } from './jquery.ts';

/** The version that removed it, and what to write. */
type Removal = [since: string, instead: string];

/** By how it is written: on a jQuery object, on `$`, or on what `$.ajax` returns. */
export const REMOVED: Record<string, Removal> = {
  '.live': ['1.9', '$(document).on(event, selector, handler)'],
  '.die': ['1.9', '$(document).off(event, selector)'],
  '.toggle': ['1.9', 'a click handler that keeps its own state'],
  '$.browser': ['1.9', 'a test for the feature, or navigator.userAgent'],
  '.size': ['3.0', '.length'],
  '.andSelf': ['3.0', '.addBack()'],
  '.load': ['3.0', ".on('load', handler)"],
  '.unload': ['3.0', ".on('unload', handler)"],
  '.error': ['3.0', ".on('error', handler)"],
  '.context': ['3.0', 'the element itself, such as [0]'],
  '.selector': ['3.0', "a variable that holds the selector's text"],
  'jqXHR.success': ['3.0', '.done()'],
  'jqXHR.error': ['3.0', '.fail()'],
  'jqXHR.complete': ['3.0', '.always()'],
  '$.isArray': ['4.0', 'Array.isArray'],
  '$.isFunction': ['4.0', 'typeof'],
  '$.isNumeric': ['4.0', 'Number.isFinite'],
  '$.now': ['4.0', 'Date.now'],
  '$.parseJSON': ['4.0', 'JSON.parse'],
  '$.trim': ['4.0', "the string's own trim"],
  '$.type': ['4.0', 'typeof'],
};

/** Whether a jQuery Migrate or a patch brings back one of `REMOVED`. */
export function isRestored(view: View, written: string): boolean {
  const [since] = REMOVED[written]!;
  // Each Migrate covers its own major version of jQuery. The first covers 3.0 too, and with it the two properties.
  const covers = (major: number): boolean =>
    major === 1 ? since !== '4.0' : since === `${major}.0` && !/context|selector/.test(written);
  return migrateVersionsOf(view).some(covers) || isPatchedIn(view, written);
}

/** What an expression surely is, as the keys of `REMOVED` write it. */
export function receiverOf(code: Code, node: Node): '' | '$' | 'jqXHR' | undefined {
  if (isJQuery(code, node)) return '$';
  return isSelection(code, node) ? '' : isRequest(code, node) ? 'jqXHR' : undefined;
}

function isRequest(code: Code, expression: Node, depth = 0): boolean {
  const call = unwrap(code.script.follow(expression));
  if (call.type !== 'CallExpression' || call.callee.type !== 'MemberExpression' || depth > 20) return false;
  const { object } = call.callee;
  const method = keyOf(call.callee) ?? '';
  if (/^(?:done|fail|always|success|error|complete)$/.test(method)) return isRequest(code, object, depth + 1);
  if (isJQuery(code, object)) return /^(?:ajax|get|post|getJSON|getScript)$/.test(method);
  // Each method of mage/storage returns what `$.ajax` does.
  const owner = code.script.variableOf(object)?.defs[0]?.node;
  const amd = [...code.defines, ...code.requires].find(({ factory }) => factory && factory === owner);
  return Boolean(
    amd?.dependencies.some(({ id, parameter }) => id === 'mage/storage' && parameter === lastName(object)),
  );
}
