import { listOf } from '../../../shared/wording.ts';
import {
  bypassOf,
  earlyRequiresIn,
  hasLoaderModule,
  isInPlace,
  mixinsByTarget,
  type Bypass,
} from '../../../store/across/mixins/index.ts';
import { isStock } from '../../../store/files/index.ts';
import type { View } from '../../../store/model.ts';
import { idsIn, listedIn, mayDefine } from '../../../store/one-file/ids/index.ts';
import type { Report, Rule } from '../../rule.ts';

export default {
  code: 'mixin-bypassed',
  summary: 'Code gets a module by a route that leaves out its mixins.',
  checkScript: inScript,
  checkTemplate: inTemplate,
} satisfies Rule;

function* inScript(view: View, from: string, file: string): Generator<Report> {
  const requests = mayDefine(view, file) ? idsIn(view, file).filter(({ local }) => local) : [];
  if (!requests.length) return;
  const listed = new Set(listedIn(view, file).map(({ id }) => view.resolve(id, from).path));

  for (const use of requests) {
    const { id, local, isUsed = false } = use;
    const isSync = local === 'sync';
    const { target, lost } = withFiles(view, bypassOf(view, id, isUsed, from, listed));
    // A mixin that asks for its own target this way has found the one way round a cycle.
    if (
      mixinsByTarget(view)
        .get(target)
        ?.some((mixin) => view.resolve(mixin).file === file)
    )
      continue;
    if (lost.length === 0) continue;
    yield {
      severity: lost.every((mixin) => isInPlace(view, mixin)) ? 'info' : 'warning',
      file,
      span: use,
      subject: [use.id],
      target,
      mixin: lost[0],
      affects: lost,
      message: `${isSync ? `require('${id}')` : `The module's own require(['${id}'])`} gets "${target}" without ${listOf(lost)}.`,
      fix: isSync
        ? "List it in define([...]) and take it as the factory's parameter."
        : 'Use the global require([...]), or list it in define([...]).',
    };
  }
}

function* inTemplate(view: View, file: string): Generator<Report> {
  if (hasLoaderModule(view)) return;

  for (const request of earlyRequiresIn(view, file)) {
    const { target, lost, use } = withFiles(view, request);
    // Where Magento's own mixins catch up by themselves, there is nothing for the store to mend.
    const isHarmless = (mixin: string): boolean =>
      isStock(view.store, view.resolve(mixin).file!) && isInPlace(view, mixin);
    if (lost.every(isHarmless)) continue;
    yield {
      severity:
        use.isUsed && lost.some((mixin) => !isInPlace(view, mixin) && isCustom(view, file, mixin))
          ? 'warning'
          : 'info',
      file,
      span: use,
      subject: [use.id],
      target,
      mixin: lost[0],
      affects: lost,
      message: `This inline require can run before Magento's mixin loader is ready, and then gets "${target}" without ${listOf(lost)}.`,
      fix: 'Run "magemix install loader", or start the code with x-magento-init, which runs later.',
    };
  }
}

/** Another rule speaks about a mixin that has no file. */
function withFiles<Request extends Bypass>(view: View, request: Request): Request {
  return { ...request, lost: request.lost.filter((mixin) => view.resolve(mixin).file) };
}

/** Whether a customisation has any part in it. */
function isCustom(view: View, file: string, mixin: string): boolean {
  return !isStock(view.store, file) || !isStock(view.store, view.resolve(mixin).file!);
}
