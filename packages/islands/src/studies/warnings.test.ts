import { expect, it } from 'vitest';
import { Records } from './records.ts';
import { studyWarnings } from './warnings.ts';

it('names each problem that gave two values for one point', () => {
  const problems = ['steady', 'shaky'].map((name) => ({ name, budget: 10, target: null }));
  const cells = problems.map((_, problem) => ({ problem, arm: 0, plan: { islands: [] } }));
  const records = new Records({ problems, cells, arms: ['default'], seeds: 2, config: {} });
  for (const run of [0, 1, 2]) records.add(run, { curve: [], islands: [] });
  expect(studyWarnings(records)).toEqual([]);
  records.add(3, { curve: [], islands: [], mismatch: true });
  expect(studyWarnings(records)).toEqual([
    { code: 'not-repeatable', message: expect.stringMatching(/^On shaky, .* in 1 of the runs.*--template.*--noisy/) },
  ]);
});
