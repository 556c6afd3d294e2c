import { createHash } from 'node:crypto';
import { childrenNamed } from '../../../shared/xml.ts';
import { moduleXmlOf, settingsBelow } from '../../configuration/layout/index.ts';
import { perView, type View } from '../../model.ts';
import { customFilesOf, pagesOf } from '../graph/index.ts';

/** A page whose Content Security Policy is enforced, and has no `'unsafe-inline'` for scripts. */
export interface StrictPage {
  handle: string;
  /** Whether a whitelisted hash lets an event handler run too. */
  hashesHandlers: boolean;
}

export const strictPagesOf: (view: View) => StrictPage[] = perView((view) => {
  if (!view.store.module('Magento_Csp')?.enabled) return [];
  const settings = settingsBelow(view, 'csp');
  const area = view.area === 'frontend' ? 'storefront' : 'admin';
  function isOn(handle: string, section: string, name: string): boolean {
    const value =
      settings.get(`${section}/${area}_${handle}/${name}`) ?? settings.get(`${section}/${area}/${name}`);
    return !/^(?:0|false|)$/.test(value ?? '1');
  }

  const named = [...settings.keys()].map((key) => new RegExp(`^\\w+/${area}_(\\w+)/`).exec(key)?.[1]);
  // The whole area may be strict. Of its other pages, those with a layout that is not Magento's are enough.
  const custom = customFilesOf(view).layouts.flatMap(({ file }) => pagesOf(view, file));
  return [...new Set([...named, ...custom])].flatMap((handle) =>
    !handle || isOn(handle, 'mode', 'report_only') || isOn(handle, 'policies', 'scripts/inline')
      ? []
      : { handle, hashesHandlers: isOn(handle, 'policies', 'scripts/event_handlers') },
  );
});

/** Whether some `csp_whitelist.xml` has the hash of this code for `script-src`. */
export function isWhitelisted(view: View, code: string): boolean {
  const asParsed = code.replace(/\r\n?/g, '\n');
  return ['sha256', 'sha384', 'sha512'].some((algorithm) =>
    hashesOf(view).has(createHash(algorithm).update(asParsed).digest('base64')),
  );
}

const hashesOf = perView((view) => {
  const values = ['etc', `etc/${view.area}`]
    .flatMap((folder) => moduleXmlOf(view, `${folder}/csp_whitelist.xml`, 'hash'))
    .flatMap((root) => childrenNamed(root, 'policies'))
    .flatMap((policies) => childrenNamed(policies, 'policy'))
    .filter(({ attributes }) => attributes['id'] === 'script-src')
    .flatMap((policy) => childrenNamed(policy, 'values'))
    .flatMap((list) => childrenNamed(list, 'value'));
  return new Set(values.map(({ text }) => text.trim()));
});
