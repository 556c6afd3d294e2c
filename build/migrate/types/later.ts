import path from 'node:path';
import type { Project } from '../../config/project.ts';
import { quoteAscii } from '../../js/print.ts';
import { listSources } from '../../project/source-files.ts';
import { relative } from '../../shared/paths.ts';
import { readText } from '../../shared/text-file.ts';
import { sourceModule } from '../../types/declarations.ts';
import { TYPES_FILE, writeTypes } from '../../types/index.ts';
import { splitMap } from '../../types/places.ts';
import { Workspace } from '../../types/workspace.ts';
import type { Conversion } from '../conversions.ts';
import type { Stage } from '../stage.ts';

/**
 * What TypeScript will see besides the staged conversions once `magemix types` has run: its declarations, and for
 * a folder that `isProject` already, the other sources. Without a store, only the conversions can be declared.
 */
export async function laterFiles(
  { root }: Project,
  conversions: Conversion[],
  stage: Stage,
  isProject: boolean,
  { store, theme }: { store?: string | undefined; theme?: string | undefined },
): Promise<Map<string, string>> {
  const live = conversions.filter(({ reason }) => !reason);
  const sources = isProject ? listSources(path.join(root, 'src')).files : [];
  const files = new Map(
    sources.filter((file) => /\.m?ts$/.test(file)).map((file) => [relative(root, file), readText(file)]),
  );
  if (store === undefined) {
    // As in `magemix types`, a source that is given an id wins over one that has it by its path.
    const modules = [...Map.groupBy(live, ({ id }) => id).values()]
      .map((same) => same.find(({ needsId }) => needsId) ?? same[0]!)
      .map(({ id, source }) => sourceModule(id, source, quoteAscii(source.replace('src', '.'))));
    return files.set(TYPES_FILE, splitMap(modules.join(''), TYPES_FILE).text);
  }
  stage.add(files);
  const workspace = new Workspace(store, root);
  await workspace.load(stage.folder, root);
  const { text } = await writeTypes({ project: stage.folder, store, theme }, workspace);
  return files.set(TYPES_FILE, text);
}
