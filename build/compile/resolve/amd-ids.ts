import type { Project } from '../../config/project.ts';
import { AREAS, type Area } from '../../shared/areas.ts';
import type { LoaderConfig } from '../../shared/loader-config.ts';
import { mapped } from '../../shared/loader-names.ts';
import { STOCK_ALIASES } from './stock-aliases.ts';

/** What is in `lib/web`, and the stock aliases that differ between releases. */
const STOCK_NAMES = new Set([
  ...`cardinaljs chart.js csso exports html2canvas jarallax jquery jstree knockout ko module moment
  moment-timezone-with-data object-path require slick spectrum tinycolor tinymce underscore vimeo zxcvbn`.split(
    /\s+/,
  ),
  ...Object.values(STOCK_ALIASES).flatMap(Object.keys),
]);
const STOCK_FOLDERS =
  /^(mage|jquery|jquery-ui-modules|knockoutjs|requirejs|prototype|fotorama|magnifier|chartjs|js-cookie|js-storage|vimeo|varien|scriptaculous|tiny_mce_\d+|lib|js|pagebuilder|ui\/template|customer\/template)\//;

/** Tells the ids that RequireJS loads from the names of npm packages. */
export function amdIdTest(project: Project): (specifier: string) => boolean {
  const declared = [
    ...project.widgets.map(({ name }) => name),
    ...Object.values(project.loader).flatMap(({ map = {}, paths = {}, shim = {} }) =>
      [...Object.values(map), paths, shim].flatMap(Object.keys),
    ),
  ];

  return (specifier) =>
    specifier.includes('!') ||
    // `Vendor_Module/...` and `uiComponent`. A new npm package cannot have a capital in its name.
    /^(?![@#~])[^/:]*[A-Z]/.test(specifier) ||
    /^(https?:)?\/\//.test(specifier) ||
    STOCK_NAMES.has(specifier) ||
    STOCK_FOLDERS.test(specifier) ||
    declared.some((name) => specifier === name || specifier.startsWith(`${name}/`)) ||
    project.external.some((id) => (id.endsWith('/') ? specifier.startsWith(id) : specifier === id));
}

/** What each short name stands for on an area's pages, as far as the build can know without a store. */
export function aliasesIn(
  area: Area,
  project: Project,
  idOf: (source: string) => string,
): Map<string, string> {
  const aliases = new Map<string, string>();
  const areas = AREAS.filter((each) => each === 'base' || each === area);
  for (const each of areas) {
    for (const [name, id] of Object.entries(STOCK_ALIASES[each])) aliases.set(name, id);
  }
  for (const each of areas) {
    const { paths, map } = project.loader[each];
    for (const [name, id] of Object.entries({ ...paths, ...map?.['*'] })) {
      if (typeof id === 'string') aliases.set(name, id);
    }
    for (const widget of project.widgets)
      if (widget.area === each) aliases.set(widget.name, idOf(widget.source));
  }
  return aliases;
}

/** What an id means to the module that imports it. As in RequireJS, an alias also covers the ids below it. */
export function aliasResolver(
  area: Area,
  project: Project,
  aliases: Map<string, string>,
): (id: string, importer: string) => string {
  const map: NonNullable<LoaderConfig['map']> = {};
  for (const each of ['base', area] as const) {
    for (const [owner, table] of Object.entries(project.loader[each].map ?? {}))
      map[owner] = { ...map[owner], ...table };
  }
  map['*'] = Object.fromEntries(aliases);
  return (id, importer) => mapped(id, importer, map);
}
