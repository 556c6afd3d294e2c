define(['jquery', 'text!js-translation.json'], function ($, json) {
  'use strict';

  const phrases = new Map(Object.entries(JSON.parse(json)));
  $.mage ??= {};
  $.mage.__ = (phrase) => phrases.get(phrase) ?? phrase;
  $.mage.translate = {
    translate: $.mage.__,
    add(phrase, translation) {
      const added = typeof phrase === 'string' ? [[phrase, translation]] : Object.entries(phrase);
      for (const entry of added) phrases.set(...entry);
    },
  };
  return $.mage.__;
});
