import { spawnSync } from 'node:child_process';
import { appendFileSync, chmodSync, existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, it } from 'vitest';
import { programsOf } from '../packages/islands/src/runtime/objectives/command/programs.ts';
import { readCheckpoint } from '../packages/islands/src/store/checkpoint-file.ts';
import { restoreProblem } from '../packages/islands/src/store/stored-problem.ts';
import {
  calls,
  CLI,
  describeWith,
  folderWith,
  himmelblau,
  json,
  launch,
  read,
  skerry,
  start,
  until,
  untimed,
  which,
} from './support/command.ts';
import { freePort, REDIS_SERVER, startRedis } from './support/redis.ts';

const BOX = '--bounds -99:99 --dim 2 --minimize'.split(' ');
const run = (command, flags) => ['run', '--command', command, ...BOX, ...`--seed 1 ${flags}`.split(' ')];
const ANSWER = 'echo "${x#-}"';

function project(files) {
  const cwd = folderWith(files);
  for (const name of Object.keys(files)) if (/sim$/.test(name)) chmodSync(join(cwd, name), 0o755);
  return cwd;
}
const serving = (each = ':', before = '') => `#!/bin/sh\n${before}\nwhile read x y; do ${each}; ${ANSWER}; done\n`;

describe('a changed program', () => {
  const cwd = project({ sim: serving(), 'a b/sim': 'cat', model: '', 'f.py': '', 'out.m': '', data: '' });

  it.each([
    ['OMP_NUM_THREADS=1 ./sim', 'sim'],
    ['nice -n 1 ./sim data', 'sim'],
    ['A=1 /usr/bin/env -i A=1 timeout 5 mpirun -np 2 ./sim', 'sim'],
    ['cd "a b" && ./sim', 'a b/sim'],
    ['env -C a\\ b ./sim', 'a b/sim'],
    ['(cd "a b"; true); cat data | ./sim 2>&1 | tee out.m', 'sim'],
    [`sh -c 'cd "a b"; exec ./sim > ../out.m'`, 'a b/sim'],
    ['P=$PWD; echo "$("$P/sim" {x1})"', 'sim'],
    ['PATH="a b:$PATH" sim', 'a b/sim'],
    ['python3 -u model data --out out.m', 'model'],
    ['python3 -m f --output=out.m', 'f.py'],
    ['cc -o sim data && ./sim', ''],
  ])('is found in %s', (command, program) => {
    expect([...programsOf(command, cwd).values()].map((path) => relative(cwd, path)).join()).toBe(program);
  });

  it('stops a resume, which a changed output does not', async () => {
    const cwd = project({ sim: serving('echo $x >> trace.m') });
    await json(run('A=1 nice -n 1 ./sim trace.m', '--budget 50 --out o'), { cwd });
    await json('resume o --budget 60', { cwd });
    appendFileSync(join(cwd, 'sim'), '# changed');
    expect(await skerry('resume o --budget 70', { cwd })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('has changed'),
    });
    await json('resume o --budget 70 --force', { cwd });
    await json('resume o --budget 80', { cwd });
  });

  it('leaves the fingerprints of older folders valid', async () => {
    const cwd = project({ sim: serving() });
    await json(run('nice -n 1 ./sim', '--budget 20 --out o'), { cwd });
    const { problem, fingerprint } = readCheckpoint(join(cwd, 'o'), () => {}).checkpoint.durable;
    // As the first release stored it.
    expect(fingerprint).toBe('602d0c7d1b8ad6ec4f83c3d9142f3b8a');
    expect(restoreProblem({ ...problem, digests: undefined }, fingerprint, {}, false)).toEqual({
      problem,
      fingerprint,
    });
  });
});

