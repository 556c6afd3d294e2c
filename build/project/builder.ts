import path from 'node:path';
import { Compiler } from '../compile/compiler.ts';
import type { Findings } from '../compile/failures.ts';
import { DiskHost, type Host } from '../compile/load/host.ts';
import { checkTsconfigEncoding } from '../compile/load/transpile.ts';
import { generateConfig } from '../config/generate.ts';
import { BASELINE_FILE, CONFIG_FILE, loadProject } from '../config/load.ts';
import type { Project } from '../config/project.ts';
import { openOutput } from '../output/index.ts';
import { remember } from '../shared/collections.ts';
import { BuildError, UsageError } from '../shared/errors.ts';
import type { Output, OutputFile } from '../shared/output-file.ts';
import { isFile, realPath } from '../shared/paths.ts';
import { encodingWarnings, readBytes } from '../shared/text-file.ts';
import type { BuildResult, Draft, StoreCheck } from './model.ts';
import { MODULE_FOLDER, readModuleFolder } from './module-folder.ts';
import { readOwnFiles, withOwnFiles } from './own-files.ts';
import { strayPhpWarnings } from './stray-php.ts';

export interface BuildOptions {
  /** The folder with `requirejs-config.ts`. By default the working folder. */
  project?: string | undefined;
  /** The module's folder. By default the project's. */
  out?: string | undefined;
  /** Overrides the configuration's `minify`. */
  minify?: boolean | undefined;
  /** Overrides the configuration's `bundle`. */
  bundle?: boolean | undefined;
  /** A Magento root to check the module against before it is written. By default there is none. */
  store?: string | undefined;
  /** That store's theme, as `Vendor/name`. */
  theme?: string | undefined;
}

export interface Prepared extends Draft {
  /** What is to be written: `files`, and the hand-written ones if the output is another folder than theirs. */
  shipped: OutputFile[];
}

/** Builds one project, as often as it is asked to. */
export class Builder {
  /** What the last build read or looked for, even if it failed. */
  inputs = new Set<string>();
  /** The folders in which any file counts. */
  folders = new Set<string>();
  /** It keeps the store open. A builder that takes over from another may be given the other's. */
  storeCheck: StoreCheck | undefined;
  readonly root: string;
  readonly out: string;
  readonly #minify: boolean | undefined;
  readonly #bundle: boolean | undefined;
  readonly #store: string | undefined;
  readonly #theme: string | undefined;
  readonly #createHost: () => Host;
  #compiler: Compiler;
  #project: Promise<Project> | undefined;
  #configInputs: string[];
  readonly #outputs = new Map<string, Output>();

  constructor(options: BuildOptions = {}, createHost: () => Host = () => new DiskHost()) {
    // Resolvers answer with real paths, which must lie below the root for ids to come out the same.
    this.root = realPath(path.resolve(options.project ?? '.'));
    this.out = realPath(path.resolve(options.out ?? this.root));
    this.#minify = options.minify;
    this.#bundle = options.bundle;
    this.#store = options.store;
    this.#theme = options.theme;
    this.#createHost = createHost;
    this.#compiler = new Compiler(createHost());
    this.#configInputs = [path.join(this.root, CONFIG_FILE)];

    const copied = path.join(this.root, MODULE_FOLDER);
    if ((this.out + path.sep).startsWith(copied + path.sep)) {
      throw new UsageError(`The output cannot go into ${copied}, as that folder is copied into the output.`);
    }
  }

