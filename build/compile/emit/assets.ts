import type { Project } from '../../config/project.ts';
import type { Diagnostic } from '../../shared/diagnostic.ts';
import { readBytes, readText } from '../../shared/text-file.ts';
import { assetId } from '../link/index.ts';
import type { Module } from '../load/graph.ts';
import type { Templates } from '../templates/find.ts';
import { templateIdOf, templatePathOf } from '../templates/ids.ts';

/** A file that is copied, with the path that it is served under. */
export interface Asset {
  file: string;
  name: string;
  isText: boolean;
}

/** The Knockout templates, and the files that modules load through a RequireJS plugin. */
export function assetsOf(project: Project, modules: Iterable<Module>, { needs }: Templates): Asset[] {
  const loaded = [...modules]
    .flatMap(({ resolved }) => [...resolved.values()])
    .filter((found) => found.kind === 'asset')
    .map(({ file, plugin }) => ({ file, name: assetId(project, file), isText: plugin === 'text!' }));
  const templates = [...needs.values()]
    .flat()
    .map((file) => ({ file, name: templatePathOf(templateIdOf(project, file)!), isText: true }));
  return [...new Map([...loaded, ...templates].map((each) => [`${each.name} ${each.file}`, each])).values()];
}

/** Magento serves text as UTF-8, and the output must not depend on how Git checked the file out. */
export function readAsset({ file, isText }: Asset, warnings: Diagnostic[]): string | Buffer {
  return isText ? readText(file, warnings).replace(/\r\n?/g, '\n') : readBytes(file);
}
