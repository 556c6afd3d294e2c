define(function () {
  'use strict';

  let base = '';
  return {
    setBaseUrl: (url) => void (base = url),
    build: (path) => (path.includes(base) ? path : base + path),
  };
});
