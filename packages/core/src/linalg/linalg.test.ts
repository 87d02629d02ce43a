import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Random } from '../basics/random.ts';
import { cholesky, solveLower, solveUpper } from './cholesky.ts';
import { QR } from './qr.ts';
import { solveQuadraticProgram } from './quadratic-program.ts';
import { eigenvalues, singularValues } from './singular-values.ts';
import { Span } from './span.ts';
import { combine, dot, filled, norm } from './vectors.ts';

const near = (values, digits = 12) => values.map((value) => expect.closeTo(value, digits));
const free = (n) => ({ low: filled(n, -Infinity), high: filled(n, Infinity) });

it('measures lengths whose squares are out of range', () => {
  expect([norm([3e200, 4e200]) / 1e200, norm([3e-200, 4e-200]) / 1e-200]).toEqual(near([5, 5]));
});

describe('Cholesky', () => {
  it('gives the known factor, and solves with it', () => {
    const lower = cholesky([
      [4, 12, -16],
      [12, 37, -43],
      [-16, -43, 98],
    ]);
    expect([...lower]).toEqual([2, 0, 0, 6, 1, 0, -8, 5, 3]);
    expect(solveUpper(lower, solveLower(lower, [-20, -43, 192]))).toEqual(near([1, 2, 3]));
  });

  it('refuses a matrix that is not positive definite', () => {
    expect(
      cholesky([
        [1, 2],
        [2, 1],
      ]),
    ).toBeUndefined();
  });
});

describe('QR', () => {
  it('fits a line', () => {
    expect(
      new QR([
        [1, 1, 1, 1],
        [1, 2, 3, 4],
      ]).solve([6, 5, 7, 10]),
    ).toEqual(near([3.5, 1.4]));
  });

  it("solves Läuchli's problem, whose normal equations are singular in doubles", () => {
    expect(
      new QR([
        [1, 1e-9, 0],
        [1, 0, 1e-9],
      ]).solve([3, 1e-9, 2e-9]),
    ).toEqual(near([1, 2], 6));
  });

  it('reveals the rank and what the columns leave out', () => {
    const qr = new QR([
      [1, 1, 0],
      [2, 2, 0],
      [0, 0, 1],
    ]);
    expect(qr.rank).toBe(2);
    expect(qr.basisVector(2, 3).map(Math.abs)).toEqual(near([Math.SQRT1_2, Math.SQRT1_2, 0]));
  });

  it('gives the shortest solution of too few equations', () => {
    expect(
      new QR([
        [1, 1, 1],
        [1, -1, 0],
      ]).solveTransposed([3, 2], 3),
    ).toEqual(near([2, 0, 1]));
  });
});

it('splits a vector into its part in a span and the rest', () => {
  expect(
    new Span([
      [1, 0, 0],
      [1, 1, 0],
    ]).split([5, 3, 7]),
  ).toEqual({ weights: near([2, 3]), rest: near([0, 0, 7]) });
});

describe('spectra', () => {
  it('gives known singular values, and a null vector where the rows are too few', () => {
    const modes = singularValues([
      [3, 2],
      [2, 3],
      [2, -2],
    ]);
    expect(modes.map(({ value }) => value)).toEqual(near([5, 3, 0]));
    expect(modes[2].vector.map(Math.abs)).toEqual(near([2 / 3, 2 / 3, 1 / 3]));
  });

  it("keeps the digits of the least singular value of Hilbert's matrix", () => {
    const hilbert = [0, 1, 2, 3, 4].map((i) => [0, 1, 2, 3, 4].map((j) => 1 / (i + j + 1)));
    expect(singularValues(hilbert)[4].value / 3.2879287721719e-6).toBeCloseTo(1, 9);
  });

  it('gives eigenvalues with their signs', () => {
    const modes = eigenvalues([
      [1, 2],
      [2, 1],
    ]);
    expect(modes.map(({ value }) => value)).toEqual(near([3, -1]));
    expect(modes[1].vector[0] * modes[1].vector[1]).toBeCloseTo(-0.5, 12);
  });
});

describe('a quadratic program', () => {
  it('has the solution and multipliers of Nocedal and Wright, example 16.4', () => {
    const constraints = [
      { normal: [-1, 2], bound: 2 },
      { normal: [1, 2], bound: 6 },
      { normal: [1, -2], bound: 2 },
    ];
    const factor = cholesky([
      [2, 0],
      [0, 2],
    ]);
    expect(solveQuadraticProgram({ gradient: [-2, -5], factor, constraints, low: [0, 0], high: [9, 9] })).toEqual({
      status: 'solved',
      step: near([1.4, 1.7]),
      multipliers: near([0.8, 0, 0]),
    });
  });

  it('gives an equality a multiplier of either sign, and bears one that is repeated', () => {
    const constraints = [1, 2].map((times) => ({ normal: [times, times], bound: 2 * times, equality: true }));
    expect(solveQuadraticProgram({ gradient: [0, 0], constraints, ...free(2) })).toEqual({
      status: 'solved',
      step: near([1, 1]),
      multipliers: near([-1, 0]),
    });
  });

  it('says when no step meets the constraints', () => {
    const constraints = [{ normal: [1, 1], bound: -3 }];
    expect(solveQuadraticProgram({ gradient: [0, 0], constraints, low: [-1, -1], high: [1, 1] })).toEqual({
      status: 'infeasible',
    });
  });

  it('meets the conditions of Karush, Kuhn and Tucker whenever 0 is feasible', () => {
    const property = fc.property(fc.nat(), fc.integer({ min: 1, max: 6 }), fc.nat(12), (seed, n, count) => {
      const random = new Random(String(seed));
      const draw = () => filled(n, 0).map(() => 2 * random.uniform() - 1);
      const constraints = filled(count, 0).map((_, i) => ({
        normal: draw(),
        bound: i % 3 === 0 ? 0 : random.uniform(),
      }));
      const gradient = draw();
      const { step, multipliers } = solveQuadraticProgram({ gradient, constraints, ...free(n) });
      const normals = constraints.map(({ normal }) => normal);
      expect(norm(combine(gradient, [step, ...normals], [1, ...multipliers]))).toBeLessThan(1e-9);
      constraints.forEach(({ normal, bound }, i) => {
        const slack = bound - dot(normal, step);
        expect(Math.min(slack, multipliers[i])).toBeGreaterThan(-1e-9);
        expect(Math.abs(slack * multipliers[i])).toBeLessThan(1e-9);
      });
    });
    fc.assert(property, { numRuns: 200 });
  });
});
