import { basename } from 'node:path/posix';
import { remember } from '../../../shared/collections.ts';
import { listOf } from '../../../shared/wording.ts';
import { readAmd } from '../../../store/amd.ts';
import { isStock, isVendored } from '../../../store/authorship.ts';
import { closureOf } from '../../../store/graph/links.ts';
import { localRequiresOf, mayHaveLocalRequire } from '../../../store/graph/local-requires.ts';
import { textOf } from '../../../store/graph/scripts.ts';
import { readMixin } from '../../../store/mixins/index.ts';
import { liveDeclarationsOf } from '../../../store/mixins/target-status.ts';
import { perView, type View } from '../../../store/model.ts';
import { startsIn } from '../../../store/views/starts.ts';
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
    const { path: target, plugin } = view.resolve(id, from);
    const mixins = plugin || id.includes('!') ? [] : (mixinsByTarget(view).get(target) ?? []);
    // A mixin that asks for its own target this way has found the one way round a cycle.
    if (mixins.some((mixin) => view.resolve(mixin).file === file)) continue;
    const haveRun = listed.has(target) || onEveryPage(view).has(target);
    const lost = lostOf(view, mixins, haveRun, isUsed);
    if (lost.length === 0) continue;
    yield {
      severity: lost.every((mixin) => isInPlace(view, mixin)) ? 'info' : 'warning',
      file,
      line,
      target,
      mixin: lost[0],
      message: `${isSync ? `require('${id}')` : `The module's own require(['${id}'])`} gets "${target}" without ${listOf(lost)}.`,
      fix: isSync
        ? "List it in define([...]) and take it as the factory's parameter."
        : 'Use the global require([...]), or list it in define([...]).',
    };
  }
}

function* inTemplate(view: View, file: string): Generator<Report> {
  const text = textOf(view, file);
  if (!/require(?:js)?\s*\(\s*\[/.test(text) || !mentionsTarget(view, text)) return;

  for (const { id, line, isUsed = false } of startsIn(view, file).filter(({ isEarly }) => isEarly)) {
    const { path: target, plugin } = view.resolve(id);
    const mixins = plugin || id.includes('!') ? [] : (mixinsByTarget(view).get(target) ?? []);
    const lost = lostOf(view, mixins, onEveryPage(view).has(target), isUsed);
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
      message: `This inline require can run before Magento's mixin loader is ready, and then gets "${target}" without ${listOf(lost)}.`,
      fix: "The race is in Magento's loader. Start the code with x-magento-init, which runs later.",
    };
  }
}

/** Once the mixins have run, only an export that one of them replaced can still be missed. */
function lostOf(view: View, mixins: string[], haveRun: boolean, isUsed: boolean): string[] {
  return haveRun ? mixins.filter((mixin) => isUsed && !isInPlace(view, mixin)) : mixins;
}

/** A mixin that changes its target in place catches up as soon as anything else asks for the target. */
function isInPlace(view: View, mixin: string): boolean {
  const { helper, results } = readMixin(view, view.resolve(mixin).file!);
  return helper ? helper === 'objectMixin' : results.every(({ kind }) => kind === 'target');
}

/** Whether a customisation has any part in it. */
function isCustom(view: View, file: string, mixin: string): boolean {
  return !isStock(view.store, file) || !isStock(view.store, view.resolve(mixin).file!);
}

const mixinsByTarget = perView((view) => {
  const mixins = new Map<string, string[]>();
  for (const { id, target } of liveDeclarationsOf(view)) {
    if (view.resolve(id).file) remember(mixins, target, () => []).push(id);
  }
  return mixins;
});

/** What the scripts in `deps` depend on. Those requests go through the loader. */
const onEveryPage = perView((view) => {
  const chains = closureOf(
    view,
    (view.config.deps ?? []).map((id) => view.resolve(id)),
  );
  return new Set([...chains].filter(([, chain]) => chain.at(-1)?.via === 'define').map(([path]) => path));
});

/** The last parts of the names that a target goes by. */
const targetNames = perView((view) => {
  const { map = {}, paths = {} } = view.config;
  const aliases = [...Object.values(map), paths].flatMap((table) => Object.keys(table ?? {}));
  const names = [
    ...mixinsByTarget(view).keys(),
    ...aliases.filter((id) => mixinsByTarget(view).has(view.resolve(id).path)),
  ];
  return new Set(names.map((name) => basename(name)));
});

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

function mentionsTarget(view: View, text: string): boolean {
  return namesIn(text).some((name) => targetNames(view).has(basename(name)));
}

function namesIn(text: string): string[] {
  return text.match(/(?<=['"`])[\w./-]+(?=['"`])/g) ?? [];
}
