import path from 'node:path';
import type { PageArea } from '../../../shared/areas.ts';
import { UsageError } from '../../../shared/errors.ts';
import { THEME_PATH } from '../../../shared/ids.ts';
import { Files } from '../disk.ts';
import { readPhpFile } from './php-file.ts';
import { readModuleXml, readThemeParent } from './xml.ts';

/** A module as `Vendor_Name`, or a theme as `area/Vendor/name`. */
export interface Identity {
  name: string;
  theme?: { area: PageArea; parent: string | undefined };
}

/** The module or theme that one folder holds, outside any store. Missing if it holds neither. */
export function identify(folder: string): Identity | undefined {
  const files = new Files();
  const [moduleXml, themeXml, registration] = ['etc/module.xml', 'theme.xml', 'registration.php'].map(
    (name) => path.join(folder, name),
  ) as [string, string, string];
  if (files.has(moduleXml)) return { name: readModuleXml(moduleXml, files).name };
  // Other programs have files called `theme.xml` too.
  if (!files.has(themeXml) || !files.has(registration)) return undefined;

  const calls = readPhpFile(registration, files, [])?.registrations ?? [];
  const name = calls.find(({ values }) => values[0] === 'theme')?.values[1];
  if (typeof name !== 'string' || !THEME_PATH.test(name)) {
    throw new UsageError(`${registration} must register the theme by a name such as frontend/Acme/shop.`);
  }
  return { name, theme: { area: name.split('/')[0] as PageArea, parent: readThemeParent(themeXml, files) } };
}
