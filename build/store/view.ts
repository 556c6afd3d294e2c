import type { PageArea } from '../shared/areas.ts';
import type { Files } from './files.ts';
import { findConfigFiles } from './loader/config-files.ts';
import { mergeConfigs, readConfigs } from './loader/merge.ts';
import { createResolver } from './loader/resolve.ts';
import type { Ran } from './loader/sandbox-process.ts';
import { firstJob } from './loader/sandbox.ts';
import { createLookup } from './lookup.ts';
import type { Store, StoreFault, View } from './model.ts';
import { chainOf } from './themes.ts';

export function createView(
  store: Store,
  files: Files,
  area: PageArea,
  choice: Pick<View, 'theme' | 'themeReason'>,
): View {
  const themeChain = chainOf(store.themes, choice.theme);
  const lookup = createLookup(store, files, area, themeChain);
  const configs = once(() => readConfigs(findConfigFiles(store, files, area, themeChain), files));
  let ahead: Ran | undefined;
  // Running the config files takes a process, which a caller that only looks for files can do without.
  const merged = once(() => mergeConfigs(store, configs(), ahead));
  const resolver = once(() => createResolver(merged().settings, merged().targets, lookup.findFile));

  return {
    store,
    area,
    ...choice,
    themeChain,
    ...lookup,
    resolve: (id, from) => resolver()(id, from),
    async runConfigsIn(started) {
      ahead = await started.run(firstJob(configs().texts));
    },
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
}

function once<Value>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= compute());
}

/** The registration, XML and config files that could not be used. */
export function faultsOf({ store, configFiles }: View): StoreFault[] {
  return [...store.faults, ...configFiles.flatMap(({ fault }) => fault ?? [])];
}
