import { readFileSync } from 'node:fs';
import path from 'node:path';
import { createGateway, webAction } from '../../../gateway/index.ts';

const MANUAL = readFileSync(path.join(import.meta.dirname, '../../../docs/gateway/running.md'), 'utf8');
const SECTION = MANUAL.replaceAll('\r', '').split('# App Builder\n')[1];
const block = (language) => SECTION.split(`\`\`\`${language}\n`)[1].split('```')[0];

/** The action's entry in the manual's `app.config.yaml`. */
export function documentedManifest() {
  return parseMappings(block('yaml')).application.runtimeManifest.packages.magemix.actions.gateway;
}

/** The `main` of the manual's action, with its servers replaced by local ones. */
export function documentedAction({ upstream, ims }) {
  const local = (config, options) =>
    createGateway(
      {
        ...config,
        upstream: { url: upstream.url, timeoutMs: 30_000 },
        ims: { ...config.ims, tokenUrl: ims.url },
      },
      { ...options, log() {} },
    );
  const code = block('js')
    .replace(/^import (\{.*\}) from 'magemix\/gateway';/, 'const $1 = library;')
    .replace('export const main =', 'return');
  return new Function('library', code)({ createGateway: local, webAction });
}

/** As much YAML as the manual uses. It throws for the rest. */
function parseMappings(text) {
  const parents = [{}];
  for (const line of text.trimEnd().split('\n')) {
    const [, indent, key, value] = /^((?: {2})*)([\w-]+):(?: (\S+))?$/.exec(line) ?? [];
    const parent = key && parents[indent.length / 2];
    if (!parent) throw new Error(`This test cannot read the manual's YAML at: ${line}`);
    parents.length = indent.length / 2 + 1;
    if (value === undefined) parents.push((parent[key] = {}));
    else parent[key] = /^(?:true|false)$/.test(value) ? value === 'true' : value.replace(/^'(.*)'$/, '$1');
  }
  return parents[0];
}
