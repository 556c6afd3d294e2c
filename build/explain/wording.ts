import { printable } from '../shared/format-diagnostic.ts';
import { count } from '../shared/wording.ts';
import {
  isOnMethod,
  type ExplainedMixin,
  type ExplainedTarget,
  type Explanation,
  type Touch,
} from './model.ts';

const VERBS: Partial<Record<Touch['how'], string>> = {
  add: 'adds',
  replace: 'replaces',
  option: 'sets the option',
  default: 'sets the default',
  rule: 'adds the validation rule',
  set: 'sets',
  call: 'calls',
  none: 'changes',
  unknown: 'does',
};

/** Which view of the store this is, and why. */
export function describeView({ area, theme, themeReason, orderFrom, configFiles }: Explanation): string {
  const order = orderFrom === 'computed' ? 'a computed module order' : 'the order of config.php';
  const files = count(configFiles.length, 'config file');
  return `Area ${area}, ${theme ? `theme ${theme}` : 'no theme'} (${themeReason}). ${files}, in ${order}.`;
}

export function describeShape({ kind, widget, methods }: ExplainedTarget['shape']): string {
  if (kind === 'unknown') return 'export unknown';
  if (kind === 'none') return 'exports nothing';
  return `${kind}${widget ? ` ${widget}` : ''}${methods?.length ? `, ${count(methods.length, 'method')}` : ''}`;
}

export function describeDecision({ enabled, decidedBy }: ExplainedMixin): string {
  const state = enabled ? 'enabled' : 'disabled';
  return decidedBy
    ? `${state} by ${decidedBy.file}:${decidedBy.line}`
    : `${state} by a config file's own code`;
}

/** What a change does, as the words before its name. */
export function describeChange(
  { name, how, callsOriginal, export: member }: Touch,
  { shape, mixins }: ExplainedTarget,
  mixin: ExplainedMixin,
): string {
  if (how !== 'define' && how !== 'wrap') return VERBS[how] ?? how;
  if (callsOriginal) return 'wraps';
  const earlier = mixins.slice(0, mixins.indexOf(mixin)).filter(({ enabled }) => enabled);
  const exists =
    how === 'wrap' ||
    (!member && shape.methods?.includes(name)) ||
    earlier.some(({ touches }) =>
      touches.some((change) => isOnMethod(change) && change.name === name && change.export === member),
    );
  if (!exists) return 'defines';
  return callsOriginal === false ? 'replaces' : 'overrides';
}

/** A name with a line break in it could pass for another entry. */
export function oneLine(name: string): string {
  return printable(name).replace(/[\n\t]/g, ' ');
}
