define(function () {
  function whenReady(callback) {
    if (document.readyState !== 'loading') callback(document);
    else document.addEventListener('DOMContentLoaded', () => callback(document));
  }

  return Object.assign(whenReady, { load: (name, localRequire, done) => whenReady(done) });
});
