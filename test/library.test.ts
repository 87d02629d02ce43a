import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { expectRoots, folderWith, himmelblau, json, launch, ROOT, untimed } from './support/command.ts';

const ENTRY = pathToFileURL(join(ROOT, 'dist/index.js')).href;
const library = await import(ENTRY);
const { InputError, optimize, resume, RunError, study } = library;

const objective = (x) => (x[0] ** 2 + x[1] - 11) ** 2 + (x[0] + x[1] ** 2 - 7) ** 2;
const options = {
  objective,
  bounds: [
    [-6, 6],
    [-6, 6],
  ],
  direction: 'minimize',
  seed: 1,
  budget: 6000,
};

it('exports no more than is promised', () => {
  expect(Object.keys(library).sort()).toEqual(['InputError', 'RunError', 'optimize', 'resume', 'study']);
});

it('gives the same peaks for a closure, a batch, a module and the command', async () => {
  const cwd = folderWith({ 'f.mjs': himmelblau() });
  const { peaks } = await optimize(options);
  expectRoots({ peaks });
  expect((await optimize({ ...options, objective: { batch: (points) => points.map(objective) } })).peaks).toEqual(
    peaks,
  );
  expect((await optimize({ ...options, objective: { module: pathToFileURL(join(cwd, 'f.mjs')) } })).peaks).toEqual(
    peaks,
  );
  expect((await json('run --module f.mjs --seed 1 --budget 6000', { cwd })).peaks).toEqual(peaks);
});

it.each([1, 6])('awaits %i calls of an async objective at a time', async (concurrency) => {
  let [open, most] = [0, 0];
  const slow = async (x) => {
    most = Math.max(most, ++open);
    await sleep(2);
    open--;
    return objective(x);
  };
  const { peaks } = await optimize({ ...options, objective: slow, budget: 500, concurrency });
  expect(most).toBe(concurrency);
  expect(peaks).toEqual((await optimize({ ...options, budget: 500 })).peaks);
});

it('reports progress, stops on a signal, and resumes with its closure', async () => {
  const out = join(folderWith(), 'out');
  const stop = new AbortController();
  const onProgress = ({ evaluations }) => evaluations > 0 && stop.abort();
  const long = { ...options, budget: 4e5 };
  const stopped = await optimize({ ...long, out, signal: stop.signal, onProgress });
  expect(stopped.stoppedBy).toBe('interrupt');
  expect(stopped.evaluations).toBeLessThan(4e5);
  await expect(resume(out)).rejects.toThrow('pass the objective');
  expect(untimed(await resume(out, { objective }))).toEqual(untimed(await optimize(long)));
});

it.each([
  ['a function', 1, (f) => f],
  ['a function', 3000, (f) => f],
  ['an async function', 3000, (f) => async (x) => f(x)],
])('keeps all that %s gave before it aborted at call %i, and calls it no more', async (_, last, wrap) => {
  const out = join(folderWith(), 'out');
  const stop = new AbortController();
  const values = [];
  const aborting = wrap((x) => {
    if (values.push(objective(x)) === last) stop.abort();
    return values.at(-1);
  });
  const stopped = await optimize({ ...options, objective: aborting, out, signal: stop.signal });
  await sleep(20);
  expect(values).toHaveLength(last);
  expect(stopped).toMatchObject({ stoppedBy: 'interrupt', evaluations: last, best: { value: Math.min(...values) } });
  expect((await resume(out, { objective: aborting })).peaks).toEqual((await optimize(options)).peaks);
  expect(values).toHaveLength(options.budget);
});

it('keeps the values that overtook a point which never ends', async () => {
  const stop = new AbortController();
  const values = [];
  let count = 0;
  const uneven = async (x) => {
    if (++count === 100) await new Promise(() => {});
    await sleep(5);
    if (stop.signal.aborted) await new Promise(() => {});
    if (values.push(-values.length - objective(x) / 1e4) === 110) stop.abort();
    return values.at(-1);
  };
  const stopped = await optimize({
    ...options,
    objective: uneven,
    concurrency: 4,
    parallelism: 16,
    signal: stop.signal,
  });
  expect(stopped).toMatchObject({ evaluations: 110, best: { value: Math.min(...values) } });
});

it('rejects with errors that a program can use', async () => {
  await expect(optimize({ ...options, bits: 0 })).rejects.toSatisfy(
    (error) => error instanceof InputError && error.path[0] === 'bits',
  );
  await expect(optimize()).rejects.toBeInstanceOf(InputError);
  const cause = new TypeError('no licence');
  let count = 0;
  const failing = (x) => {
    if (++count > 50) throw cause;
    return objective(x);
  };
  const error = await optimize({ ...options, objective: failing }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(RunError);
  expect(error).toMatchObject({
    cause,
    point: [expect.any(Number), expect.any(Number)],
    result: { evaluations: 50, stoppedBy: 'error' },
  });
});

it('studies a closure against optima that the user knows', async () => {
  const { summary } = await study({ ...options, seeds: 3, optima: { value: 0, count: 4 } });
  expect(summary).toMatchObject([{ runs: 3, peakRatio: 1, successRate: 1 }]);
});

it('lets a program end by itself after success, failure and cancelling', async () => {
  const program = `import { optimize } from '${ENTRY}';
    const ends = [await optimize({ module: 'f.mjs', budget: 2000 }), await optimize({ module: 'bad.mjs' }).catch((error) => error.result),
      await optimize({ problem: 'rastrigin-10', budget: 1e12, signal: AbortSignal.timeout(300) })];
    console.log(ends.map((result) => result.stoppedBy).join(), process.report.getReport().workers.length);`;
  const cwd = folderWith({ 'f.mjs': himmelblau('', 'setInterval(() => {}, 1000);'), 'bad.mjs': himmelblau('throw 1') });
  expect(await launch(process.execPath, ['--input-type=module', '-e', program], { cwd }).ended).toEqual({
    code: 0,
    stdout: 'budget,error,interrupt 0\n',
    stderr: '',
  });
});
