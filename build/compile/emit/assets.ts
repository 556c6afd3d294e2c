import type { Diagnostic } from '../../shared/diagnostic.ts';
import { readBytes, readText } from '../../shared/text-file.ts';
import type { Module } from '../load/graph.ts';

/** The files that modules load through a RequireJS plugin, each with whether it is read as text. */
export function assetsOf(modules: Iterable<Module>): Map<string, boolean> {
  const all = [...modules].flatMap(({ resolved }) => [...resolved.values()]);
  return new Map(
    all.flatMap((found) => (found.kind === 'asset' ? [[found.file, found.plugin === 'text!'] as const] : [])),
  );
}

/** Magento serves text as UTF-8, and the output must not depend on how Git checked the file out. */
export function readAsset(file: string, isText: boolean, warnings: Diagnostic[]): string | Buffer {
  return isText ? readText(file, warnings).replace(/\r\n?/g, '\n') : readBytes(file);
}
