define(['underscore'], function (_) {
  'use strict';

  function textOf(selectorOrText) {
    try {
      return document.querySelector(selectorOrText)?.innerHTML ?? selectorOrText;
    } catch {
      return selectorOrText;
    }
  }

  return (template, data) => {
    const render = _.template(textOf(template));
    return data === undefined ? render : render(data);
  };
});
