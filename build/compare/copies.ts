import { remember } from '../shared/collections.ts';
import { classMethodsIn } from '../store/across/classes/index.ts';
import { customFilesOf, dependenciesOf } from '../store/across/graph/index.ts';
import { appliedTo, isWholeReplacement } from '../store/across/mixins/index.ts';
import { templateFilesOf } from '../store/configuration/fallback/index.ts';
import { mapHistoriesOf, pathHistoriesOf } from '../store/configuration/loader/index.ts';
import { isStock, textOf } from '../store/files/index.ts';
import type { View } from '../store/model.ts';
import { conflictMarkersIn } from '../store/one-file/markup/index.ts';
import { mergeTexts } from './merge-texts.ts';
import { changesUnderHeir } from './methods.ts';
import type { Change, Copy, Excerpt, Views } from './model.ts';
import { adviceOn, planOf } from './plan.ts';
import { labelOf, syntaxOfFile } from './syntax.ts';
import { customTemplatesOf, inLayouts } from './template-copies.ts';

const WITH_ENTRY = 'Remove it, and its entry in requirejs-config.js.';

/** What has changed in the originals of themes' and `map`'s copies. */
export function* changesUnderCopies(views: Views): Generator<Change> {
  const { now } = views;
  const seen = new Set<string>();
  for (const copy of [...inThemes(now), ...redirected(now), ...inMixins(now), ...inLayouts(views)]) {
    const { file } = copy;
    const [original] = copy.originalsIn(now);
    // An id and its alias may both lead to one copy.
    const key = `${file} ${original ?? copy.originalsIn(views.before)[0]}`;
    if (seen.has(key)) continue;
    seen.add(key);
    const isHeir =
      !copy.id && dependenciesOf(now, { id: now.idOf(file)!, file }).some(({ to }) => to.file === original);
    if (!isHeir) yield* changeUnder(views, copy);
    else for (const method of classMethodsIn(now, file)) yield* changesUnderHeir(views, method);
  }
}

function inThemes(view: View): Copy[] {
  const { code, markup } = customFilesOf(view);
  const served = [...code, ...markup].flatMap((file) => {
    if (view.store.ownerOf(file)?.kind !== 'theme' || file.endsWith('.phtml')) return [];
    const path = staticPathOf(view.idOf(file)!);
    return copiesAmong(view, (other) => other.findFiles(path));
  });
  const templates = [...customTemplatesOf(view).keys()].flatMap((id) =>
    copiesAmong(view, (other) => templateFilesOf(other, id)).map((copy) => ({ ...copy, id })),
  );
  return [...served, ...templates];
}

/** Among the files of one name. Also a parent theme's copy that a child hides in turn. */
function copiesAmong(view: View, filesIn: (view: View) => string[]): Copy[] {
  const files = filesIn(view);
  return files.flatMap((file, index): Copy | [] => {
    if (isStock(view.store, file) || view.store.ownerOf(file)?.kind !== 'theme') return [];
    const above = files.slice(0, index + 1);
    const originalsIn = (other: View): string[] => filesIn(other).filter((each) => !above.includes(each));
    return { file, what: "a theme's copy", removal: 'Remove it.', originalsIn };
  });
}

/** By `map` or `paths`, in the place of a file of that id, or of what another module's entry for the id gave. */
function redirected(view: View): Copy[] {
  const historiesOf = (
    other: View,
  ): Map<string, { source: View['configFiles'][number]; from: string; to: string }[]> =>
    new Map([...mapHistoriesOf(other), ...pathHistoriesOf(other)]);
  return [...historiesOf(view)].flatMap(([key, history]): Copy | [] => {
    const { source, from, to } = history.at(-1)!;
    const [file] = filesFor(view, to);
    if (!file || isStock(view.store, file)) return [];
    const originalsIn = (other: View): string[] => {
      const all = historiesOf(other);
      const entry = [key, `* ${from}`, from]
        .flatMap((each) => all.get(each)?.toReversed() ?? [])
        .find((each) => each.source.owner?.name !== source.owner?.name && each.to !== to);
      const own = filesFor(other, from);
      return (own.length || !entry ? own : filesFor(other, entry.to)).filter((each) => each !== file);
    };
    return { file, what: `a ${key === from ? 'paths' : 'map'} copy`, removal: WITH_ENTRY, originalsIn };
  });
}

