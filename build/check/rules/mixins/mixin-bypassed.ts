import { basename } from 'node:path/posix';
import { listOf } from '../../../shared/wording.ts';
import {
  bypassOf,
  earlyRequiresIn,
  hasLoaderModule,
  isInPlace,
  mentionsTarget,
  mixinsByTarget,
  namesIn,
  targetNames,
  type Bypass,
} from '../../../store/across/mixins/index.ts';
import { isStock, textOf } from '../../../store/files/index.ts';
import type { View } from '../../../store/model.ts';
import { localRequiresOf, mayHaveLocalRequire } from '../../../store/one-file/ids/index.ts';
import { isVendored, readAmd } from '../../../store/one-file/scripts/index.ts';
import type { Report, Rule } from '../../rule.ts';

const LIBRARY_SIZE = 50_000;

export default {
  code: 'mixin-bypassed',
  summary: 'Code gets a module by a route that leaves out its mixins.',
  checkScript: inScript,
  checkTemplate: inTemplate,
} satisfies Rule;

function* inScript(view: View, from: string, file: string): Generator<Report> {
  const text = textOf(view, file);
  if (
    !text.includes('require') ||
    isVendored(view, file) ||
    !mayHaveLocalRequire(text) ||
    !namesTarget(view, from, text)
  )
    return;
  const amd = readAmd(view.store, file);
  const listed = new Set(amd.define?.dependencies.map(({ id }) => view.resolve(id, from).path));

  for (const { id, line, isSync, isUsed } of localRequiresOf(amd)) {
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
      line,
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
    const { target, lost, line, isUsed } = withFiles(view, request);
    // Where Magento's own mixins catch up by themselves, there is nothing for the store to mend.
    const isHarmless = (mixin: string): boolean =>
      isStock(view.store, view.resolve(mixin).file!) && isInPlace(view, mixin);
    if (lost.every(isHarmless)) continue;
    yield {
      severity:
        isUsed && lost.some((mixin) => !isInPlace(view, mixin) && isCustom(view, file, mixin))
          ? 'warning'
          : 'info',
      file,
      line,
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

/** Whether a script is worth parsing. A library has every common word in it, so there it takes a whole call. */
function namesTarget(view: View, from: string, text: string): boolean {
  if (text.length < LIBRARY_SIZE) return mentionsTarget(view, text);
  return [...text.matchAll(/\((?<!define\s*\()\s*(?:\[[\s\w'",./-]*\]|['"][\w./-]+['"]\s*\))/g)]
    .flatMap(([call]) => namesIn(call))
    .some(
      (name) =>
        targetNames(view).has(basename(name)) && mixinsByTarget(view).has(view.resolve(name, from).path),
    );
}
