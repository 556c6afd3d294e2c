define(['ko', 'underscore', 'uiClass', 'uiRegistry'], function (ko, _, Class, registry) {
  'use strict';

  const observableOf = (value) => (Array.isArray(value) ? ko.observableArray(value) : ko.observable(value));
  const hidden = new WeakMap();

  /** The observables behind an element's tracked properties, and its listeners. */
  function stateOf(element) {
    if (!hidden.has(element)) hidden.set(element, { tracked: new Map(), listeners: [] });
    return hidden.get(element);
  }

  function entriesOf(element, names) {
    const list = typeof names === 'string' ? names.split(' ') : names;
    return Array.isArray(list) ? list.map((name) => [name, element[name]]) : Object.entries(list);
  }

  /** Calls back with the component and the property of an address such as `checkout.totals:isLoading`. */
  function locate(element, address, callback) {
    if (!address) return;
    const [name, path] = address.includes(':') ? address.split(':') : [undefined, address];
    if (name === undefined) callback(element, path);
    else registry.get(name, (other) => callback(other, path));
  }

  function follow(from, fromPath, to, toPath, atOnce = true) {
    const value = from.get(fromPath);
    if (atOnce && value !== undefined && value !== null) to.set(toPath, value);
    from.on(fromPath, (changed) => void to.set(toPath, changed));
  }

  return Class.extend({
    defaults: { name: '', template: '', containers: [], tracks: {}, modules: {} },

    initialize() {
      this._super();
      this.initObservable();
      this.initModules();
      this.initLinks();
      return this;
    },

    initObservable() {
      return this.track(Object.keys(this.tracks).filter((name) => this.tracks[name]));
    },

    initModules() {
      for (const [property, name] of Object.entries(this.modules)) this[property] = registry.async(name);
      return this;
    },

    initLinks() {
      for (const [addresses, methods] of Object.entries(this.listens ?? {})) {
        for (const address of addresses.split(' ')) {
          for (const method of methods.split(' ')) {
            locate(this, address, (other, path) => follow(other, path, this, method, other !== this));
          }
        }
      }
      for (const [own, address] of Object.entries({ ...this.links, ...this.imports })) {
        locate(this, address, (other, path) => follow(other, path, this, own));
      }
      for (const [own, address] of Object.entries({ ...this.links, ...this.exports })) {
        locate(this, address, (other, path) => follow(this, own, other, path));
      }
      return this;
    },

    initContainer(parent) {
      this.containers.push(parent);
      return this;
    },

    observe(names) {
      for (const [name, value] of entriesOf(this, names)) {
        if (ko.isObservable(this[name])) this[name](ko.unwrap(value));
        else (this[name] = observableOf(value)).subscribe((changed) => this.trigger(name, changed));
      }
      return this;
    },

    track(names) {
      for (const [name, value] of entriesOf(this, names)) {
        const observable = observableOf(value);
        observable.subscribe((changed) => this.trigger(name, changed));
        stateOf(this).tracked.set(name, observable);
        const access = { get: () => observable(), set: (changed) => observable(changed) };
        Object.defineProperty(this, name, { ...access, enumerable: true, configurable: true });
      }
      return this;
    },

    get(path) {
      const value = _.get(this, path.split('.'));
      return ko.isObservable(value) ? value() : value;
    },

    set(path, value) {
      const keys = path.split('.');
      const last = keys.pop();
      const owner = keys.reduce((table, key) => (table[key] ??= {}), this);
      if (typeof owner[last] === 'function') {
        if (!ko.isObservable(owner[last]) || owner[last].peek() !== value) owner[last](value);
      } else if (owner[last] !== value) {
        owner[last] = value;
        if (!stateOf(this).tracked.has(path)) this.trigger(path, value);
      }
      return this;
    },

    on(name, callback, owner) {
      stateOf(this).listeners.push({ name, callback, owner });
      return this;
    },

    off(owner) {
      const state = stateOf(this);
      state.listeners = state.listeners.filter((each) => owner !== undefined && each.owner !== owner);
      return this;
    },

    trigger(name, ...args) {
      const listeners = stateOf(this).listeners.filter((each) => each.name === name);
      return !listeners.map(({ callback }) => callback(...args)).includes(false);
    },

    getTemplate() {
      return this.template;
    },

    hasTemplate() {
      return Boolean(this.template);
    },

    destroy() {
      for (const parent of this.containers) parent.removeChild(this);
      registry.remove(this.name);
      this.off();
    },
  });
});
