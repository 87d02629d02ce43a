// Preloaded by main-thread.js. Notes the processor time of the main thread and of the process, ten times a second.
const { readFileSync, writeFileSync } = require('node:fs');

if (require('node:worker_threads').isMainThread) {
  const times = [];
  setInterval(() => {
    const { user, system } = process.cpuUsage();
    times.push([parseInt(readFileSync('/proc/thread-self/schedstat', 'utf8')) / 1e9, (user + system) / 1e6]);
  }, 100).unref();
  process.on('exit', () => writeFileSync(process.env.THREAD_TIMES_FILE, JSON.stringify(times)));
}
