// Preloaded into each measured process: hands its peak resident memory, in KiB, to the parent.
if (require('node:worker_threads').isMainThread) {
  process.on('exit', () => require('node:fs').writeSync(3, String(process.resourceUsage().maxRSS)));
}
