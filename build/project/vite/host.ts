import type { SourceMapInput } from '@jridgewell/remapping';
import type { Rolldown } from 'vite';
import { DiskHost, type Host } from '../../compile/load/host.ts';
import type { Transpiled } from '../../compile/load/source.ts';
import { problemOf, transpile, type ToolError } from '../../compile/load/transpile.ts';
import { SCRIPT_EXTENSION } from '../../compile/resolve/locations.ts';
import { BuildError } from '../../shared/errors.ts';
import { isFile } from '../../shared/paths.ts';
import { decode, encodingOf, encodingWarnings, readBytes } from '../../shared/text-file.ts';

/** Reads sources through a Vite build, so that its aliases, `define` and other plugins apply. */
export class ViteHost implements Host {
  readonly loadsAnything = true;
  readonly #context: Rolldown.PluginContext;
  readonly #define: Record<string, string>;
  readonly #captured = new Map<string, Transpiled | undefined>();

  constructor(context: Rolldown.PluginContext, define: Record<string, string>) {
    this.#context = context;
    this.#define = define;
  }

  async resolve(specifier: string, importer: string, inputs: Set<string>): Promise<string | undefined> {
    const found = await this.#context.resolve(specifier, importer).catch(() => undefined);
    if (found && !found.external && !found.id.startsWith('__vite-')) return found.id;
    return new DiskHost().resolve(specifier, importer, inputs);
  }

  async load(file: string): Promise<Transpiled> {
    this.#captured.set(file, undefined);
    let failure: ToolError & { errors?: ToolError[] } = { message: 'Vite could not load this file.' };
    await this.#context.load({ id: file }).catch((error: ToolError) => (failure = error));

    const captured = this.#captured.get(file);
    if (!captured)
      throw new BuildError(...(failure.errors ?? [failure]).map((each) => problemOf(each, file)));
    const name = SCRIPT_EXTENSION.test(file) ? file : `${file.replaceAll('\0', '')}.js`;
    const transpiled = transpile(name, captured.code, {
      define: this.#define,
      inputMap: captured.map as never,
    });
    return { ...transpiled, warnings: isFile(file) ? encodingWarnings(file, readBytes(file)) : [] };
  }

  /** The text of a source that Vite would misread, as it takes every file for UTF-8. */
  decoded(file: string): string | undefined {
    const bytes = this.#captured.has(file) && isFile(file) && readBytes(file);
    return bytes && encodingOf(bytes) !== 'utf-8' ? decode(bytes) : undefined;
  }

  /** Takes a module's code after every other plugin has had its turn. False if it is not one that we asked for. */
  capture(file: string, code: string, map: () => SourceMapInput): boolean {
    if (!this.#captured.has(file)) return false;
    this.#captured.set(file, { code, map: map() });
    return true;
  }
}
