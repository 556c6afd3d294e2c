import { breakable, markup, type Markup } from '../../shared/markup.ts';
import { renderPage } from '../../shared/page.ts';
import { count } from '../../shared/wording.ts';
import type { View } from '../../store/model.ts';
import { authorOf, type Explanation } from '../model.ts';
import { describeView } from '../wording.ts';
import { SCRIPT, STYLE } from './assets.ts';
import { findingsByTarget, isFault } from './findings.ts';
import { paletteFor } from './palette.ts';
import { replacementCards } from './replacements.ts';
import { targetCard } from './target.ts';
import { treeCards } from './trees.ts';

/** One page that needs no other file and no network. With `ids`, it has only the trees and replacements of those. */
export function renderHtml(view: View, explanation: Explanation, ids: string[] = []): string {
  const { configFiles, faults } = explanation;
  // Where several mixins meet is where a reader has something to find out.
  const targets = Object.entries(explanation.targets).toSorted(
    ([, a], [, b]) => b.shared.length - a.shared.length || b.mixins.length - a.mixins.length,
  );
  const mixins = targets.flatMap(([, target]) => target.mixins);
  const enabled = mixins.filter((mixin) => mixin.enabled);
  const chains = targets.map(([, target]) => target.mixins.filter((each) => each.enabled).map(authorOf));
  const { palette, style } = paletteFor(chains);
  const anchors = new Map(
    targets.map(([id, { resolvesTo }], index) => [ids.length ? (resolvesTo ?? id) : id, `t${index}`]),
  );
  const isWanted = (id: string): boolean => !ids.length || anchors.has(view.resolve(id).path);
  const replacements = replacementCards(view, isWanted);
  const trees = treeCards(view, isWanted, anchors);
  const findings = findingsByTarget(view, explanation);
  const shown = [...new Set([...findings.values()].flat())];
  const total = (level: string): string =>
    count(shown.filter((each) => each.severity === level).length, level);
  const figures = [
    count(targets.length, 'target'),
    count(enabled.length, 'mixin'),
    `${mixins.length - enabled.length} disabled`,
    count(new Set(chains.flat()).size, 'vendor'),
    count(targets.flatMap(([, { shared }]) => shared).length, 'shared method'),
    `${total('error')} and ${total('warning')} on these targets`,
    ...(replacements.length
      ? [markup`<a href="#replacements">${count(replacements.length, 'replacement')}</a>`]
      : []),
    ...(trees.length ? [markup`<a href="#trees">${count(trees.length, 'component tree')}</a>`] : []),
  ];
  const links = targets.map(([id, target], index) => {
    const dots = target.mixins.map(
      (mixin) => markup`<i class="${mixin.enabled ? palette(authorOf(mixin)) : 'off'}"></i>`,
    );
    const gravest = findings.get(id)!.find(isFault)?.severity;
    const badge = gravest && markup` <b class="${gravest}">${gravest}</b>`;
    return markup`<a href="#t${index}"><span>${breakable(id)}${badge}</span><span class="dots">${dots}</span></a>`;
  });

  const body = markup`<header>
<h1>Who mixes into what</h1>
<p class="muted">${describeView(explanation)} Each mixin wraps those above it, so the last sees a call first.</p>
<ul class="figures">${figures.map((figure) => markup`<li>${figure}</li>`)}</ul>
${faults.map(({ file, line, message }) => markup`<p class="note">${file}${line && `:${line}`}: ${message}</p>`)}
</header>
<div class="search" role="search">
<input type="search" id="query" aria-label="Search" placeholder="Target, mixin, vendor, method, component, file or finding">
<label><input type="checkbox" id="shared"> Only with shared methods</label>
<label><input type="checkbox" id="faulty"> Only with errors or warnings</label>
<output id="found" class="muted"></output>
</div>
<div class="columns">
<nav aria-label="Targets">${links}</nav>
<main>
${targets.map(([id, target], index) => targetCard(id, target, findings.get(id)!, `t${index}`, palette))}
${section('replacements', 'Files replaced by map or paths', replacements)}
${section('trees', 'Component trees', trees)}
<p id="empty" class="muted" hidden>Nothing matches.</p>
<details><summary>Config files, in merge order</summary>
<ol class="path">${configFiles.map((file) => markup`<li>${file}</li>`)}</ol></details>
</main>
</div>`;
  const title = `Mixins: ${explanation.area} ${explanation.theme ?? ''}`;
  return renderPage({ title, style: STYLE + style, script: SCRIPT, body });
}

function section(anchor: string, title: string, cards: Markup[]): Markup | false {
  return cards.length > 0 && markup`<section><h2 class="part" id="${anchor}">${title}</h2>${cards}</section>`;
}
