import type { Finding } from '../../check/index.ts';
import { authorOf, methodOf, type ExplainedMixin, type ExplainedTarget } from '../model.ts';
import { describeDecision, describeShape, describeChange } from '../wording.ts';
import { findingList, isFault } from './findings.ts';
import type { Palette } from './palette.ts';
import { breakable, markup, type Markup } from '../../shared/markup.ts';

/** One target's card: its findings, the chain as a line of stops, and a grid of the methods that vendors share. */
export function targetCard(
  id: string,
  target: ExplainedTarget,
  findings: Finding[],
  anchor: string,
  palette: Palette,
): Markup {
  const { file, resolvesTo, note, shape, mixins, shared } = target;
  const enabled = mixins.filter((mixin) => mixin.enabled);
  const stops = mixins.map((mixin) => stop(mixin, enabled.indexOf(mixin) + 1, target, palette));
  return markup`<article id="${anchor}" data-shared="${shared.length}" data-faults="${findings.filter(isFault).length}">
<h2>${breakable(id)}${resolvesTo && markup` <span class="muted">→ ${breakable(resolvesTo)}</span>`}</h2>
${note && markup`<p class="note">${note}</p>`}
${findingList(findings)}
<ol class="chain">
<li class="origin"><span class="dot"></span><b>${file ? describeShape(shape) : 'no file'}</b>
<div class="path">${file && breakable(file)}</div></li>
${stops}
</ol>
${shared.length > 0 && grid(target, enabled, palette)}
</article>`;
}

function stop(mixin: ExplainedMixin, position: number, target: ExplainedTarget, palette: Palette): Markup {
  const touches = mixin.touches.map((change) => {
    const verb = describeChange(change, target, mixin);
    const isShared = mixin.enabled && target.shared.some(({ method }) => method === methodOf(change));
    return markup`<li class="${verb}${isShared && ' shared'}" title="Line ${change.line}"><i>${verb}</i> ${methodOf(change)}</li>`;
  });
  return markup`<li class="${mixin.enabled ? palette(authorOf(mixin)) : 'off'}"><span class="dot">${position || '×'}</span>
<b>${breakable(mixin.id)}</b> <span class="vendor">${mixin.enabled ? authorOf(mixin) : 'off'}</span>
${touches.length > 0 && markup`<ul class="touches">${touches}</ul>`}
<div class="path${!mixin.file && mixin.enabled && ' replaces'}">${breakable(mixin.file ?? 'no file in this store')}</div>
${mixin.replacedBy && markup`<div class="path">replaced by ${mixin.replacedBy}</div>`}
${mixin.declaredIn.length > 1 && markup`<div class="path">placed by ${breakable(mixin.declaredIn[0]!)}</div>`}
<div class="path">${breakable(describeDecision(mixin))}</div></li>`;
}

function grid(target: ExplainedTarget, enabled: ExplainedMixin[], palette: Palette): Markup {
  const columns = enabled.filter(({ id }) => target.shared.some(({ mixins }) => mixins.includes(id)));
  const heads = columns.map(
    (mixin) =>
      markup`<th scope="col" class="${palette(authorOf(mixin))}" title="${mixin.id}"><span class="vendor">${enabled.indexOf(mixin) + 1} ${authorOf(mixin)}</span></th>`,
  );
  const rows = target.shared.map(({ method }) => {
    const cells = columns.map((mixin) => {
      const touches = mixin.touches.filter((change) => methodOf(change) === method);
      const verbs = [...new Set(touches.map((change) => describeChange(change, target, mixin)))];
      return markup`<td class="${verbs.join(' ')}">${verbs.join(', ') || '·'}</td>`;
    });
    return markup`<tr><th scope="row">${method}</th>${cells}</tr>`;
  });
  return markup`<div class="grid"><table><thead><tr><th scope="col">Shared method</th>${heads}</tr></thead><tbody>${rows}</tbody></table></div>`;
}
