import { power } from '../basics/power.ts';
import { compose } from './composition.ts';
import { griewank, griewankOfRosenbrock, type Part, rastrigin, sphere, weierstrass } from './parts.ts';
import { cube, type Objective, type TestProblem } from './problem.ts';

const TRAP_CORNERS = [0, 2.5, 5, 7.5, 12.5, 17.5, 22.5, 27.5, 30];
const TRAP_HEIGHTS = [200, 0, 160, 0, 140, 0, 160, 0, 200];

function trap([x]: number[]): number {
  let i = 1;
  while (i < TRAP_CORNERS.length - 1 && x > TRAP_CORNERS[i]) i++;
  const share = (x - TRAP_CORNERS[i - 1]) / (TRAP_CORNERS[i] - TRAP_CORNERS[i - 1]);
  return TRAP_HEIGHTS[i - 1] + share * (TRAP_HEIGHTS[i] - TRAP_HEIGHTS[i - 1]);
}

function equalMaxima([x]: number[]): number {
  return power(Math.sin(5 * Math.PI * x), 6);
}

function unevenMaxima([x]: number[]): number {
  return (
    Math.exp(-2 * Math.LN2 * power((x - 0.08) / 0.854, 2)) * power(Math.sin(5 * Math.PI * (power(x, 0.75) - 0.05)), 6)
  );
}

function himmelblau([x, y]: number[]): number {
  return 200 - power(x * x + y - 11, 2) - power(x + y * y - 7, 2);
}

function camelBack([x, y]: number[]): number {
  return -((4 - 2.1 * x * x + power(x, 4) / 3) * x * x + x * y + (4 * y * y - 4) * y * y);
}

function shubert(x: number[]): number {
  let product = -1;
  for (const value of x) {
    let sum = 0;
    for (let j = 1; j <= 5; j++) sum += j * Math.cos((j + 1) * value + j);
    product *= sum;
  }
  return product;
}

function vincent(x: number[]): number {
  let sum = 0;
  for (const value of x) sum += Math.sin(10 * Math.log(value));
  return sum / x.length;
}

function modifiedRastrigin([x, y]: number[]): number {
  return -(20 + 9 * Math.cos(6 * Math.PI * x) + 9 * Math.cos(8 * Math.PI * y));
}

interface Recipe {
  /** Each is used twice in a row. */
  parts: Part[];
  reaches: number[];
  stretches: number[];
  rotated: boolean;
}

const RECIPES: Record<string, Recipe> = {
  CF1: {
    parts: [griewank, weierstrass, sphere],
    reaches: [1, 1, 1, 1, 1, 1],
    stretches: [1, 1, 8, 8, 1 / 5, 1 / 5],
    rotated: false,
  },
  CF2: {
    parts: [rastrigin, weierstrass, griewank, sphere],
    reaches: [1, 1, 1, 1, 1, 1, 1, 1],
    stretches: [1, 1, 10, 10, 1 / 10, 1 / 10, 1 / 7, 1 / 7],
    rotated: false,
  },
  CF3: {
    parts: [griewankOfRosenbrock, weierstrass, griewank],
    reaches: [1, 1, 2, 2, 2, 2],
    stretches: [1 / 4, 1 / 10, 2, 1, 2, 5],
    rotated: true,
  },
  CF4: {
    parts: [rastrigin, griewankOfRosenbrock, weierstrass, griewank],
    reaches: [1, 1, 1, 1, 1, 2, 2, 2],
    stretches: [4, 1, 4, 1, 1 / 10, 1 / 5, 1 / 10, 1 / 40],
    rotated: true,
  },
};

type Unnamed = Omit<TestProblem, 'name'>;

function formula(
  summary: string,
  objective: Objective,
  bounds: [number, number][],
  [value, count, radius]: number[],
  budget: number,
): Unnamed {
  return { summary, bounds, optima: { value, count, radius }, budget, create: () => objective };
}

function composition(recipeName: string, dimension: number): Unnamed {
  const { parts, reaches, stretches, rotated } = RECIPES[recipeName];
  const centresFile = `${recipeName}_M_D${dimension}_opt.dat`;
  const rotationsFile = `${recipeName}_M_D${dimension}.dat`;
  return {
    summary: `composition ${recipeName}`,
    bounds: cube(dimension, -5, 5),
    optima: { value: 0, count: reaches.length, radius: 0.01 },
    budget: dimension === 2 ? 2e5 : 4e5,
    dataFiles: rotated ? [centresFile, rotationsFile] : [centresFile],
    create(read) {
      const rowsOf = (file: string, count: number): number[][] => {
        const rows = read(file).slice(0, count);
        if (rows.length < count || rows.some((row) => row.length < dimension || !row.every(Number.isFinite))) {
          throw new RangeError(`${file} should hold ${count} rows of ${dimension} numbers`);
        }
        return rows.map((row) => row.slice(0, dimension));
      };
      const rotations = rotated ? rowsOf(rotationsFile, reaches.length * dimension) : undefined;
      return compose(
        rowsOf(centresFile, reaches.length).map((centre, k) => ({
          part: parts[k >> 1],
          centre,
          reach: reaches[k],
          stretch: stretches[k],
          rotation: rotations?.slice(k * dimension, (k + 1) * dimension),
        })),
      );
    },
  };
}

const CAMEL_BOUNDS = [...cube(1, -1.9, 1.9), ...cube(1, -1.1, 1.1)];

/** The CEC 2013 niching benchmark of Li, Engelbrecht and Epitropakis. */
export const CEC2013_PROBLEMS: readonly TestProblem[] = [
  formula('five-uneven-peak trap', trap, cube(1, 0, 30), [200, 2, 0.01], 5e4),
  formula('equal maxima', equalMaxima, cube(1, 0, 1), [1, 5, 0.01], 5e4),
  formula('uneven decreasing maxima', unevenMaxima, cube(1, 0, 1), [1, 1, 0.01], 5e4),
  formula('Himmelblau', himmelblau, cube(2, -6, 6), [200, 4, 0.01], 5e4),
  formula('six-hump camel back', camelBack, CAMEL_BOUNDS, [1.031628453489877, 2, 0.5], 5e4),
  formula('Shubert', shubert, cube(2, -10, 10), [186.7309088310239, 18, 0.5], 2e5),
  formula('Vincent', vincent, cube(2, 0.25, 10), [1, 36, 0.2], 2e5),
  formula('Shubert', shubert, cube(3, -10, 10), [2709.09350557282, 81, 0.5], 4e5),
  formula('Vincent', vincent, cube(3, 0.25, 10), [1, 216, 0.2], 4e5),
  formula('modified Rastrigin', modifiedRastrigin, cube(2, 0, 1), [-2, 12, 0.01], 2e5),
  composition('CF1', 2),
  composition('CF2', 2),
  composition('CF3', 2),
  composition('CF3', 3),
  composition('CF4', 3),
  composition('CF3', 5),
  composition('CF4', 5),
  composition('CF3', 10),
  composition('CF4', 10),
  composition('CF4', 20),
].map((problem, i) => ({ name: `cec2013-${i + 1}`, ...problem }));
