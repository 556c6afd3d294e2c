import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';

/**
 * Writes a store of `count` modules. Each has a script, a template, and a mixin on the script of the module
 * before it, which wraps one method that is there and one that is not.
 */
export function generateStore(root: string, count: number): string {
  function write(file: string, text: string): void {
    mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    writeFileSync(path.join(root, file), text);
  }

  const names = Array.from({ length: count }, (_, index) => `Acme_Module${index}`);
  write('app/etc/config.php', `<?php return ['modules' => [${names.map((name) => `'${name}' => 1`)}]];`);
  write('lib/web/mage/utils/wrapper.js', 'define({});');

  for (const [index, name] of names.entries()) {
    const sequence = index ? `<sequence><module name="${names[index - 1]}"/></sequence>` : '';
    const mixins = { [`${names.at(index - 1)}/js/model`]: { [`${name}/js/mixin`]: true } };
    const files = {
      'registration.php': `<?php ComponentRegistrar::register(ComponentRegistrar::MODULE, '${name}', __DIR__);`,
      'etc/module.xml': `<config><module name="${name}">${sequence}</module></config>`,
      'view/frontend/requirejs-config.js': `var config = ${JSON.stringify({ config: { mixins } })};`,
      'view/frontend/templates/start.phtml': `<div data-mage-init='{"${name}/js/model": {}}'></div>`,
      'view/frontend/web/js/model.js': MODEL,
      'view/frontend/web/js/mixin.js': MIXIN,
    };
    for (const [file, text] of Object.entries(files))
      write(`app/code/${name.replace('_', '/')}/${file}`, text);
  }
  return root;
}

const MODEL = `define([], function () {
    var items = [];
    return {
        add: function (item) { items.push(item); },
        count: function () { return items.length; }
    };
});
`;

const MIXIN = `define(['mage/utils/wrapper'], function (wrapper) {
    return function (model) {
        model.add = wrapper.wrap(model.add, function (original, item) { return original(item); });
        model.gone = wrapper.wrap(model.gone, function (original) { return original(); });
        return model;
    };
});
`;
