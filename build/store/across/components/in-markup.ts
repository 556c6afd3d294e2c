import { parseInline } from '../../../js/script.ts';
import { perView, type View } from '../../model.ts';
import { idsIn } from '../../one-file/ids/index.ts';
import {
  decodeEntities,
  initBlocksOf,
  readPhpTemplate,
  versionsWithEachArm,
} from '../../one-file/markup/index.ts';
import { shiftedBy } from '../../one-file/scripts/index.ts';
import type { Setting } from './model.ts';
import { mergeSettings, settingFromCode } from './settings.ts';

const APP = 'Magento_Ui/js/core/app';

/** Whether the init JSON of a `.phtml` file has components written out in it. */
export const declaresComponents: (view: View, file: string) => boolean = perView((view, file) => {
  const uses = idsIn(view, file);
  return uses.some(({ id }) => id === APP) && uses.some(({ kind }) => kind === 'component');
});

/** What the init JSON of a `.phtml` file hands to Magento's `app`, with all of PHP's branches in it. */
export function appSettingsIn(view: View, file: string): Setting[] {
  const template = readPhpTemplate(view, file);
  return initBlocksOf(template).flatMap(({ via, start, json, heredoc }) => {
    const text = via === 'data-mage-init' ? decodeEntities(json, true) : json;
    const whole = settingFromJson(file, start, text);
    const versions = whole
      ? [whole]
      : versionsWithEachArm(heredoc?.php ?? template.php, start, text).flatMap(
          (version) => settingFromJson(file, start, version) ?? [],
        );
    if (!versions.length) return [];
    const merged = versions.reduce(mergeSettings);
    const tables = via === 'data-mage-init' ? [merged] : [...merged.items.values()];
    return tables.flatMap(({ items }) => items.get(APP) ?? []);
  });
}

/** It is parsed as JavaScript, where what PHP prints is a name. */
function settingFromJson(file: string, start: number, json: string): Setting | undefined {
  const script = parseInline(`(${json}\n)`);
  const [statement] = script && !script.error ? script.program.body : [];
  return statement?.type === 'ExpressionStatement'
    ? settingFromCode({ file, script: script!, spanOf: shiftedBy(start - 1) }, statement.expression)
    : undefined;
}
