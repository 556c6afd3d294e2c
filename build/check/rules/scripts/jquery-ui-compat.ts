import { liveDeclarationsOf, loadsOf } from '../../../store/across/graph/index.ts';
import type { Declaration } from '../../../store/configuration/loader/index.ts';
import type { View } from '../../../store/model.ts';
import { listedIn } from '../../../store/one-file/ids/index.ts';
import type { Rule } from '../../rule.ts';

const WHOLE = 'jquery/ui';
const COMPAT = 'jquery/compat';

export default {
  code: 'jquery-ui-compat',
  summary: 'A script depends on jquery/ui, which loads every jQuery UI widget.',
  *checkScript(view, id, file) {
    if (view.area !== 'frontend') return;
    // The admin loads jQuery UI as one file, and a store may have pointed the id at a build of its own.
    const whole = view.resolve(WHOLE);
    if (whole.path !== COMPAT && (whole.path !== WHOLE || whole.file)) return;
    const dependency = listedIn(view, file).find((each) => each.id === WHOLE);
    if (!dependency || view.resolve(WHOLE, id).path !== whole.path) return;

    const carrier = carrierOf(view, id);
    // Much of lib/web is for the admin alone.
    if (!carrier && !view.store.ownerOf(file)) return;
    const reach = carrier ? ` on every page that uses "${carrier.target}"` : '';
    yield {
      severity: carrier ? 'warning' : 'info',
      file,
      span: dependency,
      subject: [WHOLE],
      target: carrier?.target,
      mixin: carrier?.id,
      message: `${id} depends on "${WHOLE}", which loads the compatibility bundle of all jQuery UI's files${reach}.`,
      fix: 'Depend on the parts that it uses, such as "jquery-ui-modules/widget".',
    };
  },
} satisfies Rule;

/** A mixin that brings the script to pages that would have done without it. */
function carrierOf(view: View, script: string): Declaration | undefined {
  return liveDeclarationsOf(view).find(
    ({ id, target }) => loadsOf(view, id).has(script) && !loadsOf(view, target).has(script),
  );
}
