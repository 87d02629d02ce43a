import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { peaksCsv } from '../output/csv.ts';
import { noteLines, notesOf, peakNumbers, PRICE_NOTE } from './peak-notes.ts';
import { headline } from './run-tables.ts';

const peak = (more = {}) => ({
  x: [1, 2],
  variables: { A: 1, notes: 2 },
  value: 0,
  global: true,
  converged: true,
  island: 0,
  evaluation: 1,
  hits: 1,
  ...more,
});
const family = (dimension, ...variables) => ({ dimension, variables, points: [] });
const resultOf = (...peaks) => ({ best: peaks[0], peaks, config: {}, warnings: [], outlook: { runnerUp: null } });

it.each([
  [{}, []],
  [{ evidence: 'derivatives', atBound: [], active: [] }, []],
  [{ family: family(1, 'A', 's') }, ['A and s are not determined separately (a curve of equal optima)']],
  [{ family: family(2, 'a', 'b', 'c'), root: true }, ['a, b and c are not determined separately (a surface of roots)']],
  [{ family: family(1, 'k') }, ['k is not determined (a curve of equal optima)']],
  [{ atBound: ['b2'] }, ['b2 is at its bound']],
  [{ atBound: [...'abcdefghij'] }, ['a, b, c, d, e, f, g and 3 more are at their bounds']],
  [{ active: [{ constraint: 'a <= 1', multiplier: 1 / 3 }] }, ['a <= 1 binds, at a price of 0.3333']],
  [{ evidence: 'probes' }, ['it rests on probes only, not on derivatives']],
])('puts %j in words', (fields, notes) => {
  expect(notesOf(peak(fields))).toEqual(notes);
});

it('says each note once, with its peaks', () => {
  const [probed, held] = [peak({ evidence: 'probes' }), peak({ active: [{ constraint: 'c', multiplier: 2 }] })];
  expect(noteLines([probed, probed, probed, held, probed], 9)).toEqual([
    'Peaks 1–3 and 5: they rest on probes only, not on derivatives.',
    'Peak 4: c binds, at a price of 2.',
    PRICE_NOTE,
  ]);
  expect(peakNumbers(Array.from({ length: 20 }, (_, i) => 2 * i + 1))).toMatch(/13, 15 and 12 more$/);
});

it('does not pass a curve off as one root', () => {
  expect(headline(resultOf(peak({ root: true, family: family(1, 'A', 'notes') })))).toMatch(
    /^1 root \(a whole curve\)/,
  );
});

it("adds columns after the old ones, and keeps the user's names and text", () => {
  const rowsOf = (...peaks) => parse([...peaksCsv(resultOf(...peaks))].join(''));
  const active = [
    { constraint: '-max(A, 2) <= "1"', multiplier: 0.5 },
    { constraint: 'constraints[1]', multiplier: 2 },
  ];
  const [old] = rowsOf(peak());
  const [titles, first, second] = rowsOf(peak({ widths: [0.25, null], atBound: ['A'], active }), peak());
  expect(titles.slice(0, old.length)).toEqual(old);
  expect(Object.fromEntries(titles.map((title, j) => [title, first[j]]))).toMatchObject({
    notes: '2',
    'width(A)': '0.25',
    'width(notes)': '',
    active: `'-max(A, 2) <= "1"; constraints[1]`,
    multipliers: '0.5; 2',
    'notes (peak)': expect.stringMatching(/^A is at its bound; -max.* binds, at a price of 0.5; /),
  });
  expect(second.slice(old.length).join('')).toBe('');
});
