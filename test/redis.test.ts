import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createServer } from 'node:tls';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { expect, it, onTestFinished } from 'vitest';
import {
  calls,
  describeWith,
  folderWith,
  himmelblau,
  json,
  read,
  skerry,
  start,
  untimed,
  until,
  which,
} from './support/command.ts';
import { freePort, REDIS_SERVER, startRedis } from './support/redis.ts';

const RUN = 'run --module f.mjs --budget 3000 --seed 1';

/** The result without Redis. It is the same in every test, but for the module's path. */
let local;
async function localResult(cwd) {
  const result = await (local ??= json(RUN, { cwd }));
  return { ...result, config: { ...result.config, module: join(realpathSync(cwd), 'f.mjs') } };
}

async function cluster(each = 'wait(2)', ...options) {
  const cwd = folderWith({ 'f.mjs': himmelblau(`if (process.env.WORKER) { count(); ${each} }`) });
  const port = await freePort();
  const redis = await startRedis(port, ...options);
  const url = `redis://127.0.0.1:${port}`;
  const worker = async (flags = `--module f.mjs --redis ${url}`, env = {}) => {
    const started = start(`worker --workers 1 ${flags}`, { cwd, env: { WORKER: '1', ...env } });
    await until(() => started.output.stderr.includes('Ready'));
    return started;
  };
  const keys = async () => {
    const client = new Redis(url);
    return client.keys('*').finally(() => client.disconnect());
  };
  const expectSame = async ({ ended }) => {
    const { stdout, stderr, code } = await ended;
    expect(code, stderr).toBe(0);
    expect(untimed(JSON.parse(stdout))).toEqual(await localResult(cwd));
  };
  return { cwd, port, redis, url, worker, keys, expectSame };
}

it('says at once when there is no Redis', async () => {
  const { code, stderr } = await skerry(
    `run --problem de-jong-2 --redis redis://:hunter2@127.0.0.1:${await freePort()}`,
  );
  expect([code, stderr]).toEqual([1, expect.stringContaining('Cannot use Redis')]);
  expect(stderr).not.toContain('hunter2');
});

