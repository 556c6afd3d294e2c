import { lostWhenEarly, mixinsByTarget, onEveryPage } from '../store/across/mixins/index.ts';
import type { View } from '../store/model.ts';
import type { Finding } from './finding.ts';

/**
 * The errors and warnings in mixins that the loader's race keeps from being fetched, by mixin. Such a fault can go
 * unnoticed until `Magemix_Loader` makes the mixin run. It is for a view without that module.
 */
export function dormantFaultsOf(view: View, findings: Finding[]): Map<string, Finding[]> {
  const faults = new Map<string, Finding[]>();
  const serious = findings.filter(({ severity, code }) => severity !== 'info' && code !== 'mixin-bypassed');

  for (const { target } of lostWhenEarly(view)) {
    for (const id of onEveryPage(view).has(target) ? [] : mixinsByTarget(view).get(target)!) {
      const { file } = view.resolve(id);
      const own = serious.filter((each) =>
        each.mixin
          ? each.mixin === id && each.target === target
          : file && each.file === view.store.relative(file),
      );
      if (own.length > 0) faults.set(id, own);
    }
  }
  return faults;
}
