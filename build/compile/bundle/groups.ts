import type { Module } from '../load/graph.ts';
import type { Graph } from '../link/origin.ts';
import { isOverride } from '../resolve/locations.ts';

/**
 * The files that go inside another, by that other. A file stays a module of its own if two modules that stay use it,
 * or if anything may ask for it by its id. `named` are the ids that the configuration asks for or mixes into.
 */
export function groupsOf({ project, modules }: Graph, named: Set<string>): Map<Module, Module[]> {
  const importers = new Map<Module, Module[]>([...modules.values()].map((module) => [module, []]));
  const kept = new Set(named);
  for (const importer of modules.values()) {
    for (const [specifier, found] of importer.resolved) {
      const module = found.kind === 'source' ? modules.get(found.file) : undefined;
      if (!module) continue;
      importers.get(module)!.push(importer);
      const isLazy = importer.source.shape.lazy.some((each) => each.specifier === specifier);
      if (isLazy || specifier === module.id) kept.add(module.id);
    }
  }

  // Each file is decided after all its importers. A map's iterator also visits what is added.
  const hosts = new Map<Module, Module>();
  for (const [module, { length }] of importers) {
    const isTheirs = module.isVendor || (project.theme && isOverride(module.id));
    if (!length || isTheirs || kept.has(module.id)) hosts.set(module, module);
  }
  for (const [importer] of hosts) {
    for (const found of importer.resolved.values()) {
      const module = found.kind === 'source' ? modules.get(found.file) : undefined;
      if (!module || hosts.has(module)) continue;
      const [host, ...others] = new Set(importers.get(module)!.map((each) => hosts.get(each)));
      if (host && others.every(Boolean)) hosts.set(module, others.length ? module : host);
    }
  }
  const parts = [...hosts.keys()].filter((module) => hosts.get(module) !== module);
  return Map.groupBy(parts, (module) => hosts.get(module)!);
}
