import type { Area, CompiledSources, MixinEntry, Project } from '../config/project.ts';
import type { OutputFile } from '../output/files.ts';
import { BuildError, type Problem } from '../problems.ts';
import { readBytes } from '../read-text.ts';
import { aliasesIn } from './amd-ids.ts';
import { assignAreas } from './areas.ts';
import { findCycles, type Linked } from './cycles.ts';
import { emit } from './emit.ts';
import { loadGraph, type Findings, type Module, type SourceCache } from './graph.ts';
import type { Host } from './host.ts';
import { assetId, link, type Graph } from './link.ts';
import { idOf, relative } from './locations.ts';
import { readMixin } from './mixin-source.ts';
import { rootsOf } from './roots.ts';
import { checkTarget } from './targets.ts';
import { vendorEntries, vendorKey } from './vendor-entries.ts';
import type { Vendor } from './vendor.ts';

export interface Compiled extends CompiledSources {
  files: OutputFile[];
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

    const linked = new Map<string, Linked>();
    attemptEach(modules.values(), findings, (module) => {
      const twin = linked.get(module.id);
      if (twin) throw new BuildError(collision(module, twin.module, project));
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
    for (const { module, links } of linked.values()) {
      const { code, map, warnings } = emit(module, links, project);
      findings.warnings.push(...warnings);
      place(module.id, '.js', code);
      if (map) place(module.id, '.js.map', map);
    }
    for (const file of assetsOf(modules)) {
      findings.inputs.add(file);
      place(assetId(project, file), '', readBytes(file));
    }
    return { files, idOf: sourceId, targetOf: (entry) => targets.get(entry)! };
  }

  async #addPackages(project: Project, modules: Map<string, Module>, findings: Findings): Promise<Graph> {
    const entries = vendorEntries(modules.values());
    const ids = new Map(entries.map(({ key, name }) => [key, `${project.module}/js/vendor/${name}`]));

    if (entries.length) {
      const key = JSON.stringify([project, entries.map((entry) => [entry.key, entry.code])]);
      if (this.#vendor?.key !== key) {
        const { bundlePackages } = await import('./vendor.ts');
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

/** Each mixin's target, once it is known that the loader can apply them all. */
function readTargets(
  graph: Graph,
  linked: Map<string, Linked>,
  sourceId: (source: string) => string,
  findings: Findings,
): Map<MixinEntry, string> {
  const { project, modules } = graph;
  const aliases = (area: Area): Map<string, string> => aliasesIn(area, project, sourceId);
  const known = { base: aliases('base'), frontend: aliases('frontend'), adminhtml: aliases('adminhtml') };
  const targets = new Map<MixinEntry, string>();

  attemptEach(project.mixins, findings, (entry) => {
    const at = (message: string, fix: string): Problem => ({ file: project.configFile, message, fix });
    const target = entry.source
      ? readMixin(entry, modules.get(entry.source)!, graph, findings)
      : { id: entry.target!, at };
    checkTarget(target, known[entry.area]);
    targets.set(entry, target.id);
  });

  for (const area of ['frontend', 'adminhtml'] as const) {
    const mixinsOf = new Map<string, string[]>();
    for (const [entry, target] of targets) {
      if (entry.area !== area && entry.area !== 'base') continue;
      if (!mixinsOf.has(target)) mixinsOf.set(target, []);
      mixinsOf.get(target)!.push(entry.id ?? sourceId(entry.source!));
    }
    findings.errors.push(...findCycles(linked, mixinsOf, known[area]));
    stopOnErrors(findings);
  }
  return targets;
}

function assetsOf(modules: Map<string, Module>): Set<string> {
  const all = [...modules.values()].flatMap(({ resolved }) => [...resolved.values()]);
  return new Set(all.flatMap((found) => (found.kind === 'asset' ? [found.file] : [])));
}

function collision(module: Module, twin: Module, { root }: Project): Problem {
  const [first, second] = [module, twin]
    .map(({ source }) => source.file)
    .toSorted()
    .toReversed();
  const other = second ? relative(root, second) : 'a bundled package';
  return {
    file: first,
    message: `This and ${other} would both become "${module.id}".`,
    fix: 'Rename one of them.',
  };
}

/** Gathers the errors of every item before it stops, so that one build shows them all. */
function attemptEach<Item>(items: Iterable<Item>, findings: Findings, attempt: (item: Item) => void): void {
  for (const item of items) {
    try {
      attempt(item);
    } catch (error) {
      if (!(error instanceof BuildError)) throw error;
      findings.errors.push(...error.problems);
    }
  }
  stopOnErrors(findings);
}

function stopOnErrors({ errors }: Findings): void {
  if (errors.length)
    throw new BuildError(...new Map(errors.map((each) => [JSON.stringify(each), each])).values());
}
