import { expect, it } from 'vitest';
import { correlationNote, fitLegend, withError } from './fit-notes.ts';

it.each([
  [1.2077663, 0.04123, '1.208 ± 0.041'],
  [29.97077, 0.5, '29.97 ± 0.50'],
  [-2523.5058, 297.15, '-2520 ± 300'],
  [2, 0.0996, '2.000 ± 0.10'],
  [0.0123456, 4.2, '0.0123 ± 4.2'],
  [5.5015643e-7, 7.27e-9, '5.502e-7 ± 7.3e-9'],
  [0, 1, '0 ± 1.0'],
])('shows %d with the error %d', (value, error, text) => {
  expect(withError(value, error)).toBe(text);
});

const fit = {
  standardErrors: [1, 1, 1, null],
  correlations: [
    [1, 0.93, 0.5, null],
    [0.93, 1, -0.9991, null],
    [0.5, -0.9991, 1, null],
    [null, null, null, null],
  ],
  degreesOfFreedom: 8,
  plausible: true,
};

it('names the strong correlations, the strongest first', () => {
  expect(correlationNote({ fit })).toBe('strong correlations between x2 and x3 (-0.9991), x1 and x2 (0.93)');
  expect(correlationNote({ fit: { ...fit, correlations: [[1]] } })).toBe(false);
});

it('says what the errors mean, and explains only the marks that are shown', () => {
  expect(fitLegend([{ global: true, fit: { ...fit, standardErrors: [1] } }])).toEqual([
    expect.stringMatching(/8 degrees of freedom.*relative/),
  ]);
  expect(fitLegend([{ global: false, fit }]).join()).toMatch(/without ±.*F test/);
});
