define({
  load(path, localRequire, done) {
    const request = new XMLHttpRequest();
    request.open('GET', localRequire.toUrl(path));
    request.addEventListener('loadend', () => {
      if (request.status === 200) done(request.responseText);
      else done.error(Object.assign(new Error(`${path} gave status ${request.status}`), { xhr: request }));
    });
    request.send();
  },
});
