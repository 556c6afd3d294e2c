define(['jquery', 'text!js-translation.json'], function ($, json) {
  const phrases = new Map(Object.entries(JSON.parse(json)));
  $.mage ??= {};
  $.mage.__ = (phrase) => phrases.get(phrase) ?? phrase;
  return $.mage.__;
});
