import path from 'node:path';
import { PAGE_AREAS, type PageArea } from '../../shared/areas.ts';
import { compare } from '../../shared/collections.ts';
import type { DiagnosticWith } from '../../shared/diagnostic.ts';
import { UsageError } from '../../shared/errors.ts';
import { suggest } from '../../shared/nearest.ts';
import type { Store, StoreFault, Theme, View } from '../model.ts';

const DEFAULTS: Record<PageArea, string> = { frontend: 'Magento/luma', adminhtml: 'Magento/backend' };
const AS_ASKED = 'as asked';
const OTHER_LOADERS = [
  { name: 'Hyvä', pattern: /^Hyva\//i },
  { name: 'Breeze', pattern: /^Swissup\/(.*-)?breeze/i },
];

/** The database holds the theme in use, so without a name this takes the likeliest. */
export function chooseTheme(
  all: Theme[],
  area: PageArea,
  name: string | undefined,
): { theme: Theme | undefined; themeReason: string } {
  const themes = all.filter((theme) => theme.area === area);
  if (name !== undefined) {
    const theme = themes.find((each) => each.name === name || `${area}/${each.name}` === name);
    if (theme) return { theme, themeReason: AS_ASKED };
    const names = themes.map((each) => each.name).toSorted();
    const known = names.length ? `The store has ${names.join(', ')}.` : 'The store has none.';
    throw new UsageError(
      [`There is no ${area} theme "${name}".`, suggest(name, names), known].filter(Boolean).join(' '),
    );
  }

  const leaves = customLeaves(themes);
  if (leaves.length === 1) return { theme: leaves[0], themeReason: 'the only custom leaf theme' };

  const theme = themes.find((each) => each.name === DEFAULTS[area]);
  const reason = theme ? "Magento's default" : 'the store has no default for this area';
  const choices = leaves.length ? `; --theme can choose ${leaves.map((leaf) => leaf.name).join(' or ')}` : '';
  return { theme, themeReason: reason + choices };
}

/** The custom themes that a view could have been meant for, if it fell back to the default for want of a choice. */
export function themesPassedOver({ store, area, themeReason }: View): Theme[] {
  const leaves = customLeaves(store.themes.filter((theme) => theme.area === area));
  return themeReason === AS_ASKED || leaves.length < 2
    ? []
    : leaves.toSorted((a, b) => compare(a.name, b.name));
}

function customLeaves(themes: Theme[]): Theme[] {
  const parents = new Set(themes.map(({ parent }) => parent));
  return themes.filter((theme) => isCustom(theme) && !parents.has(theme.name));
}

function isCustom({ name }: Theme): boolean {
  return !name.startsWith('Magento/');
}

/** Both areas under each custom theme, parents too, or under Magento's default where an area has none. */
export function everyView(store: Store): View[] {
  return PAGE_AREAS.flatMap((area) => {
    const names = store.themes
      .filter((theme) => theme.area === area && isCustom(theme))
      .map(({ name }) => name);
    return (names.length ? names.toSorted() : [undefined]).map((theme) => store.view({ area, theme }));
  });
}

/** From the oldest ancestor down to `theme`. It stops at a parent that is missing or already in it. */
export function chainOf(themes: Theme[], theme: Theme | undefined): Theme[] {
  const chain: Theme[] = [];
  for (let next = theme; next && !chain.includes(next); next = parentOf(themes, next)) chain.unshift(next);
  return chain;
}

export function ancestryFaults(themes: Theme[]): StoreFault[] {
  return themes.flatMap((theme) => {
    const file = path.join(theme.folder, 'theme.xml');
    const parent = parentOf(themes, theme);
    if (theme.parent && !parent)
      return { file, message: `The parent theme ${theme.parent} is not in the store.` };
    return chainOf(themes, parent).includes(theme)
      ? { file, message: `${theme.name} is its own ancestor.` }
      : [];
  });
}

function parentOf(themes: Theme[], { area, parent }: Theme): Theme | undefined {
  return themes.find((theme) => theme.area === area && theme.name === parent);
}

/** Everything that we say of a view holds only for a theme whose pages load their scripts with RequireJS. */
export function loaderWarningsOf({
  theme,
  themeChain,
}: View): DiagnosticWith<'severity' | 'file' | 'line' | 'fix'>[] {
  const names = themeChain.flatMap(({ name, parent }) => [name, parent ?? '']);
  const base = OTHER_LOADERS.find(({ pattern }) => names.some((name) => pattern.test(name)));
  if (!theme || !base) return [];
  const message = `${theme.name} is a ${base.name} theme, which does not load these mixins as Luma does. What magemix reports holds only for pages that still use RequireJS.`;
  const fix =
    'If some pages fall back to a Luma theme, as a checkout often does, give that theme with --theme.';
  return [{ severity: 'warning', file: path.join(theme.folder, 'theme.xml'), line: 1, message, fix }];
}
