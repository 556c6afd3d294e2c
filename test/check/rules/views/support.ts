import { checkStore } from '../../../../build/check/index.ts';
import { FRAME } from '../../../support/layouts.ts';
import { makeStore, type Tree } from '../../../support/store.ts';
import { amd, LIB_WEB, SOUND, underlined, type Case } from '../../support.ts';
import { KNOCKOUT, PHTML, SCRIPT, STARTED } from '../versions-support.ts';

/** A whole page, on which Magento starts Knockout. */
export const BOUND_PAGE: Tree = {
  ...FRAME,
  'Magento_Ui/view/base/web/js/lib/knockout/bootstrap.js': amd(),
  'Magento_Ui/view/base/requirejs-config.js': `var config = {
    deps: ['Magento_Ui/js/lib/knockout/bootstrap'],
    map: { '*': { ko: 'knockoutjs/knockout', knockout: 'knockoutjs/knockout' } },
  };`,
};

/** The underlined text and the subject of each of one rule's findings. */
export function marksOf(code: string, files: Tree, { view, ...options }: Case = {}): [string, string[]][] {
  const all = { ...SOUND, ...LIB_WEB, ...STARTED, [SCRIPT]: amd(), [KNOCKOUT]: '', [PHTML]: '', ...files };
  return checkStore(makeStore(all, options).view(view), { codes: [code] }).map((finding) => [
    underlined(all, finding),
    finding.subject,
  ]);
}
