import { isFunction, plainText, type Node, type NodeOf } from '../../js/walk.ts';
import { isJQuery, type Code } from '../../store/one-file/scripts/index.ts';
import type { Replacement } from '../rule.ts';
import { hasComment } from './lists.ts';
import { gapAt, insert, quoteLike, replace } from './text.ts';

const RENAMED: Record<string, string> = {
  '.andSelf': 'addBack',
  'jqXHR.success': 'done',
  'jqXHR.error': 'fail',
};
/** `$.trim` is not here, as it also takes null. */
const NATIVE: Record<string, string> = {
  '$.isArray': 'Array.isArray',
  '$.now': 'Date.now',
  '$.parseJSON': 'JSON.parse',
};

/** Writes the exact successor of a call that jQuery has removed, if it has one. `written` is a key of `REMOVED`. */
export function useSuccessor(
  code: Code,
  member: NodeOf<'MemberExpression'>,
  written: string,
): Replacement[] | undefined {
  const { script } = code;
  const { property } = member;
  const call = script.parentOf(member)!;
  if (call.type !== 'CallExpression' || call.callee !== member || member.computed) return undefined;
  const [first] = call.arguments;
  if (RENAMED[written]) return [replace(property, RENAMED[written])];
  if (NATIVE[written]) return [replace(member, NATIVE[written])];

  switch (written) {
    case '.size':
      return first ? undefined : [replace({ start: property.start, end: call.end }, 'length')];
    case 'jqXHR.complete': {
      // After a success, `always` passes other arguments.
      const takesNothing = (given: Node): boolean => {
        const fn = script.follow(given);
        return (
          isFunction(fn) && !fn.params.length && !/\barguments\b/.test(script.code.slice(fn.start, fn.end))
        );
      };
      return call.arguments.every(takesNothing) ? [replace(property, 'always')] : undefined;
    }
    case '.load':
    case '.unload':
    case '.error': {
      if (!first || call.arguments.length > 1) return undefined;
      const event = quoteLike(script.code, first.start, written.slice(1));
      return [replace(property, 'on'), insert(first.start, `${event},${gapAt(script.code, first.start)}`)];
    }
    case '.live':
      return delegate(code, member, call);
    default:
      return undefined;
  }
}

/** `$('a').live('click', handler)` is `$(document).on('click', 'a', handler)`, but for what it returns. */
function delegate(
  code: Code,
  { object, property }: NodeOf<'MemberExpression'>,
  call: NodeOf<'CallExpression'>,
): Replacement[] | undefined {
  const { script } = code;
  if (object.type !== 'CallExpression' || !isJQuery(code, object.callee) || hasComment(script, object))
    return undefined;
  const [selector, context] = object.arguments;
  const isAlone = script.parentOf(call)!.type === 'ExpressionStatement';
  if (
    !selector ||
    !/^[^<]/.test(plainText(selector) ?? '') ||
    context ||
    !isAlone ||
    call.arguments.length !== 2
  )
    return undefined;
  const { start } = call.arguments[1]!;
  return [
    replace(selector, 'document'),
    replace(property, 'on'),
    insert(start, `${script.code.slice(selector.start, selector.end)},${gapAt(script.code, start)}`),
  ];
}
