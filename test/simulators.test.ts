import { chmodSync, readdirSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it, onTestFinished } from 'vitest';
import { overlay } from '../packages/cli/src/input/overlay.ts';
import { batchOf } from '../packages/core/src/basics/batch.ts';
import { printedReader } from '../packages/islands/src/runtime/objectives/command/printed-line.ts';
import { Evaluator } from '../packages/islands/src/runtime/objectives/evaluator.ts';
import { loadObjective } from '../packages/islands/src/runtime/objectives/load.ts';
import { describeWith, folderWith, json, read, ROOT, skerry, start, until } from './support/command.ts';
import { freePort, REDIS_SERVER, startRedis } from './support/redis.ts';

const { optimize, study } = await import(pathToFileURL(join(ROOT, 'dist/index.js')).href);

const A = { name: 'a', bounds: [0, 4], type: 'real' };
const WORDS = { bounds: undefined, variables: ['m=E,α β'] };

/** Evaluates points of the unit cube as a worker does. */
async function evaluate(source, points, { seeds, ...more } = {}) {
  const defaults = { variables: [A], direction: 'maximize', constraints: [], starts: [], evalTimeout: null };
  const problem = { ...defaults, onError: 'stop', concurrency: 1, source, ...more };
  const objective = await loadObjective(problem, () => {});
  const batch = { ...batchOf(points), seeds: seeds && Int32Array.from(seeds) };
  try {
    await new Evaluator(problem, objective, () => false).fill(batch, { row: 0 }, batch.count);
  } finally {
    await objective.close?.();
  }
  return { values: [...batch.fitness], responses: batch.responses };
}

const command = (text, cwd = folderWith(), more = {}) => ({ kind: 'command', command: text, cwd, ...more });
const inTemplate = (text, folder) => command(text, folder, { template: folder });

const SIMULATOR = {
  'sim/deck.in.template': '{a}\n',
  'sim/run.sh': `awk '{ printf "%.17g %s\\n", ($1 * $1 - 1) ^ 2, $1 }' deck.in >> out.txt; cat out.txt`,
};
const OBJECTIVE = ['--command', 'sh run.sh', ...'--outputs miss,at --variable a=-2:2 --minimize'.split(' ')];
const words = (verb, more, template = 'sim') => [verb, ...OBJECTIVE, '--template', template, ...more.split(' ')];
const project = (files = {}) => ({ cwd: folderWith({ ...SIMULATOR, ...files }), env: { TMPDIR: folderWith() } });

