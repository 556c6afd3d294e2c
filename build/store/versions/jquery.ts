import { customFilesOf } from '../authorship.ts';
import { closureOf, mixinLinksOf } from '../graph/links.ts';
import { isReached } from '../graph/reach.ts';
import { textOf } from '../graph/scripts.ts';
import { perView, type View } from '../model.ts';
import { layoutFilesOf, readLayout } from '../views/layouts.ts';

const VERSION = /jQuery (?:JavaScript Library )?v(\d+\.\d+\.\d+)/;
const MIGRATE = /jQuery Migrate (?:- )?v(\d+)|\.migrateVersion\s*=\s*['"](\d+)/;

/** These are still there, for their other use. */
export const OVERLOADED: RegExp = /^\.(?:load|toggle)$/;

/** That of the file which `jquery` leads to, or that its address names. */
export const jQueryVersionOf: (view: View) => string | undefined = perView((view) => {
  const { file, path } = view.resolve('jquery');
  return (file ? VERSION.exec(textOf(view, file)) : /jquery[-/@](\d+\.\d+\.\d+)/.exec(path))?.[1];
});

export function isAtLeast(version: string | undefined, least: string): boolean {
  const [had, wanted] = [version ?? '', least].map((each) => each.split('.').map(Number)) as [
    number[],
    number[],
  ];
  const index = wanted.findIndex((part, at) => part !== (had[at] ?? 0));
  return version !== undefined && (index < 0 || (had[index] ?? 0) > wanted[index]!);
}

/** The major versions of the jQuery Migrate plugins that pages may load. */
export const migrateVersionsOf: (view: View) => number[] = perView((view) => {
  const remote = (view.config.deps ?? []).map((id) => /jquery-migrate[-/@](\d+)/.exec(view.resolve(id).path));
  const local = patchersOf(view, MIGRATE).map((file) => MIGRATE.exec(textOf(view, file)));
  return [...remote, ...local].flatMap((found) => (found ? Number(found[1] ?? found[2]) : []));
});

/** How a patch may write each receiver, whatever it calls jQuery. */
const RECEIVERS: Record<string, string> = {
  '': String.raw`\.(?:fn|prototype)`,
  $: String.raw`(?:\$\w*|\bj[qQ]\w*)`,
  jqXHR: '[xX][hH][rR]',
};

/**
 * Whether a script that pages may load gives jQuery a member, written as `.size`, `$.trim` or `jqXHR.error`.
 * A copy of jQuery that is at least `since` does not count: it has `load` and `toggle`, for their other use.
 */
export function isPatchedIn(view: View, written: string, since: string): boolean {
  return definersOf(view, written).some((file) => {
    const text = textOf(view, file);
    const isCore = OVERLOADED.test(written) && isAtLeast(VERSION.exec(text)?.[1], since);
    return !MIGRATE.test(text) && (!isCore || text.match(definitionOf(written, 'g'))!.length > 1);
  });
}

const definersOf = perView((view, written) => patchersOf(view, definitionOf(written)));

function definitionOf(written: string, flags?: string): RegExp {
  const [receiver, name] = written.split('.') as [string, string];
  // The name comes first, since a pattern with a fixed start is much quicker to search for.
  const member = String.raw`(?<=${RECEIVERS[receiver]}(?:\.|\[['"])${name})(?:['"]\])?\s*=(?!=)`;
  const extended = String.raw`(?<=\.fn\.extend\(\s*\{\s*['"]?${name})\b`;
  return new RegExp(`${name}(?:${member}${receiver ? '' : `|${extended}`})`, flags);
}

/** Whether jQuery turns `<span/>` into `<span></span>` before the browser parses it, as it did until 3.5. */
export const expandsSelfClosed: (view: View) => boolean = perView(
  (view) =>
    !isAtLeast(jQueryVersionOf(view), '3.5') ||
    isPatchedIn(view, '$.htmlPrefilter', '3.5') ||
    patchersOf(
      view,
      /\.UNSAFE_restoreLegacyHtmlPrefilter\s*\(\s*\)|\.migrateEnablePatches\(\s*['"]self-closed/,
    ).length > 0,
);

/** Magento's own files count only if every page loads them, since it ships more than it uses. */
function patchersOf(view: View, pattern: RegExp): string[] {
  const matches = (file: string): boolean => pattern.test(textOf(view, file));
  const custom = customFilesOf(view).code.filter((file) => matches(file) && isReached(view, file));
  return [...loadedWithJQuery(view).filter(matches), ...custom];
}

const loadedWithJQuery = perView((view) => {
  const inHead = layoutFilesOf(view)
    .filter(({ handle }) => handle?.startsWith('default'))
    .flatMap((layout) => readLayout(view, layout).starts)
    .flatMap(({ how, id }) => (how === 'head' && view.findFile(id)) || []);
  const mixins = mixinLinksOf(view, view.resolve('jquery').mixins).map(({ to }) => to);
  const starts = [...['jquery', ...(view.config.deps ?? [])].map((id) => view.resolve(id)), ...mixins];
  const below = [...closureOf(view, starts).values()].flatMap((chain) => chain.at(-1)?.to ?? []);
  return [...inHead, ...[...starts, ...below].flatMap(({ file }) => file ?? [])];
});
