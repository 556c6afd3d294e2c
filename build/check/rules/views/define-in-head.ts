import { isFunction } from '../../../js/walk.ts';
import { plainLoadsOf } from '../../../store/across/order/index.ts';
import { textOf } from '../../../store/files/index.ts';
import type { View } from '../../../store/model.ts';
import { readAmd, type Code } from '../../../store/one-file/scripts/index.ts';
import { weigh } from '../../impact.ts';
import type { Rule } from '../../rule.ts';

const EFFECT =
  'RequireJS then throws "Mismatched anonymous define", or takes it for another module, and other scripts do not start.';
/** A script may hide the loader from a library while that runs. */
const HIDES_LOADER = /\bdefine(?:\.amd)?\s*=(?!=)|\bdelete\s+(?:window\.)?define\b/;

export default {
  code: 'define-in-head',
  summary: 'A script tag loads a script with an anonymous define.',
  *checkView(view) {
    for (const { script, path, file, span } of plainLoadsOf(view)) {
      const text = textOf(view, script);
      if (!/\bdefine\s*\(/.test(text) || HIDES_LOADER.test(text + textOf(view, file))) continue;
      if (isBeforeLoader(view, file) || !anonymousIn(readAmd(view.store, script))) continue;
      const message = `"${path}" has an anonymous define, and a script tag loads it. ${EFFECT}`;
      const fix = `Remove the tag, and load "${path.slice(0, -3)}" through RequireJS: with require([...]), x-magento-init or "deps".`;
      yield weigh(view, { severity: 'error', file, span, subject: [path], message, fix }, 'fails');
    }
  },
  *checkCode(view, code) {
    const define = code.id === undefined && anonymousIn(code);
    if (!define || HIDES_LOADER.test(textOf(view, code.file))) return;
    const message = `An inline script has an anonymous define. ${EFFECT}`;
    const fix = 'Write require([...], function () { ... }), or give the module a name.';
    const span = code.spanOf(define.call.callee);
    yield weigh(
      view,
      { severity: 'error', file: code.file, span, subject: ['define'], message, fix },
      'fails',
    );
  },
} satisfies Rule;

/** Whether a file's tags come where there is no RequireJS yet, so that a UMD wrapper makes a global instead. */
function isBeforeLoader(view: View, file: string): boolean {
  const text = textOf(view, file);
  if (file.endsWith('.phtml'))
    return file.endsWith('require_js.phtml') || (/<html\b/i.test(text) && !/require_?js/i.test(text));
  const order = view.store.modules.map(({ name }) => name);
  const own = order.indexOf(view.store.ownerOf(file)!.name);
  const loader = order.indexOf(view.area === 'frontend' ? 'Magento_Theme' : 'Magento_Backend');
  return /\bdefault(?:_head_blocks)?\.xml$/.test(file) && own >= 0 && own < loader;
}

/** A bundle's own function called `define` is not the loader's, and a name that is worked out is still a name. */
function anonymousIn({
  script,
  defines,
}: Pick<Code, 'script' | 'defines'>): Code['defines'][number] | undefined {
  return defines.find(({ call: { callee, arguments: values } }) => {
    if (script.variableOf(callee) || !values.length) return false;
    const first = script.follow(values[0]!);
    return values.length === 1 || first.type === 'ArrayExpression' || isFunction(first);
  });
}
