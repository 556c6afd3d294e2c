import { markup, type Markup } from '../../shared/markup.ts';
import type { Store } from '../../store/model.ts';
import { lineAt, linesOf } from '../diff.ts';
import type { Range } from '../hunks.ts';
import type { Change, Excerpt } from '../model.ts';
import { mapVersions } from '../regions.ts';
import { align } from './stops.ts';

const SIDES = {
  base: { title: 'Old original', tag: 'del' },
  upstream: { title: 'New original', tag: 'ins' },
  own: { title: 'Yours', tag: 'mark' },
};

/** Of a longer text, only the lines round each change are shown. */
const MOST_LINES = 2000;
const CONTEXT = 200;

const GAP = markup`<span class="gap"></span>`;

/** The old original, the new one and the user's. The last two are marked where they differ from the first. */
export function sidesOf(store: Store, { originals, own, line }: Change): Markup {
  const excerpts = { base: originals!.before, upstream: originals!.now, own };
  const { marked, stops } = align(mapVersions(excerpts, (each) => (each ? linesOf(each.text) : [])));
  const figures = (['base', 'upstream', 'own'] as const).map((side) =>
    sideOf(
      store,
      side,
      excerpts[side],
      marked[side],
      stops.map((stop) => stop[side]),
    ),
  );
  const first = stops.findIndex((stop) => own && lineAt(own, stop.own) === line);
  return markup`<p class="muted place" aria-live="polite"></p>
<div class="sides" data-stops="${stops.length}" data-at="${Math.max(first, 0)}">${figures}</div>`;
}

/** Some lines round one of a file. */
export function frameOf(store: Store, file: string, line: number): Markup | undefined {
  if (!store.has(file)) return undefined;
  const first = Math.max(line - 3, 1);
  const text = linesOf(store.read(file))
    .slice(first - 1, line + 3)
    .join('\n');
  const index = line - first;
  return markup`<div class="sides">${sideOf(store, 'own', { file, line: first, text }, [[index, index + 1]], [])}</div>`;
}

function sideOf(
  store: Store,
  side: keyof typeof SIDES,
  excerpt: Excerpt | undefined,
  marked: Range[],
  stops: number[],
): Markup {
  const { title, tag: mark } = SIDES[side];
  if (!excerpt)
    return markup`<figure><figcaption><b>${title}</b><span>&nbsp;</span></figcaption><p class="muted">There is none.</p></figure>`;
  const lines = linesOf(excerpt.text);
  if (lines.at(-1) === '') lines.pop();
  const indent = lines.reduce(
    (least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least),
    Infinity,
  );
  const tags = lines.map(() => 'span');
  for (const range of marked) tags.fill(mark, ...range);
  const isShown = lines.map(() => lines.length <= MOST_LINES);
  for (const stop of stops.length ? stops : [0])
    isShown.fill(true, Math.max(stop - CONTEXT, 0), stop + CONTEXT);
  const stopsAt = Map.groupBy(stops.keys(), (number) => stops[number]);

  const rows = lines.map((text, index) => {
    if (!isShown[index]) return isShown[index - 1] !== false && GAP;
    const [tag, line, here] = [tags[index]!, lineAt(excerpt, index), stopsAt.get(index)];
    const stop = here && markup` data-stop="${here.join(' ')}"`;
    // The empty line between a method and its private helper is in no file.
    if (lineAt(excerpt, index + 1) !== line + 1 && index + 1 < lines.length)
      return markup`<span class="gap"${stop}></span>`;
    return markup`<${tag} data-line="${line}"${stop}>${text.slice(indent)}</${tag}>`;
  });
  const file = store.relative(excerpt.file);
  return markup`<figure><figcaption><b>${title}</b><span title="${file}">${file}</span></figcaption><pre tabindex="0"><code>${rows}</code></pre></figure>`;
}
