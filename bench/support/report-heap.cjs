// Preloaded into a measured server: answers each message on its fourth pipe with the bytes that its heap keeps.
const pipe = new (require('node:net').Socket)({ fd: 3 });
pipe.on('data', () => {
  globalThis.gc();
  pipe.write(String(process.memoryUsage().heapUsed));
});
