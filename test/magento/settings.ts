import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

type Values = Record<string, string>;

export const magento = (...args: string[]): string =>
  execFileSync(process.env.MAGENTO_CLI!, args, { encoding: 'utf8' });

/** Runs PHP in the store of MAGENTO_CLI with `$objects` and `$database` at hand, and then cleans its caches. */
export function runPhp(code: string): string {
  const start = `require $argv[1];
    $objects = Magento\\Framework\\App\\Bootstrap::create(BP, [])->getObjectManager();
    $resource = $objects->get('Magento\\Framework\\App\\ResourceConnection');
    $database = $resource->getConnection();
    $config = $resource->getTableName('core_config_data');`;
  const end = `$objects->get('Magento\\Framework\\App\\Cache\\Manager')->clean(['config', 'block_html', 'full_page']);`;
  const bootstrap = join(process.env.MAGENTO_CLI!, '../../app/bootstrap.php');
  return execFileSync('php', ['-r', start + code + end, bootstrap], { encoding: 'utf8' });
}

/** Replaces all of the module's settings, unchecked. A name such as `1:home/title` is for that store view. */
export function replaceSettings(values: Record<string, string | null> = {}, then = ''): void {
  const rows = Object.entries(values).map(([name, value]) => {
    const [field, store] = name.split(':').toReversed();
    return {
      scope: store ? 'stores' : 'default',
      scope_id: store ?? 0,
      path: `magemix_recommendations/${field}`,
      value,
    };
  });
  runPhp(`$database->delete($config, "path LIKE 'magemix_recommendations/%'");
    foreach (json_decode(base64_decode('${btoa(JSON.stringify(rows))}'), true) as $row) $database->insert($config, $row);
    ${then}`);
}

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
