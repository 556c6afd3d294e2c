import { textOf } from '../../files/index.ts';
import type { View } from '../../model.ts';
import { earlierThan, type Applied } from '../mixins/index.ts';
import { methodNamesIn } from './hints.ts';

// Following a target's shape takes longer than all else that is done for a mixin. Most mixins plainly fit without it.

const RETURNS_COMPONENT = /\breturn [A-Z]\w*\.extend\(\{/;

/** Whether a hand-written mixin, and each one before it, extends in the usual way what the target's text says it is. */
export function fitsPlainly(view: View, mixin: Applied): boolean {
  const text = textOf(view, view.resolve(mixin.target).file ?? '');
  const widget = /\breturn \$\.(\w+\.\w+);\s*\}\);?\s*$/.exec(text.slice(-200))?.[1];
  return [...earlierThan(mixin), mixin].every(
    ({ facts: { helper, style, demands, changes, results, widgets } }) => {
      if (helper || !results.length || changes.some(({ on }) => on !== 'prototype')) return false;
      if (style === 'component')
        return (
          RETURNS_COMPONENT.test(text) && demands.every(({ kind }) => kind === 'extend' || kind === 'member')
        );
      return (
        style === 'widget' &&
        text.includes(`.widget('${widget}'`) &&
        demands.every(({ kind }) => kind === 'base') &&
        widgets.every(({ name }) => name === widget) &&
        results.every((result) => result.widget === widget)
      );
    },
  );
}

/** Whether the target's own file is written with a method of this name, or every component has one. */
export function hasPlainly(view: View, mixin: Applied, name: string): boolean {
  const { file = '' } = view.resolve(mixin.target);
  const isInherited = /^init(?:ialize|Config)$/.test(name) && mixin.facts.style === 'component';
  return fitsPlainly(view, mixin) && (isInherited || methodNamesIn(view, file).has(name));
}