describe('templates', () => {
  it('gives any number of workers the same result, which its config repeats, and leaves no copy', async () => {
    const place = project();
    const result = await json(words('run', '--constraint at>=0 --budget 80 --seed 1 --workers 3'), place);
    expect(result.best.x[0]).toBeCloseTo(1, 1);
    writeFileSync(join(place.cwd, 'again.json'), JSON.stringify(result.config));
    expect(await json('run again.json --workers 1', place)).toEqual(result);
    expect(readdirSync(place.env.TMPDIR)).toEqual([]);
    expect(readdirSync(join(place.cwd, 'sim'))).toEqual(['deck.in.template', 'run.sh']);
  });

  it('restores the copy for each point, with its modes and links', async () => {
    const folder = folderWith({
      'shared.txt': '100\n',
      't/data/n': '10\n',
      't/go.template': `#!/bin/sh
        [ -e left ] && exit 1
        echo $(({a:.0f} + $(cat inner) + $(cat outer)))
        mkdir left; touch left/over; chmod 500 left; echo 99 > inner; rm outer`,
    });
    chmodSync(join(folder, 't/go.template'), 0o555);
    symlinkSync(join(folder, 't/data/n'), join(folder, 't/inner'));
    symlinkSync('../shared.txt', join(folder, 't/outer'));
    symlinkSync('../shared.txt', join(folder, 't/go'));
    expect(
      (await evaluate({ ...inTemplate('./go', join(folder, 't')), formats: true }, [[0], [0.5], [1]])).values,
    ).toEqual([110, 112, 114]);
    expect([read(folder, 't/data/n'), read(folder, 'shared.txt')]).toEqual(['10\n', '100\n']);
  });

  it('leaves other braces and bytes alone', async () => {
    const deck = (a) => Buffer.from(`{"k": ${a}} {other} \${a} {} {a:.3f} é\x8a\x81\r\n`, 'latin1');
    const folder = folderWith({ 'in/deck.template': deck('{a}'), expected: deck('2.0') });
    expect((await evaluate(inTemplate('cmp in/deck expected && echo 1', folder), [[0.5]])).values).toEqual([1]);
  });

  it.each([
    [
      'once for each point',
      'mkdir "$BUSY/$SKERRY_WORKER" mine && sleep 0.01 && rmdir "$BUSY/$SKERRY_WORKER" && echo {x1}',
    ],
    ['once', 'mkdir "$BUSY/$SKERRY_WORKER" mine && while read a; do sleep 0.01; echo $a; done'],
  ])('gives a process that starts %s a folder and a number of its own', async (_, line) => {
    const env = { BUSY: folderWith(), SKERRY_WORKER: '7' };
    const flags = '--template . --bounds 0:1 --minimize --budget 40 --workers 3'.split(' ');
    expect((await json(['run', '--command', line, ...flags], { cwd: folderWith(), env })).evaluations).toBe(40);
  });

  it.concurrent.each([
    ['stop', 1],
    ['skip', 0],
  ])('keeps and names one copy of a failed point, with --on-error %s', async (policy, exit) => {
    const place = project({ 'sim/run.sh': 'grep -q ^- deck.in && exit 3; echo 1 1' });
    const { code, stderr } = await skerry(words('run', `--budget 30 --seed 1 --workers 2 --on-error ${policy}`), place);
    const kept = /kept in (.*)/.exec(stderr)[1];
    expect([code, readdirSync(place.env.TMPDIR)]).toEqual([exit, [basename(kept)]]);
    expect(read(kept, 'deck.in')).toMatch(/^-/);
  });

  it('cleans up after an interrupt', async () => {
    const place = project({ 'sim/run.sh': 'echo started >&2; sleep 60' });
    const { child, output, ended } = start(words('run', '--workers 2'), place);
    await until(() => output.stderr.includes('started'));
    child.kill('SIGINT');
    expect([(await ended).code, readdirSync(place.env.TMPDIR)]).toEqual([130, []]);
  });

  it('resumes with its results inside the template, but not once the template has changed', async () => {
    const place = project({ 'sim/checkpoint.json': '1' });
    await json(words('run', '--budget 20 --seed 1 --out sim/out --log sim/log.csv'), place);
    expect((await json('resume sim/out --budget 30', place)).evaluations).toBe(30);
    writeFileSync(join(place.cwd, 'sim/checkpoint.json'), '2');
    expect((await skerry('resume sim/out --budget 40', place)).stderr).toContain('has changed');
  });

  it('copies none of the files of a study', async () => {
    const template = folderWith();
    await study({ problem: 'de-jong-2', budget: 100, seeds: 2, workers: 1, out: join(template, 'out') });
    expect(readdirSync(join(template, 'out'))).toContain('trajectories.csv');
    expect((await evaluate(inTemplate('ls out | wc -l # {a}', template), [[0]])).values).toEqual([0]);
  });
});

describeWith('redis-server', REDIS_SERVER, 'a template through Redis', () => {
  it('is served from another path', async () => {
    const [here, there, port] = [project(), project(), await freePort()];
    renameSync(join(there.cwd, 'sim'), join(there.cwd, 'moved'));
    await startRedis(port);
    const redis = `--redis redis://127.0.0.1:${port}`;
    start(words('worker', `--workers 2 ${redis}`, 'moved'), there);
    const flags = '--budget 40 --seed 1';
    expect(await json(words('run', `${flags} ${redis}`), here)).toEqual(await json(words('run', flags), here));
  });
});

