import { markup, type Markup } from '../../shared/markup.ts';
import type { Store } from '../../store/model.ts';
import { codeOf, firstCodeIn, hunksOf, lineAt, linesOf } from '../diff.ts';
import { sizeOf, type Range } from '../hunks.ts';
import type { Change, Excerpt } from '../model.ts';

type Mark = 'del' | 'ins' | 'mark';

const LONGEST_LINE = 500;

/** Of a longer text, this many lines round its first change are shown. */
const MOST_LINES = 5000;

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
  return markup`<div class="sides">${sideOf(store, 'Yours', { file, line: first, text }, 'mark', [[line - first, line - first + 1]])}</div>`;
}

function sideOf(
  store: Store,
  title: string,
  excerpt: Excerpt | undefined,
  mark: Mark,
  marked: Range[],
): Markup {
  if (!excerpt)
    return markup`<figure><figcaption><b>${title}</b><span>&nbsp;</span></figcaption><p class="muted">There is none.</p></figure>`;
  const all = linesOf(excerpt.text);
  const code = codeOf(all);
  const first = marked.find((range) => !sizeOf(range) || firstCodeIn(code, range) !== undefined)?.[0];
  const start = Math.max(Math.min((first ?? 0) - 100, all.length - MOST_LINES), 0);
  const lines = all.slice(start, start + MOST_LINES);
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  const tags: string[] = all.map(() => 'span');
  for (const range of marked) tags.fill(mark, ...range);
  const rows = lines.map((line, offset) => {
    const index = start + offset;
    const tag = tags[index]!;
    return markup`<${tag} data-line="${lineAt(excerpt, index)}"${index === first && markup` class="first"`}>${line.slice(indent, indent + LONGEST_LINE)}</${tag}>`;
  });
  const file = store.relative(excerpt.file);
  return markup`<figure><figcaption><b>${title}</b><span title="${file}">${file}</span></figcaption><pre tabindex="0"><code>${rows}</code></pre></figure>`;
}
