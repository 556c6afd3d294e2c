import path from 'node:path';
import { ownSource } from '../compile/resolve/index.ts';
import type { Project } from '../config/project.ts';
import { Disk, hashOf } from '../output/disk.ts';
import { ownershipReader } from '../output/ownership.ts';
import { planCommit } from '../output/plan.ts';
import { UsageError } from '../shared/errors.ts';
import { GENERATED_MARK, MINIFIED_MARK, type OutputFile } from '../shared/output-file.ts';
import { relative } from '../shared/paths.ts';
import { readText } from '../shared/text-file.ts';
import { textAt, type Component } from './component.ts';
import type { ConfigPlan } from './config/declarations.ts';
import { restPathOf } from './config/index.ts';
import type { Conversion } from './conversions.ts';

/** Deals with the files in `src` that a migration would replace, or that a build would take for a script's source. */
export function avoidSources(
  component: Component,
  existing: Project | undefined,
  configs: ConfigPlan[],
  conversions: Conversion[],
): void {
  const { root } = component.project;
  for (const { area, split, path: file } of configs) {
    const name = restPathOf(area);
    if (split?.rest !== undefined && (textAt(root, name) ?? split.rest) !== split.rest)
      throw new UsageError(`Part of ${file} belongs in ${name}, which is another file. Rename that file.`);
  }

  const project = existing ?? { ...component.project, ids: {} };
  const isBuilt = (id: string): boolean =>
    component.scripts.some((each) => {
      const text = each.id === id ? readText(path.join(root, each.path)) : '';
      return text.startsWith(GENERATED_MARK) || text.startsWith(MINIFIED_MARK);
    });
  const strayFor = (id: string): string | undefined => {
    const file = ownSource(project, id.replace(/^.*!/, ''), /^.*!/.exec(id)?.[0]);
    return file && !isBuilt(id) ? relative(root, file) : undefined;
  };

  for (const id of configs.flatMap(({ split, mixinIds }) => (split ? mixinIds : []))) {
    const stray = strayFor(id);
    if (stray) throw new UsageError(`A build would take ${stray} for the mixin "${id}". Rename that file.`);
  }
  for (const each of conversions.filter(({ reason }) => !reason)) {
    const own = textAt(root, each.source) === undefined ? strayFor(each.id) : each.source;
    const id = each.imports.find(strayFor);
    if (own) each.reason = `${own} is another file. Rename that file.`;
    else if (id)
      each.reason = `A build would take ${strayFor(id)} for its dependency "${id}". Rename that file.`;
  }
}

/** Throws a BuildError that names each file which a build may not write over. It may write over `replaced`. */
export function refuseOverwrites(root: string, files: OutputFile[], replaced: string[]): void {
  const disk = new Disk(root);
  const ownership = ownershipReader(disk)();
  for (const name of replaced) ownership.hashes.set(name, [disk.hash(name)!]);
  planCommit(
    disk,
    ownership,
    files.map((file) => ({ ...file, hash: hashOf(file.content) })),
  );
}
