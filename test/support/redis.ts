import { createServer } from 'node:net';
import { folderWith, launch, until, which } from './command.ts';

export const REDIS_SERVER = which('redis-server');

export async function freePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** A Redis on the loopback interface that stores nothing. Later options override earlier ones. */
export async function startRedis(port, ...options) {
  const redis = launch(REDIS_SERVER, ['--bind', '127.0.0.1', '--port', String(port), '--save', '', ...options], {
    cwd: folderWith(),
  });
  await until(() => redis.output.stdout.includes('Ready to accept'), 'Redis to start');
  return redis;
}
