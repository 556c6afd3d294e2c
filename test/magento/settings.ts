import { execFileSync } from 'node:child_process';

type Values = Record<string, string>;

export const magento = (...args: string[]): string =>
  execFileSync(process.env.MAGENTO_CLI!, args, { encoding: 'utf8' });

/** Changes the store's configuration through MAGENTO_CLI. `defaults` is what a store without a value does. */
export function storeSettings(defaults: Values): { set(values: Values): void; restore(): void } {
  const saved: Values = {};
  const current: Values = {};
  let listing: string | undefined;

  function set(values: Values): void {
    const changes = Object.entries(values).filter(([path, value]) => current[path] !== value);
    for (const [path, value] of changes) {
      listing ??= magento('config:show');
      saved[path] ??= listing.match(`(?:^|\n)${path} - (.*)`)?.[1] ?? defaults[path]!;
      magento('config:set', path, value);
      current[path] = value;
    }
    if (changes.length) magento('cache:clean', 'config', 'block_html', 'full_page');
  }

  return { set, restore: () => set(saved) };
}