describe.runIf(process.platform === 'linux').concurrent('a signal to the whole job', () => {
  function descendantsOf(pid) {
    const rows = spawnSync('ps', ['-eo', 'pid=,ppid=']).stdout.toString().trim().split('\n');
    const pairs = rows.map((row) => row.trim().split(/\s+/).map(Number));
    const family = [pid];
    for (const member of family) for (const [own, parent] of pairs) if (parent === member) family.push(own);
    return family.slice(1);
  }

  /** The objective's processes hear it well before Skerry does. */
  async function endJob({ child }, cwd, signal = 'SIGTERM') {
    await until(() => read(cwd, 'waiting'));
    for (const pid of descendantsOf(child.pid)) {
      try {
        process.kill(pid, signal);
      } catch {
        // It has ended with its parent.
      }
    }
    // A timer could be held up by the other tests.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
    child.kill(signal);
  }
  const PAUSE =
    'printf . >> calls; if [ "$PAUSE" ] && [ $(wc -c < calls) -gt 30 ]; then echo > waiting; sleep 600 & wait; fi';
  const paused = (cwd) => ({ cwd, env: { PAUSE: '1' } });

  it.each([
    ['./sim', '', 'stop', 'SIGTERM'],
    ['./sim', '', 'skip', 'SIGINT'],
    ['exec ./sim', 'trap "exit 143" TERM', 'skip', 'SIGTERM'],
    ['exec ./sim', 'trap "exit 7" TERM', 'stop', 'SIGTERM'],
    ['exec ./sim', 'trap "exit 0" TERM', 'skip', 'SIGTERM'],
    ['exec ./sim', 'trap "echo bye; exit 1" TERM', 'skip', 'SIGTERM'],
    ['echo {x1} {x2} | ./sim', '', 'skip', 'SIGTERM'],
  ])('is an interrupt for %s [%s] with %s on %s', async (command, trap, onError, signal) => {
    const cwd = project({ sim: serving(PAUSE, trap) });
    const args = run(command, `--budget 60 --workers 2 --on-error ${onError}`);
    const job = start([...args, '--out', 'o', '--json'], paused(cwd));
    await endJob(job, cwd, signal);
    const { code, stdout, stderr } = await job.ended;
    expect(code, stderr).toBe(130);
    expect(JSON.parse(stdout)).toMatchObject({ undefinedPoints: 0, best: { value: expect.any(Number) } });
    expect(await json('resume o', { cwd })).toEqual(await json(args, { cwd }));
  });

  it('is an interrupt for a module that runs a program', async () => {
    const cwd = project({
      sim: serving(PAUSE),
      'f.mjs': `import { execSync } from 'node:child_process';
        export default (x) => Number(execSync('./sim', { input: x.join(' ') + '\\n' }));`,
    });
    const job = start(['run', '--module', 'f.mjs', ...BOX, '--workers', '1', '--json'], paused(cwd));
    await endJob(job, cwd);
    const { code, stdout } = await job.ended;
    expect([code, JSON.parse(stdout).evaluations]).toEqual([130, 30]);
  });

  describeWith('redis-server', REDIS_SERVER, 'of a Redis worker', () => {
    it.each(['stop', 'skip'])('does not touch the search, with %s', async (onError) => {
      const cwd = project({ sim: serving(PAUSE, 'trap "exit 7" TERM') });
      const port = await freePort();
      await startRedis(port);
      const redis = ['--redis', `redis://127.0.0.1:${port}`];
      const worker = ['worker', '--command', 'exec ./sim', ...BOX, '--workers', '2', ...redis];
      const args = run('exec ./sim', `--budget 60 --on-error ${onError}`);
      const first = start(worker, paused(cwd));
      const search = start([...args, ...redis, '--json'], { cwd });
      await endJob(first, cwd);
      start(worker, { cwd });
      const { code, stdout, stderr } = await search.ended;
      expect(code, stderr).toBe(0);
      expect(untimed(JSON.parse(stdout))).toEqual(await json(args, { cwd }));
    });
  });
});

describe.runIf(process.platform === 'linux')("the system's limits", () => {
  const under = (limit, args, cwd) =>
    launch('sh', ['-c', `ulimit ${limit}; exec "$@"`, 'sh', process.execPath, CLI, ...args, '--json'], { cwd }).ended;
  const cwd = project({ sim: serving(), 'f.mjs': himmelblau() });
  const module = 'run --module f.mjs --seed 1 --budget 3000'.split(' ');

  it.each([
    ['-n 64', run('./sim', '--budget 300'), '32'],
    ['-n 64', module, '32'],
    ['-v 3000000', module, '1024'],
  ])('leave fewer workers under ulimit %s', async (limit, args, workers) => {
    const { code, stdout, stderr } = await under(limit, [...args, '--workers', workers], cwd);
    expect([code, stderr]).toEqual([0, expect.stringContaining(`of ${workers} workers`)]);
    expect(untimed(JSON.parse(stdout))).toEqual(await json(args, { cwd }));
  });

  it('are not blamed on the objective when its shell cannot fork', async () => {
    const cwd = project({ sim: serving(':', 'mkdir once 2>/dev/null && { echo "sh: 1: Cannot fork" >&2; exit 2; }') });
    const { code, stderr } = await skerry(run('./sim', '--budget 50 --workers 3'), { cwd });
    expect([code, stderr]).toEqual([0, expect.stringContaining('fewer workers')]);
  });
});