describeWith('redis-server', REDIS_SERVER, 'through Redis', () => {
  it('logs every row that comes while the coordinator is suspended, and then trims the events', async () => {
    const { cwd, url, worker } = await cluster('wait(2)');
    const client = new Redis(url);
    onTestFinished(() => client.disconnect());
    await worker(`--module f.mjs --redis ${url}`);
    const { child, ended } = start(`study --module f.mjs --budget 2600 --seeds 1 --log log.csv --redis ${url}`, {
      cwd,
    });
    await until(() => calls(cwd) > 100);
    const [events] = await client.keys('*:events');
    child.kill('SIGSTOP');
    await until(async () => (await client.xlen(events)) > 2300);
    child.kill('SIGCONT');
    const { code, stderr } = await ended;
    expect(code, stderr).toBe(0);
    expect(read(cwd, 'log.csv').trim().split('\n')).toHaveLength(calls(cwd) + 1);
    expect(await client.info('commandstats')).toContain('cmdstat_xtrim');
  });

  it('gives two searches and a study at once their local results, and leaves no keys', async () => {
    const { cwd, url, worker, keys } = await cluster('');
    await Promise.all([worker(), worker()]);
    const commands = [
      RUN,
      `${RUN} --no-refine --start 1,1 --on-error skip`,
      'study --module f.mjs --budget 500 --seeds 9 --seed 1',
    ];
    const remote = await Promise.all(commands.map((command) => json(`${command} --redis ${url}`, { cwd })));
    expect(await keys()).toEqual([]);
    expect(calls(cwd)).toBe(remote.reduce((sum, { evaluations }) => sum + evaluations, 0));
    expect(remote).toEqual(await Promise.all(commands.map((command) => json(command, { cwd }))));
  });

  it.concurrent('waits for a matching worker, and outlives workers that leave or are killed', async () => {
    const { cwd, url, worker, keys, expectSame } = await cluster();
    await worker(`--module f.mjs --bounds -5:5 --dim 2 --redis ${url}`);
    const search = start(`${RUN} --redis ${url} --json`, { cwd });
    await until(() => search.output.stderr.includes('No matching worker'));
    expect(calls(cwd)).toBe(0);
    for (const [signal, count] of [
      ['SIGTERM', 300],
      ['SIGKILL', 900],
    ]) {
      const { child } = await worker();
      await until(() => calls(cwd) > count);
      child.kill(signal);
    }
    await worker();
    await expectSame(search);
    expect(await keys()).toEqual([]);
  });

  it.concurrent('outlives a Redis that restarts empty', async () => {
    const { cwd, port, redis, url, worker, keys, expectSame } = await cluster();
    await Promise.all([worker(), worker()]);
    const search = start(`${RUN} --redis ${url} --json`, { cwd });
    await until(() => calls(cwd) > 500);
    redis.child.kill('SIGKILL');
    await until(() => search.output.stderr.includes('Lost Redis'));
    await startRedis(port);
    await expectSame(search);
    expect(await keys()).toEqual([]);
  });

  it.concurrent('resumes a killed coordinator, and clears its keys', async () => {
    const { cwd, url, worker, keys, expectSame } = await cluster();
    await worker();
    const { child, ended } = start(`${RUN} --redis ${url} --out out`, { cwd });
    await until(() => calls(cwd) > 1000);
    child.kill('SIGKILL');
    await ended;
    await expectSame(start(`resume out --redis ${url} --json`, { cwd }));
    expect(await keys()).toEqual([]);
  });

  it.concurrent('does not take a task that outlasts its lock for a stalled one', async () => {
    const { cwd, url, worker, expectSame } = await cluster("try { fs.mkdirSync('once'); wait(10_000); } catch {}");
    await Promise.all([worker(), worker()]);
    await expectSame(start(`${RUN} --redis ${url} --json`, { cwd }));
    expect(calls(cwd)).toBe(3000);
  });

  it.concurrent('reports a remote failure with its point', async () => {
    const { cwd, url, worker } = await cluster('if (x[0] > 5) throw new Error("too hot")');
    await worker();
    expect(await skerry(`${RUN} --redis ${url}`, { cwd })).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/too hot\n +at x1 = 5/),
    });
  });

  it.concurrent('refuses a job that is not a task inside the box, and goes on', async () => {
    const { cwd, port, url, worker, expectSame } = await cluster();
    const { output } = await worker();
    const search = start(`${RUN} --redis ${url} --json`, { cwd });
    await until(() => output.stderr.includes('Joined'));
    const queue = new Queue(`${/Joined search ([\w-]+)/.exec(output.stderr)[1]}-0`, {
      connection: { host: '127.0.0.1', port },
      prefix: 'skerry',
    });
    const outside = { kind: 'search', work: { kind: 'points', points: [[7, 7]] }, budget: 1, record: 0, target: 0 };
    await queue.add('task', { command: 'echo' });
    await queue.add('task', JSON.stringify({ id: 1, problem: 0, spreadAboveMs: 1, items: [{ task: outside }] }));
    await queue.close();
    await expectSame(search);
    expect(output.stderr.match(/Refused an invalid job/g)).toHaveLength(2);
  });

  it.concurrent('keeps only some queues open in a study of many problems', async () => {
    const { cwd, url, worker, keys } = await cluster();
    const problems = Array.from({ length: 50 }, (_, i) => ({
      name: `p${i}`,
      command: `true {x1}; echo ${i}`,
      bounds: [[0, 1]],
      direction: 'minimize',
    }));
    writeFileSync(join(cwd, 'many.json'), JSON.stringify({ problems, budget: 2, seeds: 2, seed: 1 }));
    await worker(`many.json --redis ${url}`);
    const admin = new Redis(url);
    const study = start(`study many.json --redis ${url} --json`, { cwd });
    let most = 0;
    await until(async () => {
      most = Math.max(most, (await admin.client('LIST')).split('\n').length);
      return study.child.exitCode !== null;
    });
    admin.disconnect();
    const { code, stdout, stderr } = await study.ended;
    expect(code, stderr).toBe(0);
    expect(untimed(JSON.parse(stdout))).toEqual(await json('study many.json', { cwd }));
    expect(most).toBeLessThan(2 * problems.length);
    expect(await keys()).toEqual([]);
  });

  const config = (admin, ...words) => admin.config('SET', ...words);
  it.concurrent.each([
    ['OOM', (admin) => config(admin, 'maxmemory', 1), (admin) => config(admin, 'maxmemory', 0)],
    [
      'READONLY',
      async (admin) => admin.replicaof('127.0.0.1', await freePort()),
      (admin) => admin.replicaof('NO', 'ONE'),
    ],
    [
      'NOREPLICAS',
      (admin) => config(admin, 'min-replicas-to-write', 1),
      (admin) => config(admin, 'min-replicas-to-write', 0),
    ],
    [
      'MISCONF',
      async (admin) => {
        // A snapshot cannot take the place of a folder.
        mkdirSync(join((await admin.config('GET', 'dir'))[1], 'dump.rdb'));
        await config(admin, 'save', '3600 1');
        await admin.bgsave();
      },
      (admin) => config(admin, 'save', ''),
    ],
    [
      'BUSY',
      async (admin) => {
        await config(admin, 'lua-time-limit', 10);
        const other = admin.duplicate();
        other.eval('while true do end', 0).catch(() => other.disconnect());
      },
      (admin) => admin.script('KILL'),
    ],
    [
      'ERR max number of clients',
      (admin) => Promise.all([config(admin, 'maxclients', 1), admin.client('KILL', 'TYPE', 'normal')]),
      (admin) => config(admin, 'maxclients', 100),
    ],
  ])('waits while Redis answers %s', async (reply, begin, end) => {
    const { cwd, url, worker, expectSame } = await cluster('wait(1)');
    const { child } = await worker(`--module f.mjs --redis ${url}/1`);
    const search = start(`${RUN} --redis ${url}/1 --json`, { cwd });
    const admin = new Redis(url);
    await until(() => calls(cwd) > 100);
    await begin(admin);
    // A full server may hang up before its reply is read.
    const warning = reply.includes('clients') ? 'Waiting for it' : `refuses work (${reply}`;
    await until(() => search.output.stderr.includes(warning) || search.child.exitCode !== null);
    await sleep(2500);
    await end(admin);
    await expectSame(search);
    expect(await admin.keys('*')).toEqual([]);
    admin.disconnect();
    child.kill();
  });

  it.concurrent('logs at the coordinator, and its worker needs no table', async () => {
    const { cwd, url, worker } = await cluster('if (x[0] > 5) wait(3)');
    writeFileSync(join(cwd, 'worker.yaml'), 'module: f.mjs\nknown: absent.csv\nlog: unused.csv\n');
    const { child } = await worker(`worker.yaml --redis ${url}`);
    const run = 'run --module f.mjs --budget 600 --seed 1';
    await Promise.all([json(`${run} --log far.csv --redis ${url}`, { cwd }), json(`${run} --log near.csv`, { cwd })]);
    const rows = (name) =>
      read(cwd, name)
        .replace(/,[^,\n]*$/gm, '')
        .split('\n')
        .sort();
    expect(rows('far.csv').length).toBeGreaterThan(500);
    expect(rows('far.csv')).toEqual(rows('near.csv'));
    expect(readdirSync(cwd)).not.toContain('unused.csv');
    child.kill();
  });

  it.concurrent('names a database that does not exist', async () => {
    const { cwd, url } = await cluster();
    for (const command of [RUN, 'worker --module f.mjs']) {
      const { code, stderr } = await skerry(`${command} --redis ${url}/16`, { cwd });
      expect([code, stderr]).toEqual([1, expect.stringContaining('no database of that number')]);
    }
  });

  it.concurrent('names what an ACL forbids, and works with the rules that it advises', async () => {
    const { cwd, port, url, worker, expectSame } = await cluster('');
    const admin = new Redis(url);
    const rules = '~skerry:* &skerry:* +@all -@dangerous +info';
    const user = async (name, more = []) => {
      await admin.acl('SETUSER', name, 'on', '>pw', ...rules.split(' '), ...more);
      return `--redis redis://${name}:pw@127.0.0.1:${port}`;
    };
    const expectRefused = async ({ ended }) => {
      const { code, stderr } = await ended;
      expect([code, stderr]).toEqual([1, expect.stringContaining(rules)]);
      expect(stderr).not.toMatch(/\n +at /);
    };
    await Promise.all(
      ['resetchannels', 'resetkeys', '-xread', '-xadd'].map(async (rule, i) =>
        expectRefused(start(`${RUN} ${await user(`u${i}`, [rule])}`, { cwd })),
      ),
    );
    const hampered = await worker(`--module f.mjs ${await user('hampered', ['-@scripting'])}`);
    const search = start(`${RUN} ${await user('whole')} --json`, { cwd });
    await expectRefused(hampered);
    await worker(`--module f.mjs ${await user('whole')}`);
    await expectSame(search);
    admin.disconnect();
  });

  describeWith('openssl', which('openssl'), 'with TLS and a password', () => {
    it('names the host to the server, but not an address', async () => {
      const names = [];
      const SNICallback = (name, done) => done(new Error(`no certificate for name ${names.push(name)}`));
      const server = createServer({ SNICallback });
      const port = await freePort();
      await new Promise((resolve) => server.listen(port, '127.0.0.1', resolve));
      for (const host of ['127.0.0.1', 'localhost'])
        await skerry(`run --problem de-jong-2 --redis rediss://${host}:${port}`);
      server.close();
      expect([...new Set(names)]).toEqual(['localhost']);
    });

    it('works, and keeps the password out of every log and file', async () => {
      const secret = 'p@ss/w0rd';
      const certificates = folderWith();
      const [cert, key] = ['cert.pem', 'key.pem'].map((name) => join(certificates, name));
      spawnSync('openssl', [
        ...'req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1 -out'.split(' '),
        cert,
        '-keyout',
        key,
      ]);
      const tlsPort = await freePort();
      const { cwd, worker, expectSame } = await cluster(
        '',
        '--requirepass',
        secret,
        '--tls-port',
        String(tlsPort),
        '--tls-cert-file',
        cert,
        '--tls-key-file',
        key,
        '--tls-auth-clients',
        'no',
      );
      const env = { NODE_EXTRA_CA_CERTS: cert };
      const place = `127.0.0.1:${tlsPort}`;
      const { output } = await worker(`--module f.mjs --redis rediss://${place}`, {
        ...env,
        SKERRY_REDIS_PASSWORD: secret,
      });
      const refused = await skerry(`${RUN} --redis rediss://:w0rd@${place}`, { cwd, env });
      expect(refused).toMatchObject({ code: 1, stderr: expect.stringContaining('password is missing or wrong') });
      const search = start(`${RUN} --redis rediss://:${encodeURIComponent(secret)}@${place} --out out --json`, {
        cwd,
        env,
      });
      await expectSame(search);
      const files = readdirSync(join(cwd, 'out')).map((name) => read(cwd, 'out', name));
      expect(
        [output.stderr, refused.stderr, search.output.stderr, ...files].filter((text) =>
          /w0rd/.test(text.replace(/"[\w+/=]{100,}"/g, '')),
        ),
      ).toEqual([]);
    });
  });
});
