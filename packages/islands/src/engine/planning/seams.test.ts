import { byFitness, distance, Random, UNDEFINED } from '@skerry/core';
import { afterEach, expect, it } from 'vitest';
import { himmelblau } from '../../../../../test/support/landscapes.ts';
import { cube, drive, globalsOf, prepare, search } from '../../../../../test/support/search.ts';
import { SOLVERS } from '../solvers/table.ts';
import { SOURCES } from '../starts/table.ts';
import { Coordinator, searchInTurn, takeOverSearch } from './coordinator.ts';

const tables = [SOLVERS, SOURCES].map((table) => [table, { ...table }]);
afterEach(() => tables.forEach(([table, entries]) => replace(table, entries)));

function replace(table, entries) {
  for (const name in table) delete table[name];
  Object.assign(table, entries);
}

it('takes a new solver by one line in its table', () => {
  let iterations = 0;
  const compass = {
    varies: 'all',
    begin: ({ point, fitness, stepSize }) => ({ best: { point, fitness }, stepSize, spread: Infinity }),
    batchSize: () => 2,
    resume: (state, chart) =>
      function* () {
        iterations++;
        const [x] = chart.coordinatesOf(state.best.point);
        const [top] = [state.best, ...(yield* chart.evaluate([[x - state.stepSize], [x + state.stepSize]]))].sort(
          byFitness,
        );
        if (top === state.best) state.stepSize /= 2;
        state.best = top;
        return state.stepSize < 1e-9 ? 'small-step' : undefined;
      },
  };
  replace(SOLVERS, {
    compass: { solver: compass, suits: (_, plan) => plan.levels.length === 1, prior: 1 },
    ...SOLVERS,
  });
  const result = search({ objective: ([x]) => (x * x - 2) ** 2, bounds: [[-3, 3]], budget: 3001, tolerance: 1e-12 });
  expect(iterations).toBeGreaterThan(30);
  expect(result.evaluations).toBe(3001);
  expect(globalsOf(result).map(({ x }) => Math.abs(x[0]).toFixed(6))).toEqual(['1.414214', '1.414214']);
});

it('takes a new source of starts by one line in its table', () => {
  const needle = { objective: (x) => Math.min(Math.hypot(...x), 1e-3), bounds: cube(3, -1, 1), budget: 2000 };
  const centre = {
    share: () => 0,
    isUrgent: ({ used }) => !used,
    create: () => ({ used: false }),
    nextStart(state, { plan }) {
      if (state.used) return undefined;
      state.used = true;
      const point = plan.levels.map(() => 0.5);
      return { point, fitness: UNDEFINED, island: 0, evaluation: 0, stepSize: 1e-4 };
    },
  };
  expect(search(needle).best.value).toBe(1e-3);
  replace(SOURCES, { centre, ...SOURCES });
  expect(search(needle).best.value).toBeLessThan(1e-6);
});

it('finds more of a lattice of peaks with recombination than without', () => {
  const objective = (x) => x.reduce((sum, value) => sum + Math.cos(2 * Math.PI * value), 0);
  const found = () => globalsOf(search({ objective, bounds: cube(4, 0, 4), budget: 1.5e4 })).length;
  const usual = found();
  delete SOURCES.recombination;
  expect(usual).toBeGreaterThan(1.1 * found());
});

it('keeps one peak for each hill, however often it is reached', () => {
  const { peaks } = search({ objective: himmelblau, bounds: cube(2, -6, 6), goal: 'landscape', budget: 2e4 });
  expect(peaks.map(({ converged, hits }) => converged && hits > 1)).toEqual([true, true, true, true]);
});

it('tells two hills apart that are a hundredth of the box from each other', () => {
  const objective = ([x, y]) => ((x - 0.495) * (x - 0.505)) ** 2 + 1e-4 * (y - 0.5) ** 2;
  const places = globalsOf(search({ objective, bounds: cube(2, 0, 1), budget: 2e4 })).map(({ x }) => x[0].toFixed(4));
  expect(places.sort()).toEqual(['0.4950', '0.5050']);
});

it('carries the constraint values of a point to its peak', () => {
  const { plan, evaluator } = prepare({
    objective: ([x]) => (x - 1) ** 2,
    constraints: [([x]) => x - 3],
    bounds: [[0, 4]],
    budget: 2000,
  });
  const [peak] = drive(searchInTurn(plan), evaluator).planner.findings().peaks;
  expect(peak.responses).toEqual({ constraints: [expect.closeTo(-2, 5)], unrelaxable: [1, 0] });
});

it('hands all its peaks to a search that takes it over', () => {
  const { plan, evaluator } = prepare({ objective: himmelblau, bounds: cube(2, -6, 6), budget: 5000 });
  const { planner, state } = drive(searchInTurn(plan), evaluator);
  const heir = new Coordinator(takeOverSearch({ ...state, plan: { ...plan, budget: 9000 } }, planner.knowledge()));
  const converged = (findings) => findings.peaks.filter((peak) => peak.converged);
  expect(converged(planner.findings())).toHaveLength(4);
  expect(converged(heir.planner.findings())).toEqual(converged(planner.findings()));
});

it('finds small basins crowded among large ones with a repelled island, and fewer without', () => {
  const random = new Random('crowded');
  const draw = () => Array.from({ length: 10 }, () => 8 * random.uniform() - 4);
  const hub = draw();
  const centres = Array.from({ length: 14 }, (_, k) => draw().map((v, j) => hub[j] + (0.2 + k / 16) * (v - hub[j])));
  const widths = centres.map((a) => Math.min(...centres.filter((b) => b !== a).map((b) => distance(a, b))));
  const objective = (x) => {
    const claims = centres.map((centre, k) => distance(x, centre) / widths[k]);
    return distance(x, centres[claims.indexOf(Math.min(...claims))]) ** 2;
  };
  const found = (regime) => globalsOf(search({ objective, bounds: cube(10, -5, 5), budget: 4e4, regime })).length;
  const usual = found(undefined);
  expect(usual).toBeGreaterThanOrEqual(13);
  expect(found(['random'])).toBeLessThan(usual);
});

it('calls more budget unlikely to help only when no new hills turn up', () => {
  const outlookOf = (objective, dimension) =>
    search({ objective, bounds: cube(dimension, -6, 6), budget: 4e4 }).outlook;
  const rugged = (x) => x.reduce((sum, value) => sum + value * value + 3 - 3 * Math.cos(9 * value), 0);
  expect(outlookOf(himmelblau, 2).moreBudget).toBe('unlikely');
  expect(outlookOf(rugged, 4).moreBudget).not.toBe('unlikely');
});
