// Does for the demo what Magento does for a store: the form key, the minicart and data-mage-init.
require.config({ ...window.config, baseUrl: '/static/', waitSeconds: 0 });
require.config({ map: { '*': { catalogAddToCart: 'Magento_Catalog/js/catalog-add-to-cart' } } });

if (!/\bform_key=/.test(document.cookie)) {
  document.cookie = `form_key=${Math.random().toString(36).slice(2)}; Path=/; SameSite=Lax`;
}

require(['jquery', 'mixins'], ($) => {
  $('[name=form_key]').val(/\bform_key=(\w+)/.exec(document.cookie)[1]);

  let loading;
  const loadCart = () => {
    // An earlier reply that came last would show an older cart.
    loading?.abort();
    loading = $.getJSON('/customer/section/load/', (sections) => {
      $('.counter').text(sections.cart.summary_count);
      localStorage.setItem('mage-cache-storage', JSON.stringify(sections));
    });
    return loading;
  };
  $(document).on('ajaxComplete', (_event, _request, { type }) => void (type === 'POST' && loadCart()));

  loadCart().always(() => {
    for (const element of document.querySelectorAll('[data-mage-init]')) {
      for (const [name, options] of Object.entries(JSON.parse(element.dataset.mageInit))) {
        require([name], (component) => component(options, element));
      }
    }
  });
});
