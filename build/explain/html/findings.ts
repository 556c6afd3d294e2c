import { bySeverity, checkStore, type Finding } from '../../check/index.ts';
import { breakable, markup, type Markup } from '../../shared/markup.ts';
import type { View } from '../../store/model.ts';
import type { ExplainedTarget, Explanation } from '../model.ts';

/** What the checker says about each target, its mixins and their files, gravest first. */
export function findingsByTarget(view: View, { targets }: Explanation): Map<string, Finding[]> {
  const findings = checkStore(view).toSorted((a, b) => bySeverity(b, a));
  return new Map(
    Object.entries(targets).map(([id, target]) => [
      id,
      findings.filter((each) => isAboutTarget(view, each, id, target)),
    ]),
  );
}

function isAboutTarget(
  view: View,
  finding: Finding,
  id: string,
  { file, resolvesTo, mixins }: ExplainedTarget,
): boolean {
  const { target, mixin } = finding;
  if (target === id || finding.file === file) return true;
  // A mixin with several targets may be at fault on only one of them.
  const isNamed = (each: { id: string }): boolean => each.id === mixin;
  if (target && mixins.some(isNamed) && view.targets.get(target)?.some(isNamed)) return target === resolvesTo;
  return mixins.some((each) => each.enabled && (isNamed(each) || each.file === finding.file));
}

/** Errors and warnings in full, and `info` folded. */
export function findingList(findings: Finding[]): Markup {
  const list = (some: Finding[]): Markup => markup`<ul class="findings">${some.map(item)}</ul>`;
  const faults = findings.filter(isFault);
  const notes = findings.filter((each) => !isFault(each));
  return markup`${faults.length > 0 && list(faults)}
${notes.length > 0 && markup`<details><summary class="muted">${notes.length} info</summary>${list(notes)}</details>`}`;
}

export function isFault({ severity }: Finding): boolean {
  return severity !== 'info';
}

function item({ code, severity, file, line, message, fix }: Finding): Markup {
  return markup`<li class="${severity}"><b>${severity}</b> ${message}
<div><b>Fix:</b> ${fix}</div>
<div class="path">${breakable(file)}:${line} [${code}]</div></li>`;
}