/** A mixin that ignores its target and returns a value of its own is a copy in all but name. */
function inMixins(view: View): Copy[] {
  return [...view.targets.keys()].flatMap((target) =>
    appliedTo(view, target).flatMap(({ facts }): Copy | [] => {
      if (!isWholeReplacement(facts) || isStock(view.store, facts.file)) return [];
      return {
        file: facts.file,
        what: 'a mixin that takes the place',
        removal: WITH_ENTRY,
        originalsIn: (other) => filesFor(other, target),
      };
    }),
  );
}

/** A template's entry may leave out the extension. */
function filesFor(view: View, id: string): string[] {
  const files = view.findFiles(staticPathOf(id.replace(/^text!/, '')));
  return files.length ? files : view.findFiles(`${id}.html`);
}

function staticPathOf(id: string): string {
  return id.endsWith('.html') ? id : `${id}.js`;
}

function* changeUnder({ before, now }: Views, copy: Copy): Generator<Change> {
  const { file, what, removal, originalsIn } = copy;
  const read = (view: View, name: string): Excerpt => ({ file: name, line: 1, text: textOf(view, name) });
  const own = read(now, file);
  // The checker reports a merge that is not finished, and nothing more is merged into it.
  if (conflictMarkersIn(own.text).length) return;
  const syntaxes = new Map<string, string>();
  const syntax = (text: string): string => remember(syntaxes, text, () => syntaxOfFile(file, text));
  const [old, present] = [before, now].map((view) => originalsIn(view).map((each) => read(view, each))) as [
    Excerpt[],
    Excerpt[],
  ];
  // Under an unchanged copy of a parent theme, Magento's own file may have changed.
  const depth = Array.from({ length: Math.max(old.length, present.length) }).findIndex((_, index) => {
    const [a, b] = [old[index]?.text, present[index]?.text];
    const isHidden = old.slice(0, index).some((each) => isStock(before.store, each.file));
    return !isHidden && a !== b && (a === undefined || b === undefined || syntax(a) !== syntax(b));
  });
  const isEdited = before.store.has(file) && textOf(before, file) !== own.text;
  if (depth < 0 && !isEdited) return;

  const [was, is] = [old[depth], present[depth]];
  const place = { file, own };
  const id = copy.id ?? now.idOf((is ?? was ?? present[0])?.file ?? file) ?? before.idOf(was!.file)!;
  const opening = `This is ${what} of "${id}".`;
  if (present[0] && syntax(present[0].text) === syntax(own.text)) {
    const message = `${opening} It is now the same as its original, so it can go.`;
    yield {
      ...place,
      code: 'copy-redundant',
      severity: 'info',
      subject: [id],
      message,
      fix: removal,
      originals: { before: old[0], now: present[0] },
    };
    return;
  }
  // An original in the copy's own module or theme is updated along with it.
  if (depth < 0 || now.store.ownerOf((is ?? was)!.file) === now.store.ownerOf(file)) return;

  const merged = was && is && mergeTexts(file, own.text, was.text, is.text);
  if (merged && 'text' in merged && syntax(merged.text) === syntax(own.text)) return;
  const plan = was && is && planOf(now, file, { base: was.text, own: own.text, upstream: is.text }, merged);
  const [fact, fix] = !is
    ? [
        'The original is gone, so pages may no longer ask for this.',
        'Move the changes to what has taken its place, or remove it.',
      ]
    : !was
      ? [
          'That file is new, and this one of the same name hides it.',
          'Rename this file, or base it on the new one.',
        ]
      : [
          'The original has changed, and the store misses that change.',
          syntax(was.text) === syntax(own.text)
            ? `It has no changes of its own. ${plan!.isInVendor ? adviceOn(plan!) : removal}`
            : adviceOn(plan!),
        ];
  const label = labelOf(...[was, is].map((each) => syntax(each?.text ?? '')));
  const line = merged && 'lines' in merged ? merged.lines[0]! : (merged?.line ?? 1);
  yield {
    ...place,
    line,
    code: 'copy-outdated',
    severity: 'warning',
    subject: [id, label],
    message: `${opening} ${fact} Change "${label}".`,
    fix,
    originals: { before: was, now: is },
    ...(plan && { plan }),
  };
}
