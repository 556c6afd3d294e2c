import path from 'node:path';
import { BuildError } from '../shared/errors.ts';
import type { OutputFile } from '../shared/output-file.ts';
import { decode } from '../shared/text-file.ts';
import { childrenNamed, rootOf } from '../shared/xml.ts';
import { locateFaults } from './faults.ts';
import { packageName, registrationPhp } from './module-files.ts';
import type { Project } from './project.ts';

/** The files that make the output a Magento theme, unless the user has their own. */
export function themeFiles(
  project: Project,
  handWritten: (path: string) => Buffer | undefined,
  folder: string,
): OutputFile[] {
  const own = handWritten('theme.xml');
  if (own) checkParent(project, path.join(folder, 'theme.xml'), decode(own));

  // The schema lets no character through that would need escaping.
  const [area, vendor, name] = project.module.split('/');
  const parent = project.theme?.parent;
  const manifest = {
    name: packageName(vendor!, `theme-${area}-${name}`),
    description: `The ${vendor}/${name} theme for Magento 2`,
    type: 'magento2-theme',
    require: { 'magento/framework': '*' },
    autoload: { files: ['registration.php'] },
  };
  const themeXml = `<?xml version="1.0"?>
<theme xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="urn:magento:framework:Config/etc/theme.xsd">
    <title>${vendor} ${name}</title>
${parent ? `    <parent>${parent}</parent>\n` : ''}</theme>
`;
  return [
    { path: 'registration.php', content: registrationPhp(project.module, 'THEME') },
    { path: 'composer.json', content: `${JSON.stringify(manifest, null, 4)}\n` },
    { path: 'theme.xml', content: themeXml },
  ].filter((file) => !handWritten(file.path));
}

function checkParent({ theme, configFile }: Project, file: string, text: string): void {
  const parent = childrenNamed(rootOf(file, text), 'parent')[0]?.text.trim();
  if (!theme?.parent || theme.parent === parent) return;
  const message = `parent is ${theme.parent}, but your own theme.xml names ${parent || 'no parent'}.`;
  const fix = 'Magento reads theme.xml. Use the same name in both, or remove parent here.';
  throw new BuildError(...locateFaults(configFile, [{ at: ['parent'], message, fix }]));
}