describe('outputs', () => {
  it.each(['echo >> runs; echo {a}, 1D1', 'while read a; do echo >> runs; echo $a 10; done'])(
    'makes the value and the constraints of one run of %s',
    async (line) => {
      const source = command(line, folderWith(), { expr: 'mass * e + a' });
      const more = { outputs: ['mass', 'e'], constraints: ['mass <= 3', 'a >= 1'] };
      const { values, responses } = await evaluate(source, [[0], [0.5], [1]], more);
      const unrelaxable = [1, 0];
      expect(responses).toEqual([
        { constraints: [1], unrelaxable },
        { constraints: [-1, -1], outputs: [2, 10], unrelaxable },
        { constraints: [-3, 1], outputs: [4, 10], unrelaxable, relaxedFitness: 44 },
      ]);
      expect([values[1], values[0], read(source.cwd, 'runs')]).toEqual([22, values[2], '\n\n']);
    },
  );

  it('solves equations of outputs', async () => {
    const options = { command: 'while read a; do echo $a $a; done', outputs: 'p,q', equations: 'p * q = 4' };
    const { peaks } = await optimize({ ...options, bounds: [[-3, 3]], budget: 2000, peaks: 2, seed: 1 });
    expect(
      peaks
        .filter(({ root }) => root)
        .map(({ x }) => x[0].toFixed(4))
        .sort(),
    ).toEqual(['-2.0000', '2.0000']);
  });

  it('follows constraints from before the call and from its answer', async () => {
    const one = ([x, y]) => ({ value: x + y, constraints: [x * x + y * y - 1] });
    const options = { bounds: '-2:2', dim: 2, minimize: true, constraints: ['x1 >= -0.6'], budget: 3000 };
    for (const seed of [1, 2, 3, 4]) {
      const objective = seed % 2 ? one : { batch: (points) => points.map(one) };
      expect((await optimize({ ...options, objective, seed })).best.value).toBeCloseTo(-1.4, 5);
    }
  });

  it.each([
    [{ command: 'cat', expr: 'p' }, 'name its `outputs`'],
    [{ command: 'cat', outputs: 'p', expr: 'x2' }, 'The outputs are p'],
    [{ command: 'cat', outputs: 'p,p' }, 'named twice'],
    [{ command: 'cat', outputs: 'x1' }, 'name of a variable'],
    [{ expr: 'x1', template: '.' }, 'only to a `command`'],
    [{ command: 'cat', template: 'no-such-folder' }, 'there is no folder'],
    [{ command: 'echo {seed}' }, 'only with `noisy`'],
    [{ command: 'cat', template: folderWith({ 'd.template': '{x2}' }) }, 'in d.template, {x2} is not a variable'],
    [{ command: 'echo {x1:d}', formats: true }, 'x1 is not always whole'],
    [{ command: 'echo {x1:F14.6}', formats: true }, 'has no format such as'],
    [{ expr: 'x1', formats: true }, 'only to a `command`'],
    [{ command: 'cat <<E\n{m}\nE', ...WORDS }, 'ends at that word'],
    [{ command: 'echo \\{m}', ...WORDS }, 'after a backslash'],
    [{ command: 'cat', template: folderWith({ 'd.template': Buffer.from('é{m}', 'latin1') }), ...WORDS }, 'as UTF-8'],
    [{ objective: () => ({ value: 1, constraint: [1] }) }, 'instead of "constraints"'],
    [{ objective: () => ({ constraints: [1] }) }, 'instead of a number'],
  ])('refuses %j', async (options, message) => {
    await expect(optimize({ bounds: [[0, 1]], ...options, minimize: true, workers: 1 })).rejects.toThrow(message);
  });

  it('reads as many numbers as there are outputs', () => {
    expect(['1\t2\r', ' 1; 2', 'nan'].map(printedReader(['p', 'q']))).toEqual([
      [1, 2],
      [1, 2],
      [NaN, NaN],
    ]);
    expect(() => printedReader(['p', 'q'])('1')).toThrow('instead of 2 numbers (p, q)');
    expect(() => printedReader(undefined)('1 2')).toThrow('name them with `outputs`');
  });

  it('reads what the print of R, Python and Julia gives', () => {
    const lines = ['[1] 3.86', ' [1] "3.86"', '[1,] 3.86', '[3.86]', 'np.float64(3.86)', '(3.86,)', '3.86f0'];
    expect(lines.map(printedReader(undefined))).toEqual(lines.map(() => 3.86));
    for (const line of ['[1]  1.0e+00 -Inf', '[1. -inf]', '(np.float64(1.0), -inf)'])
      expect(printedReader(['p', 'q'])(line)).toEqual([1, -Infinity]);
    // The end of a vector that R has wrapped.
    expect(() => printedReader(undefined)('[9] 3.86')).toThrow('instead of a number');
  });

  it('lets a flag replace one half of the objective in a file', () => {
    const file = { command: 'a', template: 't', outputs: ['p'], expr: 'p' };
    expect(overlay(file, { command: 'b' })).toEqual({ ...file, command: 'b' });
    expect(overlay(file, { equations: ['p'] })).toEqual({ ...file, expr: undefined, equations: ['p'] });
    expect(overlay(file, { module: 'm' })).toEqual({ module: 'm' });
  });
});

