define(['jquery'], function ($) {
  'use strict';

  const items = new Map();
  let requests = [];

  /** A query is a name, a test, a table of properties, or text such as `index = totals, ns = cart`. */
  function filter(query) {
    if (typeof query === 'function') return [...items.values()].filter(query);
    if (typeof query === 'string' && !query.includes('=')) return items.has(query) ? [items.get(query)] : [];
    const pairs =
      typeof query === 'string'
        ? query.split(',').map((pair) => pair.split('=').map((side) => side.trim()))
        : Object.entries(query);
    return filter((item) => pairs.every(([key, value]) => String(item[key]) === String(value)));
  }

  function settle() {
    const ready = requests.filter(({ queries }) => queries.every((query) => filter(query).length));
    requests = requests.filter((request) => !ready.includes(request));
    for (const { queries, callback } of ready) callback(...queries.map((query) => filter(query)[0]));
  }

  const registry = {
    filter,
    has: (query) => filter(query).length > 0,

    get(query, callback) {
      if (typeof callback !== 'function') return filter(query)[0];
      const queries = [query].flat();
      if (queries.every(registry.has)) callback(...queries.map((each) => filter(each)[0]));
      else requests.push({ queries, callback });
    },

    set(name, item) {
      items.set(name, item);
      if (requests.length) setTimeout(settle);
      return registry;
    },

    remove: (name) => (items.delete(name), registry),

    async:
      (query) =>
      (action, ...args) =>
        registry.get(query, typeof action === 'string' ? (item) => item[action](...args) : action),

    promise: (query) => $.Deferred((found) => registry.get(query, found.resolve)).promise(),
  };
  return registry;
});
