import path from 'node:path';
import { isTooDeep } from '../js/depth.ts';
import { parseScript } from '../js/script.ts';
import { keyOf } from '../js/walk.ts';
import { pageAreas } from '../project/in-store/install.ts';
import { areasMeet, type Area } from '../shared/areas.ts';
import { remember } from '../shared/collections.ts';
import { isBuildError, unless } from '../shared/errors.ts';
import { moduleOf, prefixesOf } from '../shared/ids.ts';
import type { LoaderConfig } from '../shared/loader-config.ts';
import { absolute, mapped } from '../shared/loader-names.ts';
import { decode, readBytes } from '../shared/text-file.ts';
import { readConfigs, runConfigs } from '../store/configuration/loader/index.ts';
import { Files } from '../store/files/index.ts';
import type { Component, ServedScript } from './component.ts';
import type { StoreBefore } from './in-store.ts';
import type { Place } from './script/place.ts';
import { detachedIn } from './script/receiver.ts';
import { locksMembers } from './script/writes.ts';

/** Magento serves `web/i18n/de_DE/js/a.js` in place of `web/js/a.js`. */
const LOCALE_FOLDER = /^([A-Z]\w*_\w+\/)?i18n\/[a-z]{2,3}(?:_[A-Za-z\d]+)+\//;

/** Tells each script of a component its place. */
export function placesIn(
  { project, configs, scripts, templates }: Component,
  mixinIds: Set<string>,
  store: StoreBefore | undefined,
): (script: ServedScript) => Place {
  const texts = new Map<string, string>();
  const textOf = (file: { path: string }): string =>
    remember(texts, file.path, () => decode(readBytes(path.join(project.root, file.path))));

  const isReadable = (file: { path: string }): boolean =>
    unless([isBuildError], () => !isTooDeep(textOf(file))) ?? false;

  const settings = new Map<Area, LoaderConfig[]>();
  const settingsOn = (page: Area): LoaderConfig[] =>
    remember(settings, page, () => {
      const own = configs
        .filter(({ area }) => areasMeet(area, page))
        .map((each) => ({ file: path.join(project.root, each.path), owner: undefined }));
      return [runConfigs(readConfigs(own, new Files()).texts).settings, ...(store?.configsOf(page) ?? [])];
    });

  const detached = new Set<string>();
  const locked = new Set<string>();
  for (const file of scripts.filter((each) => !each.path.endsWith('.min.js') && isReadable(each))) {
    const script = parseScript(textOf(file));
    for (const node of detachedIn(script)) detached.add(keyOf(node) ?? '');
    if (locksMembers(script)) locked.add(file.id);
  }
  const isLockedTarget = [...locked].some((id) => configs.some((each) => textOf(each).includes(id)));

  let written: { file: string; value: string }[] | undefined;
  function whyOtherId(id: string, area: Area): string | undefined {
    const alias = pageAreas(area)
      .flatMap(settingsOn)
      .flatMap(({ paths = {} }) => Object.entries(paths))
      .find(([name, values]) =>
        [values].flat().some((value) => value !== name && leadsTo(String(value), id)),
      );
    if (alias) return `The alias "${alias[0]}" in "paths" also loads it`;

    written ??= [...configs, ...templates, ...scripts]
      .filter(isReadable)
      .flatMap((file) => pathsIn(textOf(file)).map((value) => ({ file: file.path, value })));
    const inCode = written.find(({ value }) => leadsTo(value, id));
    if (inCode) return `An alias in ${inCode.file} also loads it`;
    if (!project.theme || store) return undefined;
    return 'Without --store, an alias that a module or parent theme has for it cannot be seen';
  }

  return (script) => {
    const id = script.id.replace(LOCALE_FOLDER, '$1');
    return {
      id,
      hasOpenTarget: mixinIds.has(id) && !isLockedTarget,
      detached,
      whyOtherId: () => whyOtherId(id, script.area),
      // Magento's plugin loads every relative id, and maps it a second time.
      isRemapped: (wanted) =>
        pageAreas(script.area)
          .flatMap(settingsOn)
          .some(({ map = {} }) => {
            const first = mapped(wanted, id, map);
            return first !== mapped(wanted, undefined, map) || first !== mapped(first, id, map);
          }),
      isLocked: (wanted) => locked.has(absolute(wanted, id)),
    };
  };
}

/** Whether a value in `paths` is a script's file, or a folder above it. */
function leadsTo(value: string, id: string): boolean {
  const place = absolute(value.replace('::', '/'), undefined).replace(/\/$/, '');
  const isInAddress = (prefix: string): boolean => Boolean(moduleOf(id)) && place.endsWith(`/${prefix}`);
  return value === '.' || prefixesOf(id).some((prefix) => place === prefix || isInAddress(prefix));
}

/** The values of `paths` and `packages` in a text. A template sets them too, and a config file under a condition. */
function pathsIn(text: string): string[] {
  return Array.from(
    text.matchAll(/\b(?:paths|packages)\b(?:\s*['"]?\s*:|[^\n;=]{0,80}=)[^}]{0,5000}/g),
  ).flatMap(([setting]) =>
    Array.from(setting.matchAll(/['"]([\w./:@-]+)['"](?!\s*:)/g), (match) => match[1]!),
  );
}
