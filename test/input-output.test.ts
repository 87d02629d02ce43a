import { existsSync } from 'node:fs';
import { expect, it } from 'vitest';
import { call, CLI, folderWith, json, launch, read, start, untimed } from './support/command.ts';

const SKERRY = `"${process.execPath}" "${CLI}"`;
const RUN = 'run --problem de-jong-2 --budget 300';
const shell = (command, cwd = folderWith()) => launch('sh', ['-c', command], { cwd }).ended;
const LOST = { code: 1, stderr: expect.stringContaining('Could not write the result to stdout') };

it.skipIf(!existsSync('/dev/full')).each([`${RUN} --json`, RUN, '--help'])('fails if %s cannot print', async (args) => {
  expect(await shell(`${SKERRY} ${args} > /dev/full`)).toMatchObject(LOST);
});

it('fails if only a part of the result fits', async () => {
  expect(await shell(`ulimit -f 1; ${SKERRY} list --json > list.json`)).toMatchObject(LOST);
});

it('stays quiet if the reader leaves early', async () => {
  const { child, ended } = start('list');
  child.stdout.destroy();
  expect(await ended).toMatchObject({ code: 0, stderr: '' });
});

it("keeps the quotes of a value, and so does the report's command", async () => {
  const cwd = folderWith({ 'my dir/sim.sh': 'while read x; do echo 1; done' });
  const command = '"sh" "my dir/sim.sh"';
  const rest = '--bounds 0:1 --minimize --budget 5 --workers 1 --out o'.split(' ');
  const result = await json(['run', `--command=${command}`, "--seed='1.0'", ...rest], { cwd });
  expect(result.config).toMatchObject({ command, seed: "'1.0'" });
  const repeat = /class="command">skerry([^<]*)/
    .exec(read(cwd, 'o/report.html'))[1]
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
  expect(untimed(JSON.parse((await shell(`${SKERRY}${repeat} --json`, cwd)).stdout))).toEqual(result);
});

it('shows a peak far from 0 in the table and the report', async () => {
  const cwd = folderWith();
  const box = '--bounds 1700000000:1700000001 --minimize --budget 2000 --seed 1 --out o';
  expect((await call(`run --expr (x1-1700000000.25)^2 ${box}`, { cwd })).stdout).toContain(' 1700000000.25 ');
  expect(read(cwd, 'o/report.html')).toMatch(/<td>1700000000\.25<[^]*>1700000000\.5<\/text>/);
});

it.each([
  ['expr: x1\nminimize: true\nbounds: 0:', /c\.yaml:3:1: .*needs a box/],
  ['module: f.mjs', /exports of .*needs a box/],
  ['problem: de-jong-2\nbudget: 1\u00a0000', /no-break space \(U\+00A0\)/],
  ['problem: de-jong-2\nbudget: 100 // few', /only # begins a comment/],
])('names the cause in %j', async (config, message) => {
  const cwd = folderWith({ 'c.yaml': config, 'f.mjs': 'export const bounds = [0, Infinity]; export default () => 0;' });
  expect(await call('run c.yaml', { cwd })).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});
