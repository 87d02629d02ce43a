// The cases on which the search itself is judged. Each runs on one thread, and gives a score from 0 to 1.
import { join } from 'node:path';
import { findTestProblem, Random, randomRotation, scorePeaks } from '../packages/core/src/index.ts';
import { compileExpression } from '../packages/islands/src/runtime/objectives/expression/compile.ts';
import { CLAIMS } from '../test/support/claims.ts';
import { areExactly, COUNTED, DECEPTIVE, HIMMELBLAU_VARIANTS } from '../test/support/landscapes.ts';
import { builtIn, cec2026, cube, globalsOf, search } from '../test/support/search.ts';
import { peerSuitesIn } from './peer-suites.js';
import SYSTEMS from './systems.json' with { type: 'json' };

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);

function cec2013(number, folder) {
  const name = `cec2013-${number}`;
  return {
    name,
    options: () => ({ ...builtIn(name, join(folder, 'cec2013/data')), budget: findTestProblem(name).budget }),
    score: (result, { optima }) => scorePeaks(globalsOf(result), optima).peakRatio,
  };
}

/** Each seed has another instance: odd ones for tuning, and even ones for a report. */
function cec2026Case(number, dim, folder) {
  return {
    name: `cec2026-${number} d${dim}`,
    options: (turn, heldOut) =>
      cec2026(number, join(folder, 'cec2026'), { dim, instance: 2 * ((number + 3 * turn) % 7) + (heldOut ? 2 : 1) }),
    score: (result, { score }) => score(globalsOf(result)).peakRatio,
  };
}

/** The share of the roots that are found in the evaluations that SciPy's L-BFGS-B needs for all. */
function system({ name, bounds, residuals, roots, scipy }) {
  const names = bounds.map((_, i) => `x${i + 1}`);
  const isAt = (root) => (peak) =>
    peak.value < 1e-10 && root.every((value, j) => Math.abs(peak.x[j] - value) < 1e-3 * (bounds[j][1] - bounds[j][0]));
  return {
    name,
    options: () => ({
      objective: compileExpression(residuals.map((text) => `(${text})^2`).join('+'), names),
      bounds,
      budget: scipy.lbfgsb,
    }),
    score: ({ peaks }) => roots.filter((root) => peaks.some(isAt(root))).length / roots.length,
  };
}

const counted = ([name, options, count]) => ({
  name,
  options: () => options,
  score: (result) => Number(globalsOf(result).length === count),
});

function best(name, options, value) {
  return {
    name,
    options: () => ({ ...options, goal: 'best', budget: 2e5 }),
    score: (result) => Number(Math.abs(result.best.value - value) < 1e-6),
  };
}

const shiftedRastrigin = (x) =>
  x.reduce((sum, value, i) => sum + (value - i / 4) ** 2 + 10 - 10 * Math.cos(2 * Math.PI * (value - i / 4)), 0);

const ROTATION = randomRotation(10, new Random('rotation'));
const rotatedRastrigin = (x) => shiftedRastrigin(ROTATION.map((row) => row.reduce((sum, r, j) => sum + r * x[j], 0)));

/** For each suite, its cases, and how many seeds it gets for each one of the costly suites. */
export function suitesIn(folder) {
  const variants = HIMMELBLAU_VARIANTS.map(([name, objective, units]) => {
    return [`Himmelblau ${name}`, { objective, bounds: units.map((unit) => [-6 * unit, 6 * unit]) }, 4];
  });
  return {
    cec2013: { seeds: 1, cases: range(1, 20).map((number) => cec2013(number, folder)) },
    cec2026: {
      seeds: 1,
      cases: [2, 5, 10, 20].flatMap((dim) => range(1, 16).map((number) => cec2026Case(number, dim, folder))),
    },
    equations: { seeds: 4, cases: SYSTEMS.map(system) },
    awkward: { seeds: 2, cases: [...variants, ...COUNTED].map(counted) },
    deceptive: {
      seeds: 2,
      cases: DECEPTIVE.map(([name, options, places, within]) => ({
        name,
        options: () => options,
        score: (result) =>
          Number(
            areExactly(
              globalsOf(result).filter(({ flat }) => !flat),
              places,
              within,
            ),
          ),
      })),
    },
    claims: {
      seeds: 1,
      cases: CLAIMS.map(([name, options, isTrue]) => ({
        name,
        options: () => ({ ...options }),
        score: (result) => Number(isTrue(result)),
      })),
    },
    ...peerSuitesIn(folder),
    best: {
      seeds: 3,
      cases: [
        best('shifted Rastrigin', { objective: shiftedRastrigin, bounds: cube(10, -5, 5) }, 0),
        best('rotated Rastrigin', { objective: rotatedRastrigin, bounds: cube(10, -5, 5) }, 0),
        best('griewank-10', builtIn('griewank-10'), 10),
      ],
    },
  };
}

const REACHED = new Error('The target is reached.');

/** A case with a peer also gives its cost, and with `costOnly` ends there. One that never gets there costs twice its budget. */
export function runCase({ options, score, facts, peer, twins }, turn, heldOut, { costOnly, ...more } = {}) {
  let [evaluations, cost] = [0, undefined];
  const reached = (there) => {
    evaluations++;
    if (there) cost ??= evaluations;
    if (cost && costOnly) throw REACHED;
  };
  const own = peer === undefined ? options(turn, heldOut) : options(reached);
  try {
    const result = search({ ...own, ...more, observed: false, seed: `${heldOut ? 'held-out' : 'tuning'}-${turn}` });
    const { outlook, evaluations: spent } = result;
    const outcome = {
      score: score(result, own),
      moreBudget: outlook.moreBudget,
      spent,
      variables: result.best?.x.length,
    };
    return { ...outcome, peer, twins, cost: peer === undefined ? undefined : (cost ?? 2 * spent), ...facts?.(result) };
  } catch (error) {
    if (error.cause !== REACHED) throw error;
    return { score: 1, peer, cost };
  }
}
