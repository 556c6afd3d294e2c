import { LEAST_UPPER_BOUND, originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import path from 'node:path';
import { emitReadable } from '../../compile/emit/index.ts';
import { withoutQuery } from '../../compile/load/data-modules.ts';
import type { Module } from '../../compile/load/graph.ts';
import { locateFaults, type KeyPath } from '../../config/faults.ts';
import type { OwnMixin } from '../../config/own-mixins.ts';
import type { Diagnostic } from '../../shared/diagnostic.ts';
import { relative } from '../../shared/paths.ts';
import type { Draft } from '../builder.ts';
import { MODULE_FOLDER } from '../module-folder.ts';

export type Place = Pick<Diagnostic, 'file' | 'line' | 'column'>;

export function inConfig({ project }: Draft, at: KeyPath): Place {
  const { file, line, column } = locateFaults(project.configFile, [{ at, message: '' }])[0]!;
  return { file, line, column };
}

/** Where a mixin's target is written. */
export function atTarget(draft: Draft, { entry, index }: OwnMixin): Place {
  if (entry.target !== undefined) return inConfig(draft, ['mixins', index, 'target']);
  const { file, line, column } = draft.compiled.targets.get(entry)!.at('', '');
  return { file, line, column };
}

export function atImport({ source }: Module, specifier: string): Place {
  const { requests, lazy } = source.shape;
  const node = requests.get(specifier) ?? lazy.find((each) => each.specifier === specifier)?.node.source;
  const { file, line, column } = source.problem(node ?? { start: 0 }, '');
  return { file, line, column };
}

/** What the author wrote for a line of one of the module's files. `word` picks the place in that line. */
export function inSource(draft: Draft, file: string, line: number, word = ''): Place {
  const { project, compiled, out } = draft;
  const name = relative(out, file);
  const linked = compiled.linked.get(name.replace(/^view\/\w+\/web(.*)\.js$/, `${project.module}$1`));
  if (!linked) {
    const isCopied = draft.files.some((each) => each.path === name);
    return { file: isCopied ? path.join(project.root, MODULE_FOLDER, name) : file, line };
  }

  const source = withoutQuery(linked.module.source.file);
  const { code, map } = emitReadable(linked.module, linked.links, project);
  if (!map) return { file: source };
  const text = code.split('\n')[line - 1] ?? '';
  const column = Math.max(text.search(new RegExp(`(?<![\\w$/])${word.replace(/\W/g, '.')}(?![\\w$])`)), 0);
  const trace = new TraceMap(map);
  const before = originalPositionFor(trace, { line, column });
  const found = before.line ? before : originalPositionFor(trace, { line, column, bias: LEAST_UPPER_BOUND });
  return found.line ? { file: source, line: found.line, column: found.column + 1 } : { file: source };
}
