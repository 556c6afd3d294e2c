import { exitsOf } from '../../../js/exits.ts';
import { isFunction, type Node } from '../../../js/walk.ts';
import { textOf } from '../../files/index.ts';
import type { View } from '../../model.ts';
import { codeIn, pluginNameOf, pluginUsesIn, type Code } from '../../one-file/scripts/index.ts';
import { customFilesOf, isReached } from '../graph/index.ts';
import { asksFor } from './asks.ts';
import { plainLoadsFor } from './plain-loads.ts';
import { runsOf } from './runs.ts';

/** A file of the store on whose account a line of a library runs. */
export interface LibraryUse {
  file: string;
  /** The library has a test on the way to the line. */
  isConditional: boolean;
}

/** A line behind more tests than this is likely to belong to an option that is off. */
const MOST_CONDITIONS = 1;

/** Missing unless the line runs as the library loads, or when a plugin of it is called that a page's script calls. */
export function libraryUseOf(view: View, library: Code, node: Node): LibraryUse | undefined {
  const { script } = library;
  const runs = runsOf(library, node).filter(({ conditions }) => conditions <= MOST_CONDITIONS);
  for (const { when, entry, conditions } of runs.sort((a, b) => a.conditions - b.conditions)) {
    const file =
      when === 'load' ? loaderOf(view, library.file) : callerOf(view, pluginNameOf(library, entry));
    if (!file) continue;
    const mayLeaveFirst = [entry, script.closest(node, isFunction)]
      .filter(isFunction)
      .some((fn) => exitsOf(fn).some((exit) => exit.node.end <= node.start));
    return { file, isConditional: conditions > 0 || mayLeaveFirst };
  }
  return undefined;
}

function loaderOf(view: View, library: string): string | undefined {
  return [...plainLoadsFor(view, library), ...asksFor(view, library)]
    .map(({ file }) => file)
    .find((file) => file.endsWith('requirejs-config.js') || isReached(view, file));
}

function callerOf(view: View, plugin: string | undefined): string | undefined {
  const calls = (code: Code): boolean => pluginUsesIn(code).some(({ name }) => name === `$.fn.${plugin}`);
  return plugin === undefined
    ? undefined
    : customFilesOf(view).code.find(
        (file) =>
          textOf(view, file).includes(`.${plugin}`) &&
          codeIn(view, file).some(calls) &&
          isReached(view, file),
      );
}
