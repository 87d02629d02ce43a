import { describe, expect, it } from 'vitest';
import { cube, withNoise } from '../../../../test/support/search.ts';
import { atPoint, solve } from '../../../../test/support/solve.ts';
import { cmaEs } from './cma-es.ts';
import { differenceSteps, differentiate } from './derivatives.ts';
import { levenbergMarquardt } from './levenberg-marquardt.ts';
import { measureNoise } from './noise.ts';
import { noisyCmaEs } from './noisy-cma-es.ts';
import { patternSearch } from './pattern-search.ts';
import { scalesAt } from './scales.ts';
import { sqp } from './sqp.ts';

const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const rosenbrock = ([x, y]) => [10 * (y - x * x), 1 - x];
const sumOfSquares = (residuals) => (x) => residuals(x).reduce((sum, r) => sum + r * r, 0);

describe('differences', () => {
  const gradientAt = (options, x, relativeNoise = 0) => {
    const { chart, run, sample } = atPoint(options, x);
    const at = sample();
    const { gradient } = run(
      differentiate(chart, at, differenceSteps(chart, at.x, scalesAt(chart, at.x), relativeNoise)),
    );
    return gradient.map((slope, j) => slope / (options.bounds[j][1] - options.bounds[j][0]));
  };

  it('suit a variable that is tiny in its range', () => {
    expect(gradientAt({ objective: ([x]) => Math.log(x), bounds: [[0, 1]] }, [1e-7])[0] / 1e7).toBeCloseTo(1, 3);
  });

  it('stay inside the bounds and the unrelaxable constraints', () => {
    const objective = ([x, y, z]) => (x > y || y > -x || z > 1 ? NaN : Math.exp(x) + 2 * y + 3 * z);
    expect(
      gradientAt({ objective, bounds: cube(3, -1, 1), constraints: ['x1 <= x2', 'x2 <= -x1'] }, [0, 0, 1]),
    ).toEqual(near([1, 2, 3], 4));
  });

  it('widen with the noise', () => {
    const options = { objective: ([x]) => x * x + 1e-8 * Math.sin(1e12 * x), bounds: [[0, 2]] };
    expect(gradientAt(options, [1], 1e-8)).toEqual(near([2], 2));
  });

  it.each([
    [([x]) => Math.exp(x) + 1e-9 * Math.sin(1e14 * x), 7e-10],
    [([x]) => Number(Math.exp(x).toFixed(5)), 3e-6],
  ])('measure noise within a factor of five, case %#', (objective, deviation) => {
    const { chart, run, sample } = atPoint({ objective, bounds: [[0, 2]] }, [1]);
    expect(Math.abs(Math.log(run(measureNoise(chart, sample(), [1e-7]))[0] / deviation))).toBeLessThan(Math.log(5));
  });
});

describe('Levenberg-Marquardt', () => {
  it("follows Rosenbrock's valley to its root", () => {
    const { ending, x, evaluations } = solve(
      levenbergMarquardt,
      { residuals: rosenbrock, bounds: cube(2, -2, 2) },
      [-1.2, 1],
    );
    expect({ ending, x }).toEqual({ ending: 'zero-residuals', x: near([1, 1], 8) });
    expect(evaluations).toBeLessThan(80);
  });

  it("ends at the fit of Jennrich and Sampson's function, whose residuals stay large", () => {
    const residuals = ([a, b]) =>
      Array.from({ length: 10 }, (_, k) => 2 * k + 4 - Math.exp((k + 1) * a) - Math.exp((k + 1) * b));
    const { x, value } = solve(levenbergMarquardt, { residuals, bounds: cube(2, -1, 1) }, [0.3, 0.4]);
    expect([...x, value]).toEqual(near([0.2578, 0.2578, 124.362], 3));
  });

  it("solves Brown's badly scaled system", () => {
    const residuals = ([a, b]) => [a - 1e6, b - 2e-6, a * b - 2];
    const { x } = solve(levenbergMarquardt, { residuals, bounds: cube(2, 0, 1e7) }, [1, 1]);
    expect([x[0] / 1e6, x[1] / 2e-6]).toEqual(near([1, 1], 6));
  });

  it('ends exactly on a bound', () => {
    const residuals = ([x, y]) => [x + 1, y - x - 0.5, y - 0.7];
    expect(solve(levenbergMarquardt, { residuals, bounds: cube(2, 0, 1) }, [0.9, 0.1])).toMatchObject({
      ending: 'small-step',
      x: [0, expect.closeTo(0.6, 6)],
    });
  });
});

