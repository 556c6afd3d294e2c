import {
  baseOf,
  callsOriginal,
  lostResultOf,
  originalsOf,
  returnBeforeOriginal,
} from '../../../store/across/classes/index.ts';
import { shapesOf } from '../../../store/across/shapes/index.ts';
import { weigh } from '../../impact.ts';
import { atMethod, describeOverride, eachMethod, isBuiltHook } from '../../method-rule.ts';
import type { Rule } from '../../rule.ts';
import { LOSSES } from '../../set-up-losses.ts';

export default {
  code: 'super-missing',
  summary: 'A method that sets a component or widget up does not call the original.',
  ...eachMethod(function* (view, method) {
    const { name } = method;
    const base = LOSSES.has(name) && baseOf(view, method);
    if (!base) return;
    // Every component has the first two from its root class, which is not written as a table of methods.
    const hasOriginal = (): boolean =>
      /^init(ialize|Config)$/.test(name) || originalsOf(view, method).length > 0;
    const loss =
      callsOriginal(method) === false && hasOriginal() ? LOSSES.get(name)!(view, method) : undefined;
    if (loss && (name.startsWith('_') || shapesOf(view).outlineOf(base.path).kind === 'component')) {
      const message = `${describeOverride(view, method)} and never calls the original. ${loss[1]}`;
      const fix = isBuiltHook(method)
        ? 'Use an "after" hook, or call proceed() in an "around" hook.'
        : 'Call this._super() in it.';
      yield weigh(view, { ...atMethod(method), severity: loss[0], message, fix }, 'fails');
      return;
    }

    const exit = name === 'initialize' && returnBeforeOriginal(method);
    if (exit && shapesOf(view).outlineOf(base.path).kind === 'component' && LOSSES.get(name)!(view, method)) {
      const message = `${describeOverride(view, method)} and can return before it calls the original. The component then gets no settings, and its parent throws as it adds it.`;
      const fix = 'Call this._super() first.';
      yield weigh(view, { ...atMethod(method), line: exit, severity: 'warning', message, fix }, 'fails');
    }

    const lost = lostResultOf(view, method);
    if (lost?.reader?.use !== 'chain') return;
    const message = `${describeOverride(view, method)} and does not ${lost.isAlways ? '' : 'always '}return this. ${view.idOf(lost.reader.file)} chains a call on the result, so it throws as the component starts.`;
    yield weigh(
      view,
      {
        ...atMethod(method),
        severity: lost.isAlways ? 'error' : 'warning',
        message,
        fix: 'End the method with "return this".',
      },
      'fails',
    );
  }),
} satisfies Rule;
