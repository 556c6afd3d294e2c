import picocolors from 'picocolors';
import { count } from '../shared/wording.ts';
import { detailLines } from './details.ts';
import { methodOf, type ExplainedMixin, type ExplainedTarget, type Explanation } from './model.ts';
import { renderSearch } from './search/terminal.ts';
import { describeDecision, describeShape, describeChange, describeView, oneLine } from './wording.ts';

type Colours = ReturnType<typeof picocolors.createColors>;

export function renderTerminal(explanation: Explanation, inColour: boolean): string {
  const colours = picocolors.createColors(inColour);
  const targets = Object.entries(explanation.targets);
  const mixins = targets.flatMap(([, target]) => target.mixins);
  const off = mixins.filter(({ enabled }) => !enabled).length;
  const total = `${count(mixins.length, 'mixin')}${off ? ` (${off} off)` : ''} on ${count(targets.length, 'target')}.`;

  return [
    oneLine(describeView(explanation)),
    ...targets.map(([id, target]) => targetLines(id, target, colours).join('\n')),
    mixins.length ? `${total} Each wraps those above it, so the last sees a call first.` : total,
  ].join('\n\n');
}

function targetLines(id: string, target: ExplainedTarget, colours: Colours): string[] {
  const { bold, dim, yellow } = colours;
  const { file, resolvesTo, note, shape, mixins, shared, search } = target;
  let position = 0;
  return [
    `${bold(oneLine(id))}${resolvesTo ? ` -> ${oneLine(resolvesTo)}` : ''}${file ? dim(`  ${oneLine(describeShape(shape))}`) : ''}`,
    file && `  ${dim(oneLine(file))}`,
    note && `  ${yellow(oneLine(note))}`,
    file && !mixins.length && '  No mixins.',
    ...mixins.flatMap((mixin) =>
      mixinLines(mixin, mixin.enabled ? `${++position}.` : 'off', target, colours),
    ),
    shared.length > 0 &&
      `  ${yellow('Shared by several vendors:')} ${oneLine(shared.map(({ method }) => method).join(', '))}`,
    ...detailLines(target).map((line) => `  ${oneLine(line)}`),
    search?.matches.length &&
      `\nThese scripts match it:\n\n${renderSearch(search, colours.isColorSupported)}`,
  ].filter((line): line is string => Boolean(line));
}

function mixinLines(
  mixin: ExplainedMixin,
  mark: string,
  target: ExplainedTarget,
  colours: Colours,
): string[] {
  const { cyan, dim, red } = colours;
  const methods = new Map<string, Set<string>>();
  for (const change of mixin.touches) {
    const verb = describeChange(change, target, mixin);
    methods.set(verb, (methods.get(verb) ?? new Set<string>()).add(methodOf(change)));
  }
  const details = [
    ...[...methods].map(([verb, names]) => oneLine(`${verb} ${[...names].join(', ')}`)),
    mixin.file ? dim(oneLine(mixin.file)) : (mixin.enabled ? red : dim)('no file in this store'),
    mixin.replacedBy ? oneLine(`replaced by ${mixin.replacedBy}`) : [],
    mixin.declaredIn.length > 1 ? dim(oneLine(`placed by ${mixin.declaredIn[0]}`)) : [],
    dim(oneLine(describeDecision(mixin))),
  ].flat();
  return [
    `  ${mark.padStart(3)} ${(mixin.enabled ? cyan : dim)(oneLine(mixin.id))}`,
    ...details.map((line) => `      ${line}`),
  ];
}
