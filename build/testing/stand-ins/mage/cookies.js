define(['jquery'], function ($) {
  'use strict';

  $.mage ??= {};
  $.mage.cookies = {
    get(name) {
      const pair = document.cookie.split('; ').find((each) => each.startsWith(`${name}=`));
      return pair ? decodeURIComponent(pair.slice(name.length + 1)) : null;
    },
    set(name, value) {
      document.cookie = `${name}=${encodeURIComponent(value)}; path=/`;
    },
    clear(name) {
      document.cookie = `${name}=; path=/; max-age=0`;
    },
  };
});
