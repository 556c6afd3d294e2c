import { layoutFilesOf, readLayout } from '../../configuration/layout/index.ts';
import { textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { closureOf, customFilesOf, hasText, isReached, mixinLinksOf } from '../graph/index.ts';

const VERSION = /jQuery (?:JavaScript Library )?v(\d+\.\d+\.\d+)/;
const MIGRATE = /jQuery Migrate (?:- )?v(\d+)|\.migrateVersion\s*=\s*['"](\d+)/;
const MIGRATE_ADDRESS = /\/\/[\w./-]{1,200}jquery-migrate[-/@](\d+)/;

/** That of the file which `jquery` leads to, or that its address names. */
export const jQueryVersionOf: (view: View) => string | undefined = perView((view) => {
  const { file, path } = view.resolve('jquery');
  return (file ? VERSION.exec(textOf(view, file)) : /jquery[-/@](\d+\.\d+\.\d+)/.exec(path))?.[1];
});

/** The versions of the copies of jQuery that modules and themes load, and that may take over the global `jQuery`. */
export const otherJQueriesOf: (view: View) => string[] = perView((view) =>
  patchersOf(view, VERSION)
    .filter((file) => file !== view.resolve('jquery').file)
    .map((file) => VERSION.exec(textOf(view, file))![1]!),
);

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
  const addresses = [
    ...[...(view.config.deps ?? []), ...Object.keys(view.config.paths ?? {})]
      .map((id) => view.resolve(id))
      .flatMap(({ isExternal, path }) => (isExternal ? path : [])),
    ...[...patchersOf(view, MIGRATE_ADDRESS), ...customFilesOf(view).layouts.map(({ file }) => file)].flatMap(
      (file) => (hasText(view, file, MIGRATE_ADDRESS) ? textOf(view, file) : []),
    ),
  ];
  const remote = addresses.map((text) => MIGRATE_ADDRESS.exec(text));
  const local = patchersOf(view, MIGRATE).map((file) => MIGRATE.exec(textOf(view, file)));
  return [...remote, ...local].flatMap((found) => (found ? Number(found[1] ?? found[2]) : []));
});

/** How a patch may write each receiver. */
const RECEIVERS: Record<string, string> = {
  '': String.raw`(?:\.fn|(?:\$|jQuery)\.prototype)`,
  $: String.raw`(?:\$|jQuery)`,
  jqXHR: '[xX][hH][rR]',
};

/** Whether a script that pages may load gives jQuery a member, written as `.size`, `$.trim` or `jqXHR.error`. */
export const isPatchedIn: (view: View, written: string) => boolean = perView((view, written) => {
  const [receiver, name] = written.split('.') as [string, string];
  // The name comes first, since a pattern with a fixed start is much quicker to search for.
  const member = String.raw`(?<=${RECEIVERS[receiver]}(?:\.|\[['"])${name})(?:['"]\])?\s*=(?!=)`;
  const extended = String.raw`|(?<=\.fn\.extend\(\s*\{\s*['"]?${name})\b`;
  const pattern = `${name}(?:${member}${receiver ? '' : extended})`;
  return patchersOf(view, new RegExp(pattern)).some((file) => {
    const text = textOf(view, file);
    // Any copy of jQuery 3 sets `fn.load` once itself, for fetching HTML.
    const own = written === '.load' && isAtLeast(VERSION.exec(text)?.[1], '3.0') ? 1 : 0;
    return !MIGRATE.test(text) && text.match(new RegExp(pattern, 'g'))!.length > own;
  });
});

/** Whether jQuery turns `<span/>` into `<span></span>` before the browser parses it, as it did until 3.5. */
export const expandsSelfClosed: (view: View) => boolean = perView(
  (view) =>
    !isAtLeast(jQueryVersionOf(view), '3.5') ||
    isPatchedIn(view, '$.htmlPrefilter') ||
    patchersOf(
      view,
      /\.UNSAFE_restoreLegacyHtmlPrefilter\s*\(\s*\)|\.migrateEnablePatches\(\s*['"]self-closed/,
    ).length > 0,
);

/** Magento's own files count only if every page loads them, since it ships more than it uses. */
function patchersOf(view: View, pattern: RegExp): string[] {
  const matches = (file: string): boolean => hasText(view, file, pattern);
  const custom = customFilesOf(view).code.filter((file) => matches(file) && isReached(view, file));
  return [...loadedWithJQuery(view).filter(matches), ...custom];
}

const loadedWithJQuery = perView((view) => {
  const inHead = layoutFilesOf(view)
    .filter(({ handle }) => handle?.startsWith('default'))
    .flatMap((layout) => readLayout(view, layout).starts)
    .flatMap(({ kind, id }) => (kind === 'head' && view.findFile(id)) || []);
  const mixins = mixinLinksOf(view, view.resolve('jquery').mixins).map(({ to }) => to);
  const starts = [...['jquery', ...(view.config.deps ?? [])].map((id) => view.resolve(id)), ...mixins];
  const below = [...closureOf(view, starts).values()].flatMap((chain) => chain.at(-1)?.to ?? []);
  return [...inHead, ...[...starts, ...below].flatMap(({ file }) => file ?? [])];
});
