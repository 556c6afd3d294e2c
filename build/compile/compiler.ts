import type { CompiledSources, MixinEntry, Project } from '../config/project.ts';
import type { Area } from '../shared/areas.ts';
import type { OutputFile } from '../shared/output-file.ts';
import { assetsOf, emit, readAsset } from './emit/index.ts';
import { attemptEach, stopOnErrors, type Findings } from './failures.ts';
import { assignAreas } from './link/areas.ts';
import { findCollisions } from './link/collisions.ts';
import type { Linked } from './link/cycles.ts';
import { assetId, link } from './link/index.ts';
import { joinRuntime } from './link/join-runtime.ts';
import type { Graph } from './link/origin.ts';
import { withoutQuery } from './load/data-modules.ts';
import { loadGraph, type Module, type SourceCache } from './load/graph.ts';
import type { Host } from './load/host.ts';
import { rootsOf } from './load/roots.ts';
import { readTargets } from './mixins/index.ts';
import type { Target } from './mixins/source.ts';
import { idOf } from './resolve/locations.ts';
import type { Vendor } from './vendor/bundle.ts';
import { vendorEntries, vendorKey } from './vendor/entries.ts';

export interface Compiled extends CompiledSources {
  files: OutputFile[];
  /** These two are by id. */
  linked: Map<string, Linked>;
  areas: Map<string, Area[]>;
  targets: Map<MixinEntry, Target>;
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
    if (project.minify) await joinRuntime(project, modules);
    const graph = await this.#addPackages(project, modules, findings);

    const assets = assetsOf(modules.values());
    for (const file of assets.keys()) findings.inputs.add(file);
    const claims = [
      ...[...modules.values()].map((module) => ({ name: `${module.id}.js`, source: fileOf(module) ?? '' })),
      ...[...assets.keys()].map((source) => ({ name: assetId(project, source), source })),
    ];
    findings.errors.push(...findCollisions(claims, project));

    const linked = new Map<string, Linked>();
    attemptEach(modules.values(), findings, fileOf, (module) => {
      linked.set(module.id, { module, links: link(module, graph) });
    });

    const sourceId = (source: string): string => modules.get(source)?.id ?? idOf(project, source);
    const targets = readTargets(graph, linked, sourceId, findings);
    const areas = assignAreas(
      roots.map(({ source, area }) => ({ id: sourceId(source), area })),
      linked,
    );

    const files: OutputFile[] = [];
    const place = (id: string, suffix: string, content: string | Buffer): void => {
      const name = id.slice(project.module.length + 1) + suffix;
      for (const area of areas.get(id) ?? []) files.push({ path: `view/${area}/web/${name}`, content });
    };
    attemptEach(modules.values(), findings, fileOf, (module) => {
      const { code, map, warnings } = emit(module, linked.get(module.id)!.links, project);
      findings.warnings.push(...warnings);
      place(module.id, '.js', code);
      if (map) place(module.id, '.js.map', map);
    });
    attemptEach(
      assets,
      findings,
      ([file]) => file,
      ([file, isText]) => {
        place(assetId(project, file), '', readAsset(file, isText, findings.warnings));
      },
    );
    return { files, linked, areas, targets, idOf: sourceId, targetOf: (entry) => targets.get(entry)!.id };
  }

  async #addPackages(project: Project, modules: Map<string, Module>, findings: Findings): Promise<Graph> {
    const entries = vendorEntries(modules.values());
    const ids = new Map(entries.map(({ key, name }) => [key, `${project.module}/js/vendor/${name}`]));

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
    return { project, modules, packageId: (found) => ids.get(vendorKey(found))! };
  }
}

function fileOf({ source }: Module): string | undefined {
  return withoutQuery(source.file) || undefined;
}
