import type { Project } from '../../config/project.ts';
import { styleOf } from '../../js/helpers.ts';
import { BuildError } from '../../shared/errors.ts';
import { suggest } from '../../shared/nearest.ts';
import { TRANSLATE } from '../amd/imports.ts';
import { helperId, linkKey, type Link, type Links } from '../amd/links.ts';
import { ALL, importsOf, type Import } from '../amd/shape.ts';
import { takesAll, type Module } from '../load/graph.ts';
import { idOf } from '../resolve/locations.ts';
import { ALL_HELPERS, HELPERS, needsJquery } from '../runtime.ts';
import { importedPhrases } from './imported-phrases.ts';
import { exportNames, moduleBehind, origin, type Graph } from './origin.ts';

/** Works out the AMD id and member behind each of a module's imports. */
export function link(module: Module, graph: Graph): Links {
  const { shape } = module.source;
  const links: Links = {
    dependencies: [],
    imports: Object.create(null),
    stars: Object.create(null),
    lazy: Object.create(null),
    phrases: [],
  };
  const ids = new Map([...shape.requests.keys()].map((specifier) => [specifier, new Set<string>()]));

  for (const [specifier, found] of ids) {
    if (module.resolved.get(specifier)!.kind !== 'helpers') found.add(wholeId(module, specifier, graph));
  }
  for (const each of importsOf(shape)) {
    const found = (links.imports[linkKey(each)] ??= linkImport(module, each, graph));
    const helper = HELPERS.find((name) => helperId(name) === found.id);
    if (!helper || needsJquery(helper)) ids.get(each.specifier)!.add(helper ? 'jquery' : found.id);
  }
  links.dependencies = [...ids].flatMap(([specifier, found]) =>
    [...found].map((id): [string, string] => [id, specifier]),
  );

  for (const { specifier } of shape.stars) {
    const other = moduleBehind(module, specifier, graph);
    links.stars[specifier] = other && exportNames(other, graph)?.filter((name) => name !== 'default');
  }
  for (const { specifier } of shape.lazy) {
    if (specifier === undefined) continue;
    const isPackage = module.resolved.get(specifier)!.kind === 'package';
    const other = isPackage ? undefined : moduleBehind(module, specifier, graph);
    const namespace = isPackage ? [ALL] : other?.isVendor ? [] : undefined;
    const names = other && !namespace ? exportNames(other, graph) : undefined;
    const isExports = !!names?.length && !names.includes('default');
    links.lazy[specifier] = { id: wholeId(module, specifier, graph), namespace, isExports };
  }
  links.phrases = importedPhrases(module, graph);
  return links;
}

function linkImport(module: Module, wanted: Import, graph: Graph): Link {
  const { specifier, name } = wanted;
  const { kind } = module.resolved.get(specifier)!;
  const id = (): string => wholeId(module, specifier, graph);
  if (kind === 'package') return { id: id(), member: name };
  if (kind === 'helpers' && styleOf(name)) return { id: helperId(name) };

  const other = moduleBehind(module, specifier, graph);
  if (other?.isVendor) return { id: id(), member: name === ALL ? undefined : name };
  const names = kind === 'helpers' ? HELPERS : other && exportNames(other, graph);
  const lacksDefault = name === 'default' && other && !other.source.shape.exports.has('default');
  if (name !== ALL && (lacksDefault || (names && !names.includes(name)))) {
    const fix = suggest(name, names ?? []) ?? 'If it is a type, use "import type".';
    const what = name === 'default' ? 'default export' : `export "${name}"`;
    const listed = name === 'default' ? `It exports: ${names?.join(', ') || 'nothing'}.` : fix;
    throw new BuildError(module.source.problem(wanted.node, `"${specifier}" has no ${what}.`, listed));
  }

  // A phrase is only extracted from a call that reads `$t(...)`, so a re-exported one is imported afresh.
  const { module: last, wanted: first } = origin(module, wanted, graph);
  if (first.specifier === TRANSLATE && first.name === 'default') return { id: TRANSLATE };
  // So is a helper, which the checker then finds in the mixin's own file.
  if (last.resolved.get(first.specifier)!.kind === 'helpers' && styleOf(first.name))
    return { id: helperId(first.name) };
  // A file with a default export, or with none at all, does not have its namespace as its value.
  const isOwnNamespace =
    kind === 'source' && name === ALL && names && (names.includes('default') || !names.length);
  if (isOwnNamespace) return { id: id(), namespace: names };
  return { id: id(), member: name === ALL || name === 'default' ? undefined : name };
}

function wholeId(module: Module, specifier: string, graph: Graph): string {
  const found = module.resolved.get(specifier)!;
  if (found.kind === 'amd') return found.id;
  if (found.kind === 'asset') return found.plugin + assetId(graph.project, found.file);
  if (found.kind === 'package') return graph.modules.get(graph.packageFile(found))!.id;
  return moduleBehind(module, specifier, graph)!.id;
}

/** The files that must be served with a module, by their keys in the graph. */
export function needsOf(module: Module, graph: Graph): string[] {
  return [...module.resolved].flatMap(([specifier, found]) => {
    if (found.kind === 'helpers') return takesAll(module.source, specifier) ? ALL_HELPERS : [];
    if (found.kind === 'package') return graph.packageFile(found);
    return found.kind === 'source' || found.kind === 'asset' ? found.file : [];
  });
}

export function assetId(project: Project, file: string): string {
  // The suffix keeps a script's own extension in the id.
  return idOf(project, `${file}_`).slice(0, -1);
}
