import { whyAbsent } from '../../../store/graph/absence.ts';
import { isFalseLookalike } from '../../../store/mixins/declarations.ts';
import { targetStatusOf } from '../../../store/mixins/target-status.ts';
import type { View } from '../../../store/model.ts';
import { checkEach } from '../../guarded.ts';
import { atMixin } from '../../places.ts';
import type { Rule } from '../../rule.ts';

const mixinMissing: Rule = {
  code: 'mixin-missing',
  summary: 'A mixin has no file, which stops its target from loading.',
  check: (view) =>
    checkEach(view, 'enabled', function* (declaration) {
      const { id, target, mentions } = declaration;
      if (targetStatusOf(view, target).is !== 'live') return;
      // A failed attempt to disable a mixin that is not there is for `disable-not-false`.
      if (mentions.every(({ value }) => isFalseLookalike(value))) return;
      const fault = faultOf(view, id);
      if (!fault) return;
      yield {
        ...atMixin(declaration),
        severity: 'error',
        message: `"${target}" cannot load: its mixin ${id} ${fault.fact}.`,
        fix: fault.fix,
      };
    }),
};

export default mixinMissing;

function faultOf(view: View, id: string): { fact: string; fix: string } | undefined {
  const { file, isExternal, plugin, path } = view.resolve(id);
  if (plugin || /^(?:[\w+.-]+:|\/)/.test(id)) return undefined;
  if (id.endsWith('.js')) {
    return {
      fact: 'ends in ".js", so RequireJS looks for it beside the page',
      fix: `Write "${id.slice(0, -3)}".`,
    };
  }
  if (file || isExternal) return undefined;

  const absence = whyAbsent(view, path);
  switch (absence.why) {
    case 'unknown':
      return undefined;
    case 'not-installed':
    case 'disabled':
      // A tree without lib/web is part of a store, and the rest of Magento is missing from it too.
      if (!view.store.libWeb && absence.why === 'not-installed' && absence.module.startsWith('Magento_'))
        return undefined;
      return {
        fact: `is in ${absence.module}, which is ${absence.why.replace('-', ' ')}`,
        fix: `Remove the declaration, or ${absence.why === 'disabled' ? 'enable' : 'install'} ${absence.module}.`,
      };
    case 'other-area':
      return {
        fact: `exists only in ${absence.area}`,
        fix: `Move the file to view/base/web, or the declaration to view/${absence.area}.`,
      };
    case 'other-theme':
      return {
        fact: `exists only in the theme ${absence.theme}`,
        fix: 'Declare the mixin in that theme, or move the file into a module.',
      };
    case 'case':
      return {
        fact: 'differs in case from its file, which matters on a Linux server',
        fix: `Write "${absence.meant}".`,
      };
    case 'no-file':
      return {
        fact: 'has no file',
        fix: absence.meant
          ? `Did you mean "${absence.meant}"?`
          : `Add ${path}.js, or remove the declaration.`,
      };
  }
}
