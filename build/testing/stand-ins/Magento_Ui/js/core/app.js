define(['uiRegistry', 'Magento_Ui/js/lib/knockout/bootstrap'], function (registry) {
  'use strict';

  const load = (id) => new Promise((resolve) => require([id], (Component) => resolve(Component)));
  const bySortOrder = ([, a], [, b]) => (a.sortOrder ?? Infinity) - (b.sortOrder ?? Infinity) || 0;

  async function build(nodes = {}, parent, parentName) {
    const enabled = Object.entries(nodes)
      .map(([index, { config, ...node }]) => [index, { ...node, ...config }])
      .filter(([, node]) => !node.componentDisabled)
      .sort(bySortOrder);

    for (const [index, { children, ...node }] of enabled) {
      const name = parentName ? `${parentName}.${index}` : index;
      const Component = node.component && (await load(node.component));
      // In a timer, so that what a component throws is an uncaught error as in a store, not a rejection.
      const component = await new Promise((resolve) => {
        setTimeout(() => resolve(Component && new Component({ ...node, name, index, parentName })));
      });
      if (component) {
        registry.set(name, component);
        parent?.insertChild(component);
      }
      await build(children, component, name);
    }
  }

  return ({ components }) => void build(components);
});
