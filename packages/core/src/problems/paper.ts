import { power } from '../basics/power.ts';
import { griewank, rastrigin } from './parts.ts';
import { cube, type TestProblem } from './problem.ts';

function deJong2(x: number[]): number {
  return 100 / (100 * power(x[0] * x[0] - x[1], 2) + power(1 - x[0], 2) + 1);
}

function deJong3(x: number[]): number {
  let sum = 0;
  for (const value of x) sum += Math.abs(Math.floor(value));
  return sum;
}

function deJong5(x: number[]): number {
  let sum = 0.002;
  for (let j = 0; j < 25; j++) {
    const a = power(x[0] - 16 * ((j % 5) - 2), 2);
    const b = power(x[1] - 16 * (Math.floor(j / 5) - 2), 2);
    sum += 1 / (j + 1 + a * a * a + b * b * b);
  }
  return sum;
}

function griewank2(x: number[]): number {
  return 1 / ((x[0] * x[0] + x[1] * x[1]) / 200 - Math.cos(x[0]) * Math.cos(x[1] / Math.SQRT2) + 2);
}

/** The seven test problems of Batishchev and Isaev (1997). */
export const PAPER_PROBLEMS: readonly TestProblem[] = [
  {
    name: 'de-jong-2',
    summary: "Rosenbrock's curved ridge",
    bounds: cube(2, -2.048, 2.048),
    optima: { value: 100, count: 1, radius: 0.5 },
    create: () => deJong2,
  },
  {
    name: 'de-jong-3',
    summary: 'flat steps',
    bounds: cube(5, -5.12, 5.12),
    optima: { value: 30, count: 1, radius: 0.5 },
    create: () => deJong3,
  },
  {
    name: 'de-jong-5',
    summary: "Shekel's foxholes: 25 hills on a plain",
    bounds: cube(2, -65.536, 65.536),
    optima: { value: 1.002000154838289, count: 1, radius: 4 },
    create: () => deJong5,
  },
  {
    name: 'rastrigin-2',
    summary: 'four equal peaks among 100 hills',
    bounds: cube(2, -5.12, 5.12),
    optima: { value: 80.70658038767792, count: 4, radius: 0.5 },
    create: () => rastrigin,
  },
  {
    name: 'griewank-2',
    summary: 'one peak among many nearly as high',
    bounds: cube(2, -20, 20),
    optima: { value: 1, count: 1, radius: 1 },
    create: () => griewank2,
  },
  {
    name: 'rastrigin-10',
    summary: 'a bowl with about 1e10 hills',
    bounds: cube(10, -5.12, 5.12),
    optima: { value: 0, count: 1, radius: 0.5 },
    create: () => (x) => -rastrigin(x),
  },
  {
    name: 'griewank-10',
    summary: 'a wide bowl with fine ripples',
    bounds: cube(10, -512, 512),
    optima: { value: 10, count: 1, radius: 1 },
    create: () => (x) => 10 - griewank(x),
  },
];
