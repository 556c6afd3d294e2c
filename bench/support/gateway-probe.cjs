// Preloaded into a measured server: tells the parent its processor time, or its memory after a collection.
process.on('message', (question) => {
  const { user, system } = process.cpuUsage();
  if (question === 'time') return process.send(user + system);
  globalThis.gc();
  process.send(process.memoryUsage());
});
process.on('disconnect', () => process.exit());
