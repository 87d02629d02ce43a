import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { json, read, ROOT } from './support/command.ts';
import { builtIn } from './support/search.ts';

const SHARED = process.env.CEC2013 ?? join(ROOT, '../shared/cec2013');
const ABSENT =
  'needs the CEC 2013 files from github.com/mikeagn/CEC2013, which are not part of Skerry; set CEC2013 to their folder';

it.for(Array.from({ length: 20 }, (_, i) => i + 1))(
  "cec2013-%i agrees with the organisers' code",
  (number, { skip }) => {
    skip(!existsSync(SHARED), ABSENT);
    const { objective } = builtIn(`cec2013-${number}`, join(SHARED, 'data'));
    const rows = read(SHARED, 'reference-values.csv')
      .trim()
      .split('\n')
      .map((line) => line.split(','))
      .filter(([problem]) => problem === String(number));
    expect(rows).toHaveLength(30);
    for (const [, value, x] of rows) {
      expect(Math.abs(objective(x.trim().split(' ').map(Number)) - value) / Math.max(1, Math.abs(value))).toBeLessThan(
        1e-8,
      );
    }
  },
);

it('finds every optimum of the small problems that need no data', async () => {
  const { summary } = await json(
    `study --problem ${[1, 2, 3, 4, 5, 6, 7, 10].map((n) => `cec2013-${n}`)} --seeds 2 --seed test`,
  );
  expect(summary.map(({ f1 }) => f1)).toEqual(new Array(8).fill(1));
});

it('finds every optimum of a composition, with --data', async ({ skip }) => {
  skip(!existsSync(SHARED), ABSENT);
  const { peaks } = await json(['run', '--problem', 'cec2013-12', '--data', join(SHARED, 'data'), '--seed', 'test']);
  expect(peaks.filter(({ global, value }) => global && value > -1e-5)).toHaveLength(8);
});
