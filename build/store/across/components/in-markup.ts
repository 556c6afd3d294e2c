import { parseInline } from '../../../js/script.ts';
import { perView, type View } from '../../model.ts';
import { idsIn } from '../../one-file/ids/index.ts';
import {
  decodeEntities,
  initBlocksOf,
  readPhpTemplate,
  versionsWithEachArm,
} from '../../one-file/markup/index.ts';
import { shiftedBy, type Code } from '../../one-file/scripts/index.ts';
import type { Setting } from './model.ts';
import { mergeSettings, settingFromCode } from './settings.ts';

export const APP = 'Magento_Ui/js/core/app';

/** Whether the init JSON of a `.phtml` file has components written out in it. */
export const declaresComponents: (view: View, file: string) => boolean = perView((view, file) => {
  const uses = idsIn(view, file);
  return uses.some(({ id }) => id === APP) && uses.some(({ kind }) => kind === 'component');
});

/** What the init JSON of a `.phtml` file hands to Magento's `app`, with all of PHP's branches in it. */
export function appSettingsIn(view: View, file: string): Setting[] {
  const template = readPhpTemplate(view, file);
  return initBlocksOf(template).flatMap(({ via, start, json, heredoc }) => {
    const read = (version: string): Setting[] => {
      const text = via === 'data-mage-init' ? decodeEntities(version) : version;
      // Entities shift the offsets, so the whole attribute is then the place of each value.
      const spanOf = text === version ? shiftedBy(start - 1) : () => ({ start, end: start + json.length });
      return settingsFromJson(text, { file, spanOf });
    };
    const whole = read(json);
    const versions = whole.length
      ? whole
      : versionsWithEachArm(heredoc?.php ?? template.php, start, json).flatMap(read);
    if (!versions.length) return [];
    const merged = versions.reduce(mergeSettings);
    const tables = via === 'data-mage-init' ? [merged] : [...merged.items.values()];
    return tables.flatMap(({ items }) => items.get(APP) ?? []);
  });
}

/** It is parsed as JavaScript, where what PHP prints is a name. */
function settingsFromJson(json: string, place: Pick<Code, 'file' | 'spanOf'>): Setting[] {
  const script = parseInline(`(${json}\n)`);
  if (!script || script.error) return [];
  return script.program.body.flatMap((each) =>
    each.type === 'ExpressionStatement' ? settingFromCode({ ...place, script }, each.expression) : [],
  );
}
