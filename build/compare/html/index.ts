import path from 'node:path';
import { bySeverity } from '../../check/index.ts';
import type { MergedFinding } from '../../check/merge.ts';
import { formatSummary, groupsOf } from '../../check/output/terminal.ts';
import { describeViews } from '../../check/output/views.ts';
import { breakable, markup, type Markup } from '../../shared/markup.ts';
import { renderPage } from '../../shared/page.ts';
import type { View } from '../../store/model.ts';
import type { Change } from '../model.ts';
import { SCRIPT, STYLE } from './assets.ts';
import { frameOf, sidesOf } from './sides.ts';
import { ticksOf } from './ticks.ts';

/** One page to work through, with the gravest findings first. */
export function renderHtml(
  views: View[],
  findings: MergedFinding[],
  changeOf: (finding: MergedFinding) => Change | undefined,
): string {
  const ticks = ticksOf(views[0]!.store, findings);
  const sections = groupsOf(views, findings)
    .toSorted(([, a], [, b]) => bySeverity(b.at(-1)!, a.at(-1)!))
    .map(([heading, group]) => {
      const cards = group
        .toSorted((a, b) => bySeverity(b, a))
        .map((each) => cardOf(views, each, changeOf(each), ticks.get(each)!));
      return markup`<section><h2>${heading}</h2>${cards}</section>`;
    });
  const hasOnlyInfo = findings.every(({ severity }) => severity === 'info');
  const body = markup`<header>
<h1>What the upgrade does to your customisations</h1>
<p class="muted">${formatSummary(views, findings, 0, true)} Red and green show the upstream change. Blue shows where your code differs from the old original.</p>
</header>
<main>
<div class="bar"><output id="progress"></output><label><input type="checkbox" id="info"${hasOnlyInfo && ' checked'}> Show info</label>
<span><button data-step="-1" aria-keyshortcuts="p">Previous <kbd>p</kbd></button> <button data-step="1" aria-keyshortcuts="n">Next change <kbd>n</kbd></button></span></div>
${sections}
</main>`;
  return renderPage({ title: 'Upgrade report', style: STYLE, script: SCRIPT, body });
}

function cardOf(views: View[], finding: MergedFinding, change: Change | undefined, tick: Markup): Markup {
  const { store } = views[0]!;
  const { severity, code, file, line, message, fix } = finding;
  const where = describeViews(finding, views);
  const shown = change?.originals
    ? sidesOf(store, change)
    : code !== 'not-read' && frameOf(store, path.resolve(store.root, file), line);
  return markup`<article class="${severity}">
<header><b>${severity}</b><code>${breakable(file)}:${line}</code><span class="muted">${code}</span><label>${tick} Done</label></header>
<p>${message}</p>
<p><b>Fix:</b> ${fix}</p>
${where && markup`<p class="muted">In ${where}</p>`}
${shown}
</article>`;
}
