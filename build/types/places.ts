import path from 'node:path';
import { SourceMap, type SourceMapSegment } from 'magic-string';
import { remember } from '../shared/collections.ts';
import { GENERATED_MARK } from '../shared/output-file.ts';
import { isFile, relative } from '../shared/paths.ts';
import type { Store } from '../store/model.ts';
import { readAmd } from '../store/one-file/scripts/index.ts';

/** Where an editor should go for a name. Lines and columns count from 0, as in a source map. */
export type Place = [file: string, line: number, column: number, length: number];

/** How a map from this command starts. */
export const MAP_START = `{"x_comment":${JSON.stringify(GENERATED_MARK)},`;

// Text from the store holds no control characters once it is quoted or made a comment.
const MARK = '\0';

/** A name with its place, which stays beside it while the text is put together. `splitMap` parts them again. */
export function placed(name: string, place: Place | undefined): string {
  return place ? ['', encodeURIComponent(JSON.stringify(place)), name, ''].join(MARK) : name;
}

/** Where a script has a name, which is on `line` if anywhere. Missing unless an editor would see the same text. */
export function placeIn(
  store: Store,
  file: string | undefined,
  line: number | undefined,
  name: string,
): Place | undefined {
  if (!file || !isFile(file)) return undefined;
  const { script, define } = readAmd(store, file);
  if (store.onDisk && readAmd(store.onDisk, file).script.code !== script.code) return undefined;
  const row = (line ?? define?.line ?? 1) - 1;
  const column = remember(linesOf, script, () => script.code.split('\n'))[row]?.indexOf(name) ?? -1;
  return column < 0 ? [file, row, 0, 0] : [file, row, column, name.length];
}

const linesOf = new WeakMap<object, string[]>();

/** The text of the declaration file `file`, and its declaration map, which editors follow to a definition. */
export function splitMap(marked: string, file: string): { text: string; map: string } {
  const sources = new Map<string, number>();
  const mappings: SourceMapSegment[][] = [];
  const lines = marked.split('\n').map((line) => {
    // TypeScript takes the next segment for a place that has none, so each line starts with one that leads nowhere.
    const segments: SourceMapSegment[] = [[0]];
    mappings.push(segments);
    const parts = line.split(MARK);
    let text = parts[0]!;
    for (let index = 1; index < parts.length; index += 3) {
      const [target, row, column, length] = JSON.parse(decodeURIComponent(parts[index]!)) as Place;
      const source = remember(sources, relative(path.dirname(file), target), () => sources.size);
      segments.push([text.length, source, row, column]);
      text += parts[index + 1];
      segments.push([text.length, source, row, column + length]);
      text += parts[index + 2];
    }
    return text;
  });

  const name = path.basename(file);
  const map = new SourceMap({ file: name, sources: [...sources.keys()], names: [], mappings }).toString();
  return {
    text: `${lines.join('\n')}//# sourceMappingURL=${name}.map\n`,
    map: `${MAP_START}${map.slice(1)}\n`,
  };
}
