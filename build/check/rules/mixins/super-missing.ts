import type { Span } from '../../../js/walk.ts';
import type { Severity } from '../../../shared/diagnostic.ts';
import {
  baseOf,
  callsOriginal,
  isWrittenInFile,
  lostResultOf,
  originalsOf,
  returnBeforeOriginal,
} from '../../../store/across/classes/index.ts';
import { shapesOf } from '../../../store/across/shapes/index.ts';
import { callSuper, returnThis } from '../../edits/this.ts';
import { weigh } from '../../impact.ts';
import { atMethod, describeOverride, eachMethod, isBuiltHook, softenIfUnsure } from '../../method-rule.ts';
import type { Report, Rule } from '../../rule.ts';
import { isSetUp, lossWithoutOriginal } from '../../set-up-losses.ts';

export default {
  code: 'super-missing',
  summary: 'A method that sets a component or widget up does not call the original.',
  ...eachMethod(function* (view, method) {
    const { name } = method;
    const base = isSetUp(name) && baseOf(view, method);
    if (!base) return;
    const report = (severity: Severity, fact: string, fix: string, span?: Span): Report => {
      const message = `${describeOverride(view, method)} and ${fact}`;
      const found = { ...atMethod(method, span), subject: [name], severity, message, fix };
      return weigh(view, softenIfUnsure(view, method, found), 'fails');
    };
    const isClass = (): boolean =>
      name.startsWith('_') || shapesOf(view).outlineOf(base.path).kind === 'component';
    // Every component has the first two from its root class, which is not written as a table of methods.
    const hasOriginal = (): boolean =>
      /^init(ialize|Config)$/.test(name) || originalsOf(view, method).length > 0;

    const loss = callsOriginal(method) === false && hasOriginal() && lossWithoutOriginal(view, method);
    if (loss && isClass()) {
      const fix = isBuiltHook(method)
        ? 'Use an "after" hook, or call proceed() in an "around" hook.'
        : 'Call this._super() in it.';
      return yield {
        ...report(loss[0], `never calls the original. ${loss[1]}`, fix),
        ...callSuper(view, method),
      };
    }

    const exit = name === 'initialize' && returnBeforeOriginal(method);
    if (exit && isClass() && lossWithoutOriginal(view, method)) {
      const fact =
        'can return before it calls the original. The component then gets no settings, and its parent throws as it adds it.';
      yield report(
        'warning',
        fact,
        'Call this._super() first.',
        isWrittenInFile(view, method) ? exit : undefined,
      );
    }

    const lost = lostResultOf(view, method);
    if (lost?.reader?.use !== 'chain') return;
    const fact = `does not ${lost.isAlways ? '' : 'always '}return this. ${view.idOf(lost.reader.file)} chains a call on the result, so it throws as the component starts.`;
    const fix = 'End the method with "return this".';
    yield {
      ...report(lost.isAlways ? 'error' : 'warning', fact, fix),
      edits: lost.isSelf ? returnThis(view, method) : undefined,
    };
  }),
} satisfies Rule;
