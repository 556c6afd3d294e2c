import { markup, type Markup } from '../../shared/markup.ts';
import type { Store } from '../../store/model.ts';
import { hunksOf, isComment, linesOf, MOST_LINES } from '../diff.ts';
import type { Change, Excerpt } from '../model.ts';

type Mark = 'del' | 'ins' | 'mark';

const LONGEST_LINE = 500;

/** The old original, the new one and the user's. The last two are marked where they differ from the first. */
export function sidesOf(store: Store, { originals, own }: Change): Markup {
  const { before, now } = originals!;
  const [old, present, users] = [before, now, own].map((each) => (each ? linesOf(each.text) : [])) as [
    string[],
    string[],
    string[],
  ];
  const upstream = hunksOf(old, present);
  return markup`<div class="sides">
${sideOf(
  store,
  'Old original',
  before,
  'del',
  upstream.map((hunk) => hunk.before),
)}
${sideOf(
  store,
  'New original',
  now,
  'ins',
  upstream.map((hunk) => hunk.now),
)}
${sideOf(
  store,
  'Yours',
  own,
  'mark',
  hunksOf(old, users).map((hunk) => hunk.now),
)}
</div>`;
}

/** Some lines round one of a file. */
export function frameOf(store: Store, file: string, line: number): Markup | undefined {
  if (!store.has(file)) return undefined;
  const first = Math.max(line - 3, 1);
  const text = linesOf(store.read(file))
    .slice(first - 1, line + 3)
    .join('\n');
  return markup`<div class="sides">${sideOf(store, 'Yours', { file, line: first, text }, 'mark', [[line - first, 1]])}</div>`;
}

/** `marked` has a start and a count for each run of lines. */
function sideOf(
  store: Store,
  title: string,
  excerpt: Excerpt | undefined,
  mark: Mark,
  marked: number[][],
): Markup {
  if (!excerpt)
    return markup`<figure><figcaption><b>${title}</b><span>&nbsp;</span></figcaption><p class="muted">There is none.</p></figure>`;
  const lines = linesOf(excerpt.text).slice(0, MOST_LINES);
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  const isMarked = (index: number): boolean =>
    marked.some(([start, count]) => index >= start! && index < start! + count!);
  const first = marked.find(
    ([start, count]) => !count || !lines.slice(start, start! + count).every(isComment),
  )?.[0];
  const rows = lines.map((line, index) => {
    const tag = isMarked(index) ? mark : 'span';
    return markup`<${tag} data-line="${excerpt.line + index}"${index === first && markup` class="first"`}>${line.slice(indent, indent + LONGEST_LINE)}</${tag}>`;
  });
  const file = store.relative(excerpt.file);
  return markup`<figure><figcaption><b>${title}</b><span title="${file}">${file}</span></figcaption><pre tabindex="0"><code>${rows}</code></pre></figure>`;
}
