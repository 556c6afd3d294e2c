import picocolors from 'picocolors';
import { printable } from '../shared/format-diagnostic.ts';
import { count } from '../shared/wording.ts';
import { methodOf, type ExplainedMixin, type ExplainedTarget, type Explanation } from './model.ts';
import { describeDecision, describeShape, describeChange, describeView } from './wording.ts';

type Colours = ReturnType<typeof picocolors.createColors>;

export function renderTerminal(explanation: Explanation, inColour: boolean): string {
  const colours = picocolors.createColors(inColour);
  const targets = Object.entries(explanation.targets);
  const mixins = targets.flatMap(([, target]) => target.mixins);
  const off = mixins.filter(({ enabled }) => !enabled).length;
  const total = `${count(mixins.length, 'mixin')}${off ? ` (${off} off)` : ''} on ${count(targets.length, 'target')}.`;

  return [
    text(describeView(explanation)),
    ...targets.map(([id, target]) => targetLines(id, target, colours).join('\n')),
    mixins.length ? `${total} Each wraps those above it, so the last sees a call first.` : total,
  ].join('\n\n');
}

function targetLines(id: string, target: ExplainedTarget, colours: Colours): string[] {
  const { bold, dim, yellow } = colours;
  const { file, resolvesTo, note, shape, mixins, shared } = target;
  let position = 0;
  return [
    `${bold(text(id))}${resolvesTo ? ` -> ${text(resolvesTo)}` : ''}${file ? dim(`  ${text(describeShape(shape))}`) : ''}`,
    file && `  ${dim(text(file))}`,
    note && `  ${yellow(text(note))}`,
    file && !mixins.length && '  No mixins.',
    ...mixins.flatMap((mixin) =>
      mixinLines(mixin, mixin.enabled ? `${++position}.` : 'off', target, colours),
    ),
    shared.length > 0 &&
      `  ${yellow('Shared by several vendors:')} ${text(shared.map(({ method }) => method).join(', '))}`,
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
    ...[...methods].map(([verb, names]) => text(`${verb} ${[...names].join(', ')}`)),
    mixin.file ? dim(text(mixin.file)) : (mixin.enabled ? red : dim)('no file in this store'),
    mixin.declaredIn.length > 1 ? dim(text(`placed by ${mixin.declaredIn[0]}`)) : [],
    dim(text(describeDecision(mixin))),
  ].flat();
  return [
    `  ${mark.padStart(3)} ${(mixin.enabled ? cyan : dim)(text(mixin.id))}`,
    ...details.map((line) => `      ${line}`),
  ];
}

/** A name with a line break in it could pass for another entry. */
function text(name: string): string {
  return printable(name).replace(/[\n\t]/g, ' ');
}
