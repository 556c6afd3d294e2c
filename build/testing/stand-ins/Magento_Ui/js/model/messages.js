define(['ko', 'uiClass'], function (ko, Class) {
  'use strict';

  return Class.extend({
    initialize() {
      this._super();
      return Object.assign(this, {
        errorMessages: ko.observableArray(),
        successMessages: ko.observableArray(),
      });
    },

    /** A message replaces those before it. Its `%1` or `%name` are filled in from `parameters`. */
    add({ message, parameters }, list) {
      const valueOf = (mark, key) =>
        (Array.isArray(parameters) ? parameters[key - 1] : parameters[key]) ?? mark;
      this.clear();
      list.push(parameters ? message.replace(/%(\w+)/g, valueOf) : message);
      return true;
    },

    addErrorMessage(message) {
      return this.add(message, this.errorMessages);
    },
    addSuccessMessage(message) {
      return this.add(message, this.successMessages);
    },
    getErrorMessages() {
      return this.errorMessages;
    },
    getSuccessMessages() {
      return this.successMessages;
    },
    hasMessages() {
      return this.errorMessages().length + this.successMessages().length > 0;
    },
    clear() {
      this.errorMessages.removeAll();
      this.successMessages.removeAll();
    },
  });
});
