import path from 'node:path';
import type { PageArea } from '../shared/areas.ts';
import { UsageError } from '../shared/errors.ts';
import { suggest } from '../shared/nearest.ts';
import type { StoreFault, Theme } from './model.ts';

const DEFAULTS: Record<PageArea, string> = { frontend: 'Magento/luma', adminhtml: 'Magento/backend' };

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
