// The schema lets no character into a name that would need escaping here.

export function registrationPhp(name: string, type: 'MODULE' | 'THEME' = 'MODULE'): string {
  return `<?php

declare(strict_types=1);

use Magento\\Framework\\Component\\ComponentRegistrar;

ComponentRegistrar::register(ComponentRegistrar::${type}, '${name}', __DIR__);
`;
}

export function packageName(vendor: string, name: string): string {
  return `${vendor}/${name.replace(/(?<=[a-z\d])(?=[A-Z])/g, '-')}`.toLowerCase();
}

export function composerJson(module: string): string {
  const [vendor, name] = module.split('_') as [string, string];
  const manifest = {
    name: packageName(vendor, `module-${name}`),
    description: `The ${module} module for Magento 2`,
    type: 'magento2-module',
    require: { 'magento/framework': '*' },
    autoload: { files: ['registration.php'], 'psr-4': { [`${vendor}\\${name}\\`]: '' } },
  };
  return `${JSON.stringify(manifest, null, 4)}\n`;
}

export function moduleXml(module: string, sequence: string[]): string {
  const entries = sequence.map((name) => `            <module name="${name}"/>\n`).join('');
  const rest = entries ? `>\n        <sequence>\n${entries}        </sequence>\n    </module>` : '/>';
  return `<?xml version="1.0"?>
<config xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="urn:magento:framework:Module/etc/module.xsd">
    <module name="${module}"${rest}
</config>
`;
}
