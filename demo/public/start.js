// Does for the demo what Magento does for a store: the form key, the minicart, mixins and data-mage-init.
require.config({ ...window.config, baseUrl: '/static/' });

if (!/\bform_key=/.test(document.cookie)) {
  document.cookie = `form_key=${Math.random().toString(36).slice(2)}; Path=/; SameSite=Lax`;
}

require(['jquery'], ($) => {
  const loadCart = () =>
    $.getJSON('/customer/section/load/', (sections) => {
      $('.counter').text(sections.cart.summary_count);
      localStorage.setItem('mage-cache-storage', JSON.stringify(sections));
    });
  $(document).on('ajaxComplete', (_event, _request, { type }) => void (type === 'POST' && loadCart()));

  loadCart().always(() => {
    for (const element of document.querySelectorAll('[data-mage-init]')) {
      for (const [name, options] of Object.entries(JSON.parse(element.dataset.mageInit))) {
        const id = window.config.map['*'][name] ?? name;
        require([id, ...Object.keys(window.config.config.mixins[id] ?? {})], (component, ...mixins) =>
          mixins.reduce((target, mixin) => mixin(target), component)(options, element));
      }
    }
  });
});