  /** Forgets what it made of a file, where a build would not notice the change by itself. */
  invalidate(file: string): void {
    if (this.#configInputs.includes(file)) this.#project = undefined;
    else if (/^(tsconfig.*|package)\.json$/.test(path.basename(file)) || this.#compiler.hasBundled(file)) {
      this.#compiler = new Compiler(this.#createHost());
    }
  }

  async build(): Promise<BuildResult> {
    const draft = await this.draft();

    if (this.#store !== undefined && !this.storeCheck) {
      // Loaded on demand: a build without a store pays nothing for it.
      this.storeCheck = (await import('./in-store/index.ts')).createStoreCheck(this.#store, this.#theme);
    }
    return this.write(draft, this.storeCheck?.(draft));
  }

  write({ project, shipped: files, warnings }: Prepared, verdict?: ReturnType<StoreCheck>): BuildResult {
    return {
      module: project.module,
      out: this.out,
      files: files.map((file) => file.path),
      ...this.#outputIn(this.out).commit(files),
      warnings: [...warnings, ...strayPhpWarnings(project, this.out), ...(verdict?.warnings ?? [])],
      ...(verdict && { store: verdict.store }),
    };
  }

  /** Builds in memory. */
  async draft(): Promise<Prepared> {
    const optional = ['package.json', 'tsconfig.json', BASELINE_FILE, MODULE_FOLDER].map((name) =>
      path.join(this.root, name),
    );
    this.inputs = new Set([...this.#configInputs, ...optional]);
    const findings: Findings = { errors: [], warnings: [], inputs: this.inputs };

    // A change that comes while it loads must not be lost, so the promise is what is kept.
    const loaded = await (this.#project ??= loadProject(this.root)).catch((error: unknown) => {
      this.#project = undefined;
      throw error;
    });
    this.#configInputs = loaded.configInputs;
    for (const file of loaded.configInputs) {
      this.inputs.add(file);
      if (isFile(file)) findings.warnings.push(...encodingWarnings(file, readBytes(file)));
    }
    const project = {
      ...loaded,
      minify: this.#minify ?? loaded.minify,
      bundle: this.#bundle ?? loaded.bundle,
    };

    checkTsconfigEncoding(project.root);
    const copied = readModuleFolder(project.root, (this.folders = new Set()));
    const compiled = await this.#compiler.compile(project, findings);
    const own = this.out === this.root ? new Map() : readOwnFiles(this.root, this.out, this.folders);
    // A project that is itself the module is built and checked as if in place, and then written as a whole.
    const out = own.size > 0 ? this.root : this.out;
    const output = this.#outputIn(out);
    const handWritten = (file: string): Buffer | undefined => copied.get(file) ?? output.handWritten(file);
    const declaration = project.theme ? 'theme.xml' : 'etc/module.xml';
    const folder = copied.has(declaration) ? path.join(project.root, MODULE_FOLDER) : out;
    const config = generateConfig(project, compiled, handWritten, folder);

    const files = merge([...compiled.files, ...config.files], copied, project);
    const warnings = [...findings.warnings, ...config.warnings];
    const shipped = own.size > 0 ? withOwnFiles(files, own, this.root) : files;
    return { project, compiled, out, output, files, shipped, warnings };
  }

  #outputIn(folder: string): Output {
    return remember(this.#outputs, folder, () => openOutput(folder));
  }
}

function merge(generated: OutputFile[], copied: Map<string, Buffer>, { root }: Project): OutputFile[] {
  const files = new Map<string, OutputFile>();
  for (const [file, content] of copied) files.set(file, { path: file, content });

  const copies = new Map([...copied.keys()].map((name) => [name.toLowerCase(), name]));

  for (const file of generated) {
    const twin = copies.get(file.path.toLowerCase());
    if (twin === undefined) files.set(file.path, file);
    // What was amended here is our copy, and the original stays as it is.
    else if (file.amended) files.set(file.path, { path: file.path, content: file.content });
    else {
      const fix = file.path.endsWith('requirejs-config.js')
        ? 'Move its entries into requirejs-config.ts, and delete it.'
        : 'Rename it, or the source that the build makes it from.';
      const message = `The build writes ${file.path} too.`;
      throw new BuildError({ file: path.join(root, MODULE_FOLDER, twin), message, fix });
    }
  }
  return [...files.values()];
}
