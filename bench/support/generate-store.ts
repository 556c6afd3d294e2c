import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';

/**
 * Writes a store of `count` modules. Each has a script, a template, and a mixin on the script of the module
 * before it, which wraps one method that is there and one that is not.
 */
export function generateStore(root: string, count: number): string {
  return writeStore(root, count, (name, previous) => ({
    ...declaration(`${previous}/js/model`, name),
    'view/frontend/templates/start.phtml': `<div data-mage-init='{"${name}/js/model": {}}'></div>`,
    'view/frontend/web/js/model.js': MODEL,
    'view/frontend/web/js/mixin.js': MIXIN,
  }));
}

/**
 * Writes a store whose `count` mixins share three targets: an object, a widget and a component. Each adds a
 * method, and overrides one that is there and one that is not.
 */
export function generateCrowdedStore(root: string, count: number): string {
  const kinds = Object.entries(CROWDED);
  return writeStore(root, count, (name, _, index) => {
    const [kind, { target, mixin }] = kinds[index % kinds.length]!;
    return {
      ...declaration(`Acme_Module${index % kinds.length}/js/${kind}`, name),
      ...(index < kinds.length && { [`view/frontend/web/js/${kind}.js`]: target }),
      'view/frontend/web/js/mixin.js': mixin(index),
    };
  });
}

/** Writes a store of two modules, where `map` puts the second one's `copy` in the place of the first one's script. */
export function generateStoreWithCopy(root: string, original: string, copy: string): string {
  const map = { '*': { 'Acme_Module0/js/list': 'Acme_Module1/js/list' } };
  return writeStore(root, 2, (_, __, index) => ({
    'view/frontend/web/js/list.js': index ? copy : original,
    ...(index && { 'view/frontend/requirejs-config.js': `var config = ${JSON.stringify({ map })};` }),
  }));
}

type Files = Record<string, string>;

function declaration(target: string, module: string): Files {
  const mixins = { [target]: { [`${module}/js/mixin`]: true } };
  return { 'view/frontend/requirejs-config.js': `var config = ${JSON.stringify({ config: { mixins } })};` };
}

function writeStore(
  root: string,
  count: number,
  filesOf: (name: string, previous: string, index: number) => Files,
): string {
  function write(file: string, text: string): void {
    mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    writeFileSync(path.join(root, file), text);
  }

  const names = Array.from({ length: count }, (_, index) => `Acme_Module${index}`);
  write('app/etc/config.php', `<?php return ['modules' => [${names.map((name) => `'${name}' => 1`)}]];`);

  for (const [index, name] of names.entries()) {
    const sequence = index ? `<sequence><module name="${names[index - 1]}"/></sequence>` : '';
    const files = {
      'registration.php': `<?php ComponentRegistrar::register(ComponentRegistrar::MODULE, '${name}', __DIR__);`,
      'etc/module.xml': `<config><module name="${name}">${sequence}</module></config>`,
      ...filesOf(name, names.at(index - 1)!, index),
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

const methods = (index: number): string => `{
    open: function () { return this._super(); },
    gone${index}: function () { return this._super(); },
    added${index}: function () { this.count${index} = 1; }
}`;

const CROWDED: Record<string, { target: string; mixin(index: number): string }> = {
  object: {
    target: MODEL,
    mixin: (index) =>
      MIXIN.replaceAll('gone', `gone${index}`).replace(
        'return model;',
        `model.added${index} = function () {}; $&`,
      ),
  },
  widget: {
    target: `define(['jquery'], function ($) { return $.widget('acme.box', { open: function () {} }); });`,
    mixin: (index) =>
      `define(['jquery'], function ($) { return function (box) { return $.widget('acme.box', box, ${methods(index)}); }; });`,
  },
  component: {
    target: `define(['uiComponent'], function (Base) { return Base.extend({ open: function () {} }); });`,
    mixin: (index) =>
      `define(function () { return function (View) { return View.extend(${methods(index)}); }; });`,
  },
};