describe('seeds and words', () => {
  const cwd = folderWith({
    'f.mjs': 'export const setup = () => 100; export default (x, context, { seed }) => context + seed - 100;',
    't/in.template': '{seed}\n',
  });

  it.each([
    { kind: 'function', objective: (x, second, third) => (second.seed + third.seed) / 2 },
    { kind: 'batch', batch: (points, _, { seeds }) => seeds },
    { kind: 'module', path: join(cwd, 'f.mjs') },
    command('echo {seed}'),
    command('read a && echo {seed}'),
    inTemplate('cat in', join(cwd, 't')),
  ])('gives each row of a $kind its seed', async (source) => {
    const more = { seeds: [5, 6, 7], constraints: ['a > 0'], evalTimeout: 30 };
    expect((await evaluate(source, [[0], [0.5], [1]], more)).values.slice(1)).toEqual([6, 7]);
  });

  it('passes nothing further without noise', async () => {
    const objective = (...given) => given.length;
    expect((await evaluate({ kind: 'function', objective }, [[0]], { evalTimeout: 30 })).values).toEqual([1]);
  });

  it.each([
    'printf %s {m} > got',
    'printf %s "{m}" > got',
    "printf %s '{m}' > got",
    'printf %s "$(printf %s {m})" > got',
    "# it's a comment\nprintf %s {m} > got",
    'echo $# a#b "#" > got # a " and a ( \nprintf %s "{m}" > got',
    "tr -d '\\n' > got <<END\n{m}\nEND\n:",
    "tr -d '\\n' > got <<-'END'\n\t{m}\n\tEND\n:",
    "cat > got <<A; tr -d '\\n' > got <<\\B\nit's\nA\n{m}\nB\n:",
    "tr -d '\\n' > got <<END\n$(printf %s {m})\nEND\n:",
    'cat > got <<END\nit\'s "\nEND\nprintf %s {m} > got',
    'echo $((1 << (2))) > got\nprintf %s {m} > got',
    'printf %s "$(case a in a) printf %s {m};; esac)" > got',
    'read -r line; eval "set -- $line"; printf %s "$1" > got',
  ])('keeps a word as text in %s', async (line) => {
    const word = `it's  "cast" $HOME; \`iron\` * \\`;
    const source = command(`${line}; echo 1`);
    const variables = [{ name: 'm', bounds: [0, 1], type: 'integer', choices: ['steel', word] }];
    await evaluate(source, [[0.9]], { variables });
    expect(read(source.cwd, 'got')).toBe(word);
  });
});

describe('numbers', () => {
  const written = async (options) => {
    const [cwd, warnings] = [folderWith(), []];
    const settings = { cwd, minimize: true, budget: 1, onWarning: (text) => warnings.push(text) };
    const result = await optimize({ ...settings, ...options, command: `${options.command} > got; echo 1` });
    return { got: read(cwd, 'got'), warnings, result };
  };

  it.each(['echo {a} {b} {n} {f} {s} {h} {c} {d}', 'head -n 1'])(
    'are written for %s as all read them',
    async (command) => {
      const variables = 'a=0:5 b=-1:1 n=0:9:integer f=7:7 s=0:10:2 h=0:3:0.5 c=2.50,1.0,1e3 d=1,2.5,10'.split(' ');
      const { got } = await written({ command, variables, start: [3, -1.3e-8, 4, 7, 6, 2, 1, 10] });
      expect(got).toBe('3.0 -0.000000013 4 7 6 2.0 1.0 10\n');
    },
  );

  it('take formats only when asked to, and the point keeps its digits', async () => {
    const options = { command: 'printf %s, {w:14.6E} "{w:.1f}" {m:>4}', variables: ['w=0:9', 'm=a,b'] };
    const { got, result } = await written({ ...options, start: [1.23456789, 'b'], formats: true });
    expect([got, result.best.x[0]]).toEqual(['  1.234568E+00,1.2,   b,', 1.23456789]);
    const plain = await written({ ...options, command: 'echo {w:14.6E}' });
    expect([plain.got, plain.warnings[0]]).toEqual(['{w:14.6E}\n', expect.stringContaining('give --formats')]);
    expect((await written({ ...options, command: 'echo {w} {w:.3f}' })).warnings.join()).not.toContain('formats');
  });
});

it.each([
  ['answers', 'echo {a}', [2]],
  ['fails', 'exit 3 # {a}', 'exited with code 3'],
])('does not wait for a daemon that holds the output of a command that %s', async (_, end, outcome) => {
  const daemon = `"${process.execPath}" -e "fs.writeFileSync('pid', '' + child_process.spawn('sleep', ['60'], { detached: true, stdio: 'inherit' }).pid); process.exit()"`;
  const source = command(`${daemon}; ${end}`);
  onTestFinished(() => void process.kill(Number(read(source.cwd, 'pid'))));
  const ended = evaluate(source, [[0.5]], { evalTimeout: 20 });
  expect(await ended.then(({ values }) => values, String)).toEqual(
    Array.isArray(outcome) ? outcome : expect.stringContaining(outcome),
  );
});

it('keeps formats and the spelling of choices in a file, a resume, the config and the report', async () => {
  const cwd = folderWith({
    'c.yaml': `command: echo {w:.1f} {c} >> got; echo 1
formats: true
variables: { w: [2.01, 2.02], c: { choices: [1.0, 2.50] } }
minimize: true
budget: 4`,
  });
  await json('run c.yaml --out out', { cwd });
  const { config } = await json('resume out --budget 8', { cwd });
  await optimize({ ...config, budget: 30 });
  expect(new Set(read(cwd, 'got').trim().split('\n'))).toEqual(new Set(['2.0 1.0', '2.0 2.50']));
  expect(read(cwd, 'out/report.html')).toMatch(/--formats[^]*c=1\.0,2\.50/);
});
