// A Redis on the loopback interface, with worker processes. Needs redis-server.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { CLI } from './support.js';

/** Calls `use` with the URL once `hosts` workers with these flags are ready, and ends them all afterwards. */
export async function withCluster(hosts, flags, env, use) {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  const url = `redis://127.0.0.1:${port}`;
  const children = [];
  const ready = (program, args, stream) => {
    const child = spawn(program, args, { env: { ...process.env, ...env } });
    children.unshift(child);
    return new Promise((resolve, reject) => {
      child.on('error', reject).on('exit', (code) => reject(new Error(`${program} exited with ${code}.`)));
      child[stream].on('data', (text) => text.includes('Ready') && resolve());
    });
  };
  try {
    await ready('redis-server', ['--bind', '127.0.0.1', '--port', String(port), '--save', ''], 'stdout');
    const worker = () => ready(process.execPath, [CLI, 'worker', '--redis', url, ...flags], 'stderr');
    await Promise.all(Array.from({ length: hosts }, worker));
    return await use(url);
  } finally {
    for (const child of children) child.kill('SIGKILL');
  }
}
