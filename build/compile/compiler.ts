import { webPathOf } from '../config/layout.ts';
import type { CompiledSources, MixinEntry, Project } from '../config/project.ts';
import type { OutputFile } from '../shared/output-file.ts';
import { bundleParts } from './bundle/index.ts';
import { assetsOf, readAsset } from './emit/assets.ts';
import { emit } from './emit/index.ts';
import { attemptEach, stopOnErrors, type Findings } from './failures.ts';
import { assignAreas } from './link/areas.ts';
import { findCollisions, type Claim } from './link/collisions.ts';
import type { Linked } from './link/cycles.ts';
import { link, needsOf } from './link/index.ts';
import type { Graph } from './link/origin.ts';
import { withoutQuery } from './load/data-modules.ts';
import { loadGraph, type Module, type SourceCache } from './load/graph.ts';
import type { Host } from './load/host.ts';
import { rootsOf } from './load/roots.ts';
import { readTargets } from './mixins/index.ts';
import type { Target } from './mixins/source.ts';
import { idOf } from './resolve/locations.ts';
import { checkTemplateIds } from './templates/check.ts';
import { findTemplates } from './templates/find.ts';
import type { Vendor } from './vendor/bundle.ts';
import { vendorEntries, vendorKey } from './vendor/entries.ts';

export interface Compiled extends CompiledSources {
  files: OutputFile[];
  /** For each template or other asset among them, the file that it is a copy of. */
  copied: Map<string, string>;
  linked: Linked[];
  targets: Map<MixinEntry, Target[]>;
}

/** Compiles a project's sources to AMD in memory. A second call redoes only what has changed. */
export class Compiler {
  readonly #host: Host;
  readonly #sources: SourceCache = new Map();
  #vendor: { key: string; result: Vendor } | undefined;

  constructor(host: Host) {
    this.#host = host;
  }

  /** Whether the bundled npm code was made from this file. Only a new compiler reads it again. */
  hasBundled(file: string): boolean {
    return this.#vendor?.result.inputs.includes(file) ?? false;
  }

  async compile(project: Project, findings: Findings): Promise<Compiled> {
    const roots = rootsOf(project);
    const sources = roots.map(({ source }) => source);
    const modules = await loadGraph(project, sources, this.#host, this.#sources, findings);
    stopOnErrors(findings);
    const graph = await this.#addPackages(project, modules, findings);

    const templates = findTemplates(project, modules, findings);
    for (const { source } of modules.values()) checkTemplateIds(project, source, templates, findings);
    const assets = assetsOf(project, modules.values(), templates);
    for (const { file } of assets) findings.inputs.add(file);

    const areas = assignAreas(roots, (file) => [
      ...(modules.has(file) ? needsOf(modules.get(file)!, graph) : []),
      ...(templates.needs.get(file) ?? []),
    ]);
    const claimsOf = (file: string, name: string, source: string): Claim[] =>
      (areas.get(file) ?? []).map((area) => ({ name, area, source }));
    const pathsOf = (file: string, name: string): string[] =>
      (areas.get(file) ?? []).map((area) => webPathOf(project, area, name));
    const claims = [
      ...[...modules].flatMap(([file, module]) => claimsOf(file, `${module.id}.js`, fileOf(module) ?? '')),
      ...assets.flatMap(({ file, name }) => claimsOf(file, name, file)),
    ];
    findings.errors.push(...findCollisions(claims, project));

    let linked: Linked[] = [];
    attemptEach(
      modules,
      findings,
      ([, module]) => fileOf(module),
      ([file, module]) => {
        const paths = pathsOf(file, `${module.id}.js`);
        linked.push({ module, links: link(module, graph), areas: areas.get(file) ?? [], paths });
      },
    );

    const sourceId = (source: string): string => modules.get(source)?.id ?? idOf(project, source);
    const targets = readTargets(graph, linked, sourceId, findings);

    if (project.bundle) {
      const named = [...sources.map(sourceId), ...[...targets.values()].flat().map(({ id }) => id)];
      linked = await bundleParts(linked, graph, new Set(named));
    }

    const files: OutputFile[] = [];
    const copied: Compiled['copied'] = new Map();
    attemptEach(
      linked,
      findings,
      ({ module }) => fileOf(module),
      ({ module, links, paths }) => {
        const { code, map, warnings } = emit(module, links, project);
        findings.warnings.push(...warnings);
        files.push(...paths.map((path) => ({ path, content: code })));
        if (map) files.push(...paths.map((path) => ({ path: `${path}.map`, content: map })));
      },
    );
    attemptEach(
      assets,
      findings,
      ({ file }) => file,
      (asset) => {
        const content = readAsset(asset, findings.warnings);
        for (const path of pathsOf(asset.file, asset.name)) {
          files.push({ path, content });
          copied.set(path, asset.file);
        }
      },
    );
    const targetsOf = (entry: MixinEntry): string[] => targets.get(entry)!.map(({ id }) => id);
    return { files, copied, linked, targets, idOf: sourceId, targetsOf };
  }

  async #addPackages(project: Project, modules: Map<string, Module>, findings: Findings): Promise<Graph> {
    const entries = vendorEntries(modules.values());
    const files = new Map(entries.map(({ key, name }) => [key, `vendor/${name}.js`]));

    if (entries.length) {
      const key = JSON.stringify([project, entries.map((entry) => [entry.key, entry.code])]);
      if (this.#vendor?.key !== key) {
        const { bundlePackages } = await import('./vendor/bundle.ts');
        this.#vendor = { key, result: await bundlePackages(project, entries) };
      }
      const { result } = this.#vendor;
      for (const [file, module] of result.modules) modules.set(file, module);
      for (const file of result.inputs) findings.inputs.add(file);
      findings.warnings.push(...result.warnings);
    }
    return { project, modules, packageFile: (found) => files.get(vendorKey(found))! };
  }
}

function fileOf({ source }: Module): string | undefined {
  return withoutQuery(source.file) || undefined;
}
