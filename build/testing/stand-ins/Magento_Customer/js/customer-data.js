define(['jquery', 'ko', 'mage/url'], function ($, ko, urls) {
  'use strict';

  const sections = new Map();
  const started = $.Deferred();
  urls.setBaseUrl(window.BASE_URL);

  function get(name) {
    if (!sections.has(name)) sections.set(name, ko.observable({}));
    return sections.get(name);
  }

  // Magento makes its storage only when the page starts this module.
  let hasStorage = false;
  function needStorage(method) {
    if (!hasStorage) throw new TypeError(`customerData.${method} ran before getInitCustomerData() was done.`);
  }

  return {
    get,
    initStorage: () => void (hasStorage = true),
    set(name, data) {
      needStorage('set');
      get(name)(data);
    },
    invalidate(names) {
      needStorage('invalidate');
      $(document).trigger('customer-data-invalidate', [names]);
    },
    getInitCustomerData: () => started.promise(),

    reload(names) {
      const query = Array.isArray(names) && !names.includes('*') ? { sections: names.join() } : {};
      return $.getJSON(urls.build('customer/section/load/'), query).done((loaded) => {
        $(document).trigger('customer-data-reload', [names]);
        for (const [name, data] of Object.entries(loaded)) get(name)(data);
      });
    },

    'Magento_Customer/js/customer-data'() {
      hasStorage = true;
      started.resolve();
    },
  };
});
