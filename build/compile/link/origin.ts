import type { Project } from '../../config/project.ts';
import { keyOf, type Node } from '../../js/walk.ts';
import type { Import } from '../amd/shape.ts';
import { isData } from '../load/data-modules.ts';
import type { Module } from '../load/graph.ts';
import type { Resolution } from '../resolve/index.ts';
import { ALL_HELPERS } from '../runtime.ts';

export interface Graph {
  project: Project;
  /** By file. */
  modules: Map<string, Module>;
  /** The key in `modules` of the file that a package was bundled into. */
  packageFile(resolution: Resolution & { kind: 'package' }): string;
}

export interface Origin {
  module: Module;
  wanted: Import;
  owner?: Module;
}

/** Follows re-exports to the module that has a value, or to the import that leaves the project. */
export function origin(module: Module, wanted: Import, graph: Graph): Origin {
  const seen = new Set<string>();
  for (;;) {
    const isOwn = module.resolved.get(wanted.specifier)!.kind === 'source';
    const owner = isOwn ? moduleBehind(module, wanted.specifier, graph) : undefined;
    const step = `${wanted.name} in ${owner?.id}`;
    if (!owner || seen.has(step)) return { module, wanted };
    seen.add(step);
    const next = passedOn(owner, wanted.name, graph);
    if (!next) return { module, wanted, owner };
    [module, wanted] = [owner, next];
  }
}

/** The expression behind an import, if one of the project's files has it. */
export function exportedValue(
  importer: Module,
  use: Import,
  graph: Graph,
): { module: Module; node: Node } | undefined {
  const { owner, wanted } = origin(importer, use, graph);
  const { exports } = owner?.source.shape ?? {};
  const exported = exports?.get(wanted.name);
  if (!owner || exported) return exported && { module: owner!, node: exported.node };

  const data = exports?.get('default')?.node;
  if (!isData(owner.source.file) || data?.type !== 'ObjectExpression') return undefined;
  const entry = data.properties.find((each) => keyOf(each) === wanted.name);
  return entry?.type === 'Property' ? { module: owner, node: entry.value } : undefined;
}

/** The import that `module` exports as `name`: by a re-export, or as in `export const t = $t`. */
function passedOn(module: Module, name: string, graph: Graph): Import | undefined {
  const { script, shape } = module.source;
  const found = shape.exports.get(name);
  if (found?.kind === 'forwarded') return found.from;
  if (found) {
    const value = script.follow(found.node);
    return shape.uses.find(({ node }) => node === value);
  }
  const star = shape.stars.find(({ specifier }) => {
    const other = moduleBehind(module, specifier, graph);
    return name !== 'default' && other && exportNames(other, graph)?.includes(name);
  });
  return star && { ...star, name };
}

export function moduleBehind(module: Module, specifier: string, { modules }: Graph): Module | undefined {
  const found = module.resolved.get(specifier)!;
  if (found.kind === 'helpers') return modules.get(ALL_HELPERS);
  return found.kind === 'source' ? modules.get(found.file) : undefined;
}

/** Missing where they depend on something that the build cannot see into. */
export function exportNames(module: Module, graph: Graph, seen = new Set<Module>()): string[] | undefined {
  if (isData(module.source.file)) return undefined;
  const { exports, stars } = module.source.shape;
  const names = [...exports.keys()];
  seen.add(module);
  for (const { specifier } of stars) {
    const other = moduleBehind(module, specifier, graph);
    const more = other && (seen.has(other) ? [] : exportNames(other, graph, seen));
    if (!more) return undefined;
    names.push(...more.filter((name) => name !== 'default'));
  }
  return [...new Set(names)];
}

/** What an expression stands for, through constants and imports of the project's own files. */
export function follow(
  module: Module,
  written: Node,
  graph: Graph,
  depth = 0,
): { module: Module; node: Node } {
  const { script, shape } = module.source;
  const node = script.follow(written);
  const forwarded = [...shape.exports.values()].find((each) => each.node === node);
  const wanted =
    forwarded?.kind === 'forwarded' ? forwarded.from : shape.uses.find((use) => use.node === node);
  const found = wanted && exportedValue(module, wanted, graph);
  return found && depth < 20 ? follow(found.module, found.node, graph, depth + 1) : { module, node };
}

/** The export of a module from outside the project that an expression stands for. */
export function outsideExport(
  module: Module,
  written: Node,
  graph: Graph,
): (Resolution & { export: string }) | undefined {
  const node = module.source.script.follow(written);
  const use = module.source.shape.uses.find((each) => each.node === node);
  const found = use && origin(module, use, graph);
  return found && { ...found.module.resolved.get(found.wanted.specifier)!, export: found.wanted.name };
}
