import remapping, { type SourceMapInput } from '@jridgewell/remapping';
import type { Project } from '../../config/project.ts';
import { formatCoverage, IGNORE } from '../../js/ignore-comments.ts';
import { originOf } from '../../js/source-map.ts';
import { positionAt, type Diagnostic } from '../../shared/diagnostic.ts';
import { GENERATED_MARK, MINIFIED_MARK } from '../../shared/output-file.ts';
import { HELPERS_PLACE, toAmd } from '../amd/index.ts';
import type { Links } from '../amd/links.ts';
import { withoutQuery } from '../load/data-modules.ts';
import type { Module } from '../load/graph.ts';
import type { Source } from '../load/source.ts';
import { makeCompatible } from '../magento-compat/index.ts';
import { mapNameOf } from '../resolve/locations.ts';
import { coverageOfBuilt } from './coverage.ts';

export interface Emitted {
  code: string;
  map: string | undefined;
  warnings: Diagnostic[];
}

type Cache = WeakMap<Source, { key: string; result: Emitted }>;

const asWritten: Cache = new WeakMap();
const asReadable: Cache = new WeakMap();

/** A module's finished text and source map. Repeated for an unchanged module, it costs nothing. */
export function emit(module: Module, links: Links, project: Project): Emitted {
  return cached(asWritten, module, links, project);
}

/** The same, unminified and with a map whatever the project asks for, so that each line leads back to its source. */
export function emitReadable(module: Module, links: Links, project: Project): Emitted {
  if (project.sourcemap && !project.minify) return emit(module, links, project);
  return cached(asReadable, module, links, { ...project, minify: false, sourcemap: true });
}

function cached(emitted: Cache, module: Module, links: Links, project: Project): Emitted {
  const key = JSON.stringify([module.id, links, project.minify, project.sourcemap]);
  let entry = emitted.get(module.source);
  if (entry?.key !== key)
    emitted.set(module.source, (entry = { key, result: render(module, links, project) }));
  return entry.result;
}

function render({ id, source, isVendor = false }: Module, links: Links, project: Project): Emitted {
  const amd = toAmd(source.script, source.shape, links, isVendor);
  const withHelpers = (text: string): string => {
    const place = amd.helpers ? text.lastIndexOf(HELPERS_PLACE) : -1;
    return place < 0 ? text : text.slice(0, place) + amd.helpers + text.slice(place + HELPERS_PLACE.length);
  };
  // The helpers are compatible as they are, so only the minifier has to see them.
  const { minify } = project;
  const final = makeCompatible(minify ? withHelpers(amd.code) : amd.code, { minify, phrases: links.phrases });

  const warnings = (isVendor ? [] : final.warnings).map(({ offset, message, fix }): Diagnostic => {
    const place = originOf(amd.map, positionAt(amd.code, offset));
    return { file: source.file, ...(place && source.placeOf(place)), message, fix };
  });

  const from = isVendor ? 'npm packages' : mapNameOf(project, withoutQuery(source.file));
  const header = `${GENERATED_MARK} from ${from.replace(/[\n\r\u2028\u2029]/g, ' ')}. Do not edit.\n`;
  const code = `${(minify ? MINIFIED_MARK + final.code : header + withHelpers(final.code)).trimEnd()}\n`;
  const { map } = source.transpiled;
  const { sourcesContent = [] } = (map ?? {}) as { sourcesContent?: (string | null)[] };
  const hasIgnores = !isVendor && sourcesContent.some((text) => text?.includes(IGNORE));
  if (!map || !(project.sourcemap || hasIgnores)) return { code, map: undefined, warnings };

  const name = `${id.split('/').at(-1)}.js`;
  const composed = composeMaps([map, amd.map, ...final.maps], name, project, Boolean(amd.helpers) && !minify);
  const whole = code + (hasIgnores ? coverageOfBuilt(code, composed).map(formatCoverage).join('') : '');
  if (!project.sourcemap) return { code: whole, map: undefined, warnings };
  return { code: `${whole}//# sourceMappingURL=${encodeURIComponent(name)}.map\n`, map: composed, warnings };
}

function composeMaps(steps: SourceMapInput[], file: string, project: Project, endsUnmapped: boolean): string {
  const { sources, sourcesContent, names, mappings } = remapping(steps.toReversed(), () => null);
  return JSON.stringify({
    version: 3,
    file,
    // Its own root keeps two modules' `src/mixins/cart.ts` apart in the browser's debugger.
    sourceRoot: `magemix://${project.module}/`,
    sources: sources.map((each) => mapNameOf(project, each ?? '')),
    sourcesContent: sourcesContent?.map((text) => text?.replaceAll('\r\n', '\n')),
    names,
    // The first line marks the file as generated. Without the ending, a debugger takes the helpers for the last line.
    mappings: `;${mappings as string}${endsUnmapped ? ';A' : ''}`,
  });
}
