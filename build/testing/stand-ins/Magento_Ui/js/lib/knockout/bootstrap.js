// Templates from files, and the `scope` and `i18n` bindings. Magento's shorthand tags need a store.
define(['ko', 'uiRegistry', 'mage/translate'], function (ko, registry, $t) {
  'use strict';

  const templates = new Map();

  /** Empty at first. Whatever has rendered it does so again when the file arrives. */
  function templateNamed(name) {
    if (!templates.has(name)) {
      const text = ko.observable('');
      templates.set(name, { text: () => text() });
      const path = name.replace(/^ui\//, 'Magento_Ui/templates/');
      const file = path === name ? name.replace('/', '/template/') : path;
      require([`text!${file}${file.endsWith('.html') ? '' : '.html'}`], (html) => text(html));
    }
    return templates.get(name);
  }

  const engine = new ko.nativeTemplateEngine();
  const { makeTemplateSource } = engine;
  engine.makeTemplateSource = (template, ...rest) =>
    typeof template === 'string' && !document.getElementById(template)
      ? templateNamed(template)
      : makeTemplateSource.call(engine, template, ...rest);
  ko.setTemplateEngine(engine);

  ko.bindingHandlers.scope = {
    init(element, name, _bindings, _model, context) {
      registry.get(name(), (component) => {
        ko.applyBindingsToDescendants(context.createChildContext(component).extend({ $t }), element);
      });
      return { controlsDescendantBindings: true };
    },
  };
  ko.bindingHandlers.i18n = {
    update: (element, phrase) => ko.utils.setTextContent(element, $t(ko.unwrap(phrase()))),
  };
  Object.assign(ko.virtualElements.allowedBindings, { scope: true, i18n: true });

  ko.applyBindings();
});
