define(['jquery'], function ($) {
  'use strict';

  function applyFor(element, config, id) {
    require([id], (exported) => {
      setTimeout(() => {
        if (typeof exported === 'function') exported(config, element);
        else if (exported) exported[id](config, element);
        else $(element)[id]?.(config);
      });
    });
  }

  function apply() {
    // By element, since one that is named twice gets one component with both configurations.
    const wanted = new Map();
    const add = (element, components) =>
      wanted.set(element, $.extend(true, {}, wanted.get(element), components));
    const unattached = [];

    for (const element of document.querySelectorAll('[data-mage-init]')) {
      const json = element.dataset.mageInit;
      delete element.dataset.mageInit;
      wanted.set(element, JSON.parse(json));
    }
    for (const script of document.querySelectorAll('script[type="text/x-magento-init"]')) {
      script.remove();
      for (const [selector, components] of Object.entries(JSON.parse(script.text))) {
        if (selector === '*') unattached.push([false, components]);
        else for (const element of document.querySelectorAll(selector)) add(element, components);
      }
    }
    for (const [element, components] of [...wanted, ...unattached]) {
      for (const [id, config] of Object.entries(components)) applyFor(element, config, id);
    }
  }

  return { apply, applyFor };
});
