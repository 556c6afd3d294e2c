define(['jquery', 'mage/url'], function ($, urls) {
  'use strict';

  const send = (type, path, data, global = true, contentType = 'application/json', headers = {}) =>
    $.ajax({ type, url: urls.build(path), data, global, contentType, headers });

  return {
    get: (path, ...settings) => send('GET', path, undefined, ...settings),
    post: (path, ...rest) => send('POST', path, ...rest),
    put: (path, ...rest) => send('PUT', path, ...rest),
    delete: (path, ...settings) => send('DELETE', path, undefined, ...settings),
  };
});
