import { existsSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { ConfigError } from '../config/error.ts';

/** Loads "./file.js#name", or the default export, from an ES or CommonJS module. `key` is for messages. */
export async function loadFunction<Loaded>(reference: string, root: string, key: string): Promise<Loaded> {
  const [file = '', name = 'default'] = reference.split('#');
  const absolute = path.resolve(root, file);
  if (!existsSync(absolute)) throw new ConfigError(`${key} names ${absolute}, which does not exist.`);

  let module: Record<string, unknown> & { default?: Record<string, unknown> };
  try {
    module = await import(/* @vite-ignore */ pathToFileURL(absolute).href);
  } catch (error) {
    throw new ConfigError(`${key} names ${absolute}, which failed to load: ${String(error)}`);
  }
  // Node cannot always tell a CommonJS module's names.
  const found = module[name] ?? module.default?.[name];
  if (typeof found !== 'function')
    throw new ConfigError(`${key}: ${absolute} exports no function "${name}".`);
  return found as Loaded;
}