describe('skipping failures', () => {
  it('gives up on a command that always crashes', async () => {
    const { code, stdout, stderr } = await skerry(
      run('echo no licence >&2; exit 3', '--budget 400 --on-error skip --json'),
    );
    expect([code, stderr]).toEqual([1, expect.stringContaining('It exited with code 3: no licence')]);
    expect(JSON.parse(stdout).evaluations).toBeLessThan(400);
  });

  it.each([
    ['run --budget 1e9', 'throw new Error("no licence")', 'Error: The objective failed at all'],
    ['study --seeds 3 --budget 1e9', 'throw new Error("no licence")', 'It threw: no licence'],
    ['run --budget 400 --eval-timeout 2ms', 'for (;;);', 'It timed out'],
    ['run --budget 20', 'throw new Error("no licence")', 'It threw: no licence'],
  ])('shows the cause for %s when the module does %s', async (args, statement, message) => {
    const cwd = folderWith({ 'f.mjs': himmelblau(statement) });
    const { code, stderr } = await skerry(`${args} --module f.mjs --on-error skip`, { cwd });
    expect([code, stderr]).toEqual([1, expect.stringContaining(message)]);
  });

  it('searches an objective that fails on 99% of the box, on any number of workers', async () => {
    const cwd = folderWith({ 'f.mjs': himmelblau('if (Math.hypot(x[0] - 3, x[1] - 2) > 0.68) throw 1') });
    const search = (workers) =>
      json(`run --module f.mjs --on-error skip --seed 1 --budget 8000 --workers ${workers}`, { cwd });
    const result = await search(1);
    expect(result.best.value).toBeLessThan(1e-6);
    expect(await search(3)).toEqual(result);
  });
});

it('keeps what a thread had evaluated before it was interrupted in a wait', async () => {
  const hang = 'count(); if ((globalThis.n = (globalThis.n ?? 0) + 1) > 20) return new Promise(() => {})';
  const cwd = folderWith({ 'f.mjs': himmelblau(hang) });
  const { child, ended } = start('run --module f.mjs --workers 1 --json', { cwd });
  await until(() => calls(cwd) > 20);
  child.kill('SIGINT');
  expect(JSON.parse((await ended).stdout).evaluations).toBe(20);
});

describe('a hang-up', () => {
  const flags = '--template t --bounds 0:1 --minimize --budget 6 --workers 1 --out out'.split(' ');
  const words = [process.execPath, CLI, 'run', '--command', 'sh slow.sh {x1}', ...flags];
  const project = () => {
    const cwd = folderWith({
      't/slow.sh': 'echo >> "$HERE/calls"; until [ -e "$HERE/go" ]; do sleep 0.02; done; echo $1',
    });
    return { cwd, env: { HERE: cwd, TMPDIR: folderWith() } };
  };
  const leftovers = ({ cwd, env }) => [existsSync(join(cwd, 'out/skerry.lock')), readdirSync(env.TMPDIR)];

  it('is passed over under nohup', async () => {
    const place = project();
    const { child, ended } = launch('nohup', words, place);
    await until(() => calls(place.cwd) > 0);
    child.kill('SIGHUP');
    writeFileSync(join(place.cwd, 'go'), '');
    expect([(await ended).code, ...leftovers(place)]).toEqual([0, false, []]);
  });

  describeWith('python3', which('python3'), 'of a terminal', () => {
    it('stops the search in good order', async () => {
      const place = project();
      const closeTerminal = `import os, pty, sys, time
pid, terminal = pty.fork()
if pid == 0: os.execv(sys.argv[1], sys.argv[1:])
while not os.path.exists('calls'): time.sleep(0.02)
os.close(terminal)
print(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))`;
      const { stdout } = await launch('python3', ['-c', closeTerminal, ...words], place).ended;
      expect([stdout, ...leftovers(place)]).toEqual(['130\n', false, []]);
      expect(JSON.parse(read(place.cwd, 'out/result.json')).stoppedBy).toBe('interrupt');
    });
  });
});