describe('SQP', () => {
  it("is the BFGS method on Rosenbrock's function", () => {
    const { x, evaluations } = solve(sqp, { objective: sumOfSquares(rosenbrock), bounds: cube(2, -2, 2) }, [-1.2, 1]);
    expect(x).toEqual(near([1, 1], 4));
    expect(evaluations).toBeLessThan(200);
  });

  const value = ([a, b, c, d]) => a * d * (a + b + c) + c;
  it.each([
    [
      'returned',
      {
        objective: (x) => ({
          value: value(x),
          constraints: [25 - x[0] * x[1] * x[2] * x[3]],
          equalities: [Math.hypot(...x) ** 2 - 40],
        }),
      },
    ],
    [
      'checked first',
      {
        objective: (x) =>
          x[0] * x[1] * x[2] * x[3] < 25 || Math.abs(Math.hypot(...x) ** 2 - 40) > 1e-6
            ? expect.fail('called outside')
            : value(x),
        constraints: ['x1*x2*x3*x4 >= 25', 'x1^2+x2^2+x3^2+x4^2 == 40'],
      },
    ],
  ])(
    "solves Hock and Schittkowski's problem 71 from an infeasible start, with constraints that are %s",
    (_, options) => {
      const end = solve(sqp, { ...options, bounds: cube(4, 1, 5) }, [1, 5, 5, 1]);
      expect([...end.x, end.value]).toEqual(near([1, 4.743, 3.82115, 1.379408, 17.014017], 5));
    },
  );

  it('says when the constraints cannot be met', () => {
    const objective = ([x, y]) => ({ value: x, constraints: [x * x + y * y + 1] });
    expect(solve(sqp, { objective, bounds: cube(2, -2, 2) }, [1, 1]).ending).toBe('infeasible');
  });

  it('says when there are no slopes to follow', () => {
    expect(solve(sqp, { objective: ([x]) => Math.floor(x), bounds: [[0, 4]] }, [2.5]).ending).toBe('not-smooth');
  });
});

it('CMA-ES closes in on an oblique kink', () => {
  const objective = ([x, y]) => Math.abs(x + y - 1) + 30 * Math.abs(x - y - 0.4);
  expect(solve(cmaEs, { objective, bounds: cube(2, 0, 1) }, [0.2, 0.8]).x).toEqual(near([0.7, 0.3], 9));
});

it('CMA-ES for noise gives a true mean near the minimum', () => {
  const objective = withNoise(([x, y]) => 5 + (x - 0.7) ** 2 + (y - 0.3) ** 2, 1e-3, 'solver');
  const { ending, x, value, best } = solve(noisyCmaEs, { objective, bounds: cube(2, 0, 1), noisy: true }, [0.4, 0.6]);
  expect({ ending, x }).toEqual({ ending: 'small-change', x: near([0.7, 0.3], 1) });
  expect(Math.abs(value - 5)).toBeLessThan(1e-3 + 4 * best.responses.standardError);
});

it('the pattern search follows a diagonal valley of integers', () => {
  const variables = ['a', 'b'].map((name) => ({ name, bounds: [0, 40], type: 'integer' }));
  const objective = ([a, b]) => 50 * (a - b) ** 2 + (a + b - 60) ** 2 / 10;
  expect(solve(patternSearch, { objective, variables }, [3, 9])).toMatchObject({ ending: 'small-step', x: [30, 30] });
});
