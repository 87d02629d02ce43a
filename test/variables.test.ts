import { join } from 'node:path';
import { expect, it } from 'vitest';
import { peaksCsv } from '../packages/cli/src/output/csv.ts';
import { repeatSection } from '../packages/cli/src/report/repeat.ts';
import { renderReport } from '../packages/cli/src/report/report.ts';
import { axisOf } from '../packages/cli/src/report/variable-axis.ts';
import { showRun } from '../packages/cli/src/terminal/show-result.ts';
import { detailOf } from '../packages/islands/src/api/running/publication.ts';
import { buildResult } from '../packages/islands/src/results/build-result.ts';
import { readCheckpoint } from '../packages/islands/src/store/checkpoint-file.ts';
import { CLI, folderWith, json, launch, read, untimed } from './support/command.ts';

const unescaped = (html) => html.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
const commandIn = (html) => unescaped(/<pre class="command">([^<]*)/.exec(html)[1]);

it.concurrent('searches every kind of variable, and repeats from its config and its report', async () => {
  const cwd = folderWith({
    'c.yaml': `expr: (m != 1) + !on + abs(t - 0.35) + (d - 2.5)^2 + 1 - cos(a - 1)
direction: minimize
variables:
  m: { choices: [steel, 1.10, "it's oak"] }
  on: { type: boolean }
  t: { bounds: [0, 1], step: 0.05 }
  d: { choices: [10, 2.5, 1] }
  a: { bounds: [-pi, pi], type: periodic }
start: [steel, false, 0.5, 10, pi/2]
`,
  });
  const result = await json('run c.yaml --budget 3000 --seed 1 --workers 1 --out out', { cwd });
  expect(result.best).toMatchObject({ x: [1, 1, 0.35, 2.5, expect.closeTo(1, 3)], labels: { m: '1.10' } });
  expect(await json('run c.json', { cwd: folderWith({ 'c.json': JSON.stringify(result.config) }) })).toEqual(result);
  const command = commandIn(read(cwd, 'out/report.html')).replace(/^skerry/, `"${process.execPath}" "${CLI}"`);
  expect(command).toContain('--variable');
  const { stdout } = await launch('sh', ['-c', `${command} --json`], { cwd }).ended;
  expect(untimed(JSON.parse(stdout))).toEqual(result);
});

it.concurrent('shows words as text, and outputs and errors beside them', async () => {
  const word = '=1+1,"<img src=x>"\u001b[2J';
  const variables = { m: { choices: [word, 'oak'] }, constructor: '-1:1' };
  const cwd = folderWith({
    'f.mjs': `export const variables = ${JSON.stringify(variables)}; export default ([m, a]) => m + a * a + 2;`,
  });
  await json('run --module f.mjs --minimize --budget 1000 --seed 1 --workers 1 --out out', { cwd });
  const { durable } = readCheckpoint(join(cwd, 'out'), expect.fail).checkpoint;
  const { problem, summary } = durable;
  Object.assign(problem, { outputs: ['mass', 'value'], noisy: true });
  Object.assign(summary.findings.peaks[0], {
    fitness: -2.0123456,
    responses: { outputs: [7.5, -3], samples: 40, standardError: 0.0312 },
  });
  const result = buildResult(durable, summary, 'budget', durable.timing);
  const facts = { labels: { m: word }, outputs: { mass: 7.5, value: -3 }, samples: 40, standardError: 0.0312 };
  for (const solution of [result.best, result.peaks[0]]) expect(solution).toMatchObject({ value: 2.0123456, ...facts });

  const text = showRun(result);
  expect(text).toContain('best value 2.012 ± 0.031');
  expect(text).toMatch(/^1 +2\.012 +0\.031 +40 +=1\+1,"<img src=x>" \[2J +\S+ +7\.5 +-3 +global/m);
  const [header, row] = [...peaksCsv(result)].join('').split('\n');
  expect(header).toMatch(/^rank,value,m,constructor,mass,value \(output\),global,.*,standardError,samples,width\(m\),/);
  expect(row).toContain(`1,2.0123456,"'${word.replaceAll('"', '""')}",`);
  expect(row).toMatch(/,7\.5,-3,true,.*,0\.0312,40,/);
  const html = renderReport({ kind: 'run', result, detail: detailOf(durable, summary) });
  expect(html).not.toContain('<img');
  expect(unescaped(html)).toContain(word);
  expect(html).toContain('single noisy values');
  expect(commandIn(html)).toBe('skerry run run.json');
});

it('repeats the options of a simulator as flags', () => {
  const config = {
    command: './sim',
    template: '/a b',
    outputs: ['m', 's'],
    noisy: true,
    known: '/k.csv',
    log: '/l.csv',
  };
  expect(commandIn(repeatSection('run', config).markup)).toBe(
    "skerry run --command ./sim --template '/a b' --outputs m,s --noisy --known /k.csv --log /l.csv",
  );
});

it.each([[[-1e4, 1e4]], [[0, 1e9]], [[-3e300, 2]]])('draws a value of %j at the tick that names it', (bounds) => {
  const { share, ticks } = axisOf({ name: 'a', bounds, type: 'real' }, 0);
  expect(ticks.length).toBeGreaterThanOrEqual(4);
  for (const [place, text] of ticks) expect(share({ x: [Number(text)] })).toBe(place);
});
