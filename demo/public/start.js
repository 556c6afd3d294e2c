// Starts each element's components, as a store does for data-mage-init.
require.config({ baseUrl: '/static/' });

for (const element of document.querySelectorAll('[data-mage-init]')) {
  for (const [id, options] of Object.entries(JSON.parse(element.dataset.mageInit))) {
    require([id], (component) => component(options, element));
  }
}
