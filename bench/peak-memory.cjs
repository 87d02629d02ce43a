// Preloaded into a measured process: writes its peak resident memory, all threads included, in kilobytes.
process.on('exit', () =>
  require('node:fs').writeFileSync(process.env.PEAK_MEMORY_FILE, String(process.resourceUsage().maxRSS)),
);
