import path from 'node:path';
import type { PageArea } from '../shared/areas.ts';
import type { DiagnosticWith } from '../shared/diagnostic.ts';
import { UsageError } from '../shared/errors.ts';
import { suggest } from '../shared/nearest.ts';
import type { StoreFault, Theme, View } from './model.ts';

const DEFAULTS: Record<PageArea, string> = { frontend: 'Magento/luma', adminhtml: 'Magento/backend' };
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
    if (theme) return { theme, themeReason: 'as asked' };
    const names = themes.map((each) => each.name).toSorted();
    const known = names.length ? `The store has ${names.join(', ')}.` : 'The store has none.';
    throw new UsageError(
      [`There is no ${area} theme "${name}".`, suggest(name, names), known].filter(Boolean).join(' '),
    );
  }

  const parents = new Set(themes.map(({ parent }) => parent));
  const leaves = themes.filter((theme) => !theme.name.startsWith('Magento/') && !parents.has(theme.name));
  if (leaves.length === 1) return { theme: leaves[0], themeReason: 'the only custom leaf theme' };

  const theme = themes.find((each) => each.name === DEFAULTS[area]);
  const reason = theme ? "Magento's default" : 'the store has no default for this area';
  const choices = leaves.length ? `; --theme can choose ${leaves.map((leaf) => leaf.name).join(' or ')}` : '';
  return { theme, themeReason: reason + choices };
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
