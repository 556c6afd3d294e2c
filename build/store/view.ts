import type { PageArea } from '../shared/areas.ts';
import { chainOf, type Files } from './files/index.ts';
import {
  createResolver,
  findConfigFiles,
  firstJob,
  mergeConfigs,
  readConfigs,
  type ConfigTexts,
  type Ran,
  type StartedProcess,
} from './configuration/loader/index.ts';
import { untracked } from '../shared/tracking.ts';
import { createLookup } from './configuration/fallback/index.ts';
import type { Store, View } from './model.ts';

const configsOf = new WeakMap<View, () => ConfigTexts>();
const ranAhead = new WeakMap<View, Ran | undefined>();

export function createView(
  store: Store,
  files: Files,
  area: PageArea,
  choice: Pick<View, 'theme' | 'themeReason'>,
): View {
  const themeChain = chainOf(store.themes, choice.theme);
  const lookup = createLookup(store, files, area, themeChain);
  const configs = once(() => readConfigs(findConfigFiles(store, files, area, themeChain), files));
  // Running the config files takes a process, which a caller that only looks for files can do without.
  const merged = once(() => mergeConfigs(store, configs(), ranAhead.get(view)));
  const resolver = once(() => createResolver(merged().settings, merged().targets, lookup.findFile));

  const view: View = {
    store,
    area,
    ...choice,
    themeChain,
    ...lookup,
    resolve: (id, from) => resolver()(id, from),
    get configFiles() {
      return merged().configFiles;
    },
    get config() {
      return merged().config;
    },
    get targets() {
      return merged().targets;
    },
  };
  configsOf.set(view, configs);
  return view;
}

/** Runs a view's config files in the background. Without this, the first use of what they give waits for them. */
export async function runConfigsIn(view: View, started: StartedProcess): Promise<void> {
  ranAhead.set(view, await started.run(firstJob(configsOf.get(view)!().texts)));
}

function once<Value>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= untracked(compute));
}
