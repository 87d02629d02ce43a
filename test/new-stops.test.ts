import { join } from 'node:path';
import { expect, it } from 'vitest';
import { optimize, resume, study } from '../packages/cli/src/index.ts';
import { folderWith, json, untimed } from './support/command.ts';

let onCall;
const objective = ([x, y]) => (onCall?.(), (x * x + y - 11) ** 2 + (x + y * y - 7) ** 2);
const problem = { objective, bounds: '-6:6,-6:6', direction: 'minimize', seed: 1, budget: 50_000 };

async function stored(options) {
  const out = join(folderWith(), 'out');
  const warnings = [];
  const first = await optimize({ ...problem, ...options, out });
  const again = (more) => resume(out, { objective, onWarning: (text) => warnings.push(text), ...more });
  return { first, again, warnings };
}

/** Stops the search after so many calls. */
function interrupted(calls) {
  const stop = new AbortController();
  onCall = () => calls-- === 0 && stop.abort();
  return { signal: stop.signal };
}

const converged = ({ peaks }) => peaks.filter((peak) => peak.converged).length;

it.each([
  [{ peaks: 4 }, 'peaks'],
  [{ stall: 1000 }, 'stall'],
  [{ target: 1e-9 }, 'target'],
  [{ target: 1e9 }, 'target'],
  [{ peaks: 3, target: 1e-6 }, 'peaks'],
])('ends an unfinished search by %j, and keeps that stop', async (stops, stoppedBy) => {
  const { first, again } = await stored(interrupted(100));
  expect(first.stoppedBy).toBe('interrupt');
  const result = await again(stops);
  expect(result).toMatchObject({ stoppedBy, config: stops });
  expect(result.evaluations).toBeLessThan(20_000);
  expect(converged(result)).toBeGreaterThanOrEqual(stops.peaks ?? 0);
  expect(result.best.value).toBeLessThanOrEqual(stops.target ?? 1e-9);
  expect(untimed(await again())).toEqual(untimed(result));
});

it.each([
  [{ target: 5 }, { target: 1e-12 }, 'target'],
  [{ target: 5 }, { peaks: 4 }, 'peaks'],
  [{ stall: 300 }, { stall: 3000 }, 'stall'],
  [{ stall: 300, refine: false }, { stall: 3000 }, 'stall'],
  [{ target: 50, refine: false, bits: 16 }, { target: 1e-3 }, 'target'],
])('carries a search that ended by %j on to %j', async (before, stops, stoppedBy) => {
  const { first, again, warnings } = await stored(before);
  const result = await again(stops);
  expect([result.stoppedBy, warnings]).toEqual([stoppedBy, []]);
  expect(result.evaluations).toBeGreaterThan(first.evaluations + 10);
  expect(result.best.value).toBeLessThanOrEqual(stops.target ?? first.best.value);
});

it('lifts the stop that ended a search when it is given another kind', async () => {
  const { again, warnings } = await stored({ peaks: 1 });
  const result = await again({ stall: 3000 });
  expect([result.stoppedBy, converged(result), result.config.peaks]).toEqual(['stall', 4, undefined]);
  expect(warnings).toEqual([expect.stringContaining('without that stop')]);
});

it('says when new stops cannot apply', async () => {
  const { first, again, warnings } = await stored({ budget: 600, refine: false });
  await expect(again({ peaks: 2 })).rejects.toMatchObject({ path: ['peaks'] });
  expect(untimed(await again({ stall: 50 }))).toEqual(untimed(first));
  expect(warnings).toEqual([expect.stringContaining('larger budget')]);
  const out = join(folderWith(), 'out');
  await study({ ...problem, budget: 50, seeds: 2, out });
  await expect(resume(out, { objective, stall: 10 })).rejects.toMatchObject({ path: ['stall'] });
});

it('takes them as flags', async () => {
  const cwd = folderWith();
  await json('run --problem rastrigin-2 --peaks 1 --seed 1 --workers 1 --out out', { cwd });
  const result = await json('resume out --peaks 4 --target 80.7 --stall 4e4 --workers 1', { cwd });
  expect([result.stoppedBy, converged(result)]).toEqual(['peaks', 4]);
});
