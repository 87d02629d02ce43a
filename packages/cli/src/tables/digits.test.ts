import { expect, it } from 'vitest';
import { headline, peakTable } from './run-tables.ts';
import { valueTable } from './study-tables.ts';

function resultOf(config, points, values = []) {
  const peaks = points.map((x, i) => ({ x, value: values[i] ?? 0, global: i === 0 || !values[i], converged: true }));
  return { config, peaks, best: peaks[0], outlook: { runnerUp: null } };
}
const shown = (config, points, rows = 40) =>
  peakTable(resultOf(config, points), rows, 10).rows.map((cells) => cells.slice(2, -4).join(' '));

it('shows the digits that the box calls for', () => {
  expect(shown({ bounds: [[1.7e9, 1.7e9 + 1]] }, [[1700000000.25]])).toEqual(['1700000000.25']);
  const variables = [
    { bounds: [0, 1e14], type: 'integer' },
    { bounds: [1.23456789, 1.23456789], type: 'real' },
    { bounds: [1e-9, 1e9], type: 'log' },
  ];
  expect(shown({ variables }, [[12345678901234, 1.23456789, Math.PI]])).toEqual(['12345678901234 1.23456789 3.141593']);
});

it('tells neighbours apart, even from one that is not shown', () => {
  const points = [[1700000000.25], [123.456789012], [1700000000.75]];
  expect(shown({ bounds: [[0, 2e9]] }, points, 2)).toEqual(['1700000000.25', '123.4568']);
});

it('adds no digits for noise in one coordinate', () => {
  const points = [
    [4.52299366, 1],
    [4.52299367, -1],
  ];
  expect(shown({}, points)).toEqual(['4.522994 1', '4.522994 -1']);
});

it('reads each of many crowded peaks only a few times', () => {
  let reads = 0;
  const result = resultOf({ bounds: [[0, 2e9]] }, []);
  result.peaks = Array.from({ length: 100_000 }, (_, i) => {
    const x = [1.7e9 + i / 4];
    return Object.defineProperty({ value: 0, global: true }, 'x', { get: () => (reads++, x) });
  });
  expect(new Set(peakTable(result, 2000, 1).rows.map((cells) => cells[2])).size).toBe(2000);
  expect(reads).toBeLessThan(1e7);
});

it('shows why a peak is not global', () => {
  const result = resultOf({}, [[0], [1]], [5.000000000025, 5.000000000012]);
  expect(peakTable(result, 2, 1).rows.map((cells) => cells[1])).toEqual(['5.000000000025', '5.000000000012']);
  expect(headline(result)).toContain('5.000000000025');
});

it('tells the runs and arms of a study apart', () => {
  const arm = (problem, min, median, max) => ({ problem, arm: 'a', runs: 3, best: { min, median, max } });
  const { rows } = valueTable([
    arm('far', 1700000000.25, 1700000000.5, 1700000000.75),
    arm('same', 1700000000.25, 1700000000.25, 1700000000.25),
    arm('usual', 1, Math.PI, 5),
    arm('close', 1, 2.0000001, 3),
    arm('close', 1, 2.0000002, 3),
  ]);
  expect(rows.map((cells) => cells[5])).toEqual(['1700000000.5', '1700000000.25', '3.14159', '2.0000001', '2.0000002']);
});
