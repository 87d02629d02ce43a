import { distance, Random } from '@skerry/core';
import { expect, it } from 'vitest';
import { himmelblau } from '../../../../../test/support/landscapes.ts';
import { builtIn, cube, drive, globalsOf, prepare, search, seeds } from '../../../../../test/support/search.ts';
import { performSearchTask } from '../islands/search-task.ts';
import { Coordinator, createSearch, searchInTurn, takeOverSearch } from './coordinator.ts';

const spentBy = ({ evaluations, refinementEvaluations }) => evaluations + refinementEvaluations;
const rastrigin = { ...builtIn('rastrigin-10'), goal: 'best', budget: 5000 };

it('runs only the islands that are named, with equal evaluations', () => {
  const regime = ['shade', 'cma', 'pso', 'hopping', 'multistart', 'repelled', 'tournament/elite', 'shade:stall+cma'];
  const { islands } = search({ ...rastrigin, regime, budget: 16_000 });
  expect(islands.map(({ regime }) => regime)).toEqual(regime);
  for (const island of islands) expect(Math.abs(spentBy(island) - 2000)).toBeLessThan(20);
});

it('gives unlike runs for unlike regimes and topologies', () => {
  const arms = [
    { regime: ['outbreeding/elite'] },
    { regime: ['inbreeding/displacement'] },
    { regime: ['outbreeding/elite'], topology: 'none' },
    { regime: ['outbreeding/elite'], topology: 'complete' },
  ];
  const curves = arms.map((arm) => JSON.stringify(search({ ...rastrigin, ...arm }).islands.map(({ best }) => best)));
  expect(new Set(curves).size).toBe(arms.length);
});

it('founds an island of every method in the default search, and counts each evaluation and migrant once', () => {
  const { islands, evaluations } = search({ ...rastrigin, budget: 1e5 });
  const total = (count) => islands.reduce((sum, island) => sum + count(island), 0);
  expect(new Set(islands.map(({ regime }) => regime))).toEqual(
    new Set(['multistart', 'hopping', 'cma', 'shade', 'outbreeding/elite:0.5+inbreeding/displacement']),
  );
  // A few points are evaluated twice, to see whether the objective repeats.
  expect(evaluations - total(spentBy)).toBeLessThanOrEqual(8);
  expect(total(({ migrantsAccepted }) => migrantsAccepted)).toBeGreaterThan(0);
  expect(total(({ migrantsTakenIn }) => migrantsTakenIn)).toBe(total(({ migrantsAccepted }) => migrantsAccepted));
});

it('finds more of a lattice of peaks by hopping than by starting afresh', () => {
  const objective = (x) => x.reduce((sum, value) => sum + Math.cos(2 * Math.PI * value), 0);
  const found = (regime) =>
    globalsOf(search({ objective, bounds: cube(4, 0, 4), budget: 1.5e4, regime, islands: 1 })).length;
  expect(found(['hopping'])).toBeGreaterThan(1.1 * found(['multistart']));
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
  const [peak] = drive(searchInTurn(plan), evaluator).findings().peaks;
  expect(peak.responses).toEqual({ constraints: [expect.closeTo(-2, 5)], unrelaxable: [1, 0] });
});

it('hands all its peaks to a search that takes it over', () => {
  const { plan, evaluator } = prepare({ objective: himmelblau, bounds: cube(2, -6, 6), budget: 5000 });
  const finished = drive(searchInTurn(plan), evaluator);
  const heir = new Coordinator(
    takeOverSearch({ ...finished.state, plan: { ...plan, budget: 9000 } }, finished.archipelago.knowledge()),
  );
  const converged = (findings) => findings.peaks.filter((peak) => peak.converged);
  expect(converged(finished.findings())).toHaveLength(4);
  expect(converged(heir.findings())).toEqual(converged(finished.findings()));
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

it('leaves the search for a better peak once many tie, and finds all 216 of a lattice', () => {
  const objective = (x) => x.reduce((sum, value) => sum + Math.cos(2 * Math.PI * value), 0);
  const counts = seeds(3).map((seed) => search({ objective, bounds: cube(3, 0, 6), budget: 1e4, seed }).peaks.length);
  expect(counts).toEqual([216, 216, 216]);
});

it('lets a migrant take a population over among named islands, but not in the mix', () => {
  const takesInBest = (options) => {
    const { plan, evaluator } = prepare({ ...rastrigin, budget: 1e5, ...options });
    const coordinator = new Coordinator(createSearch(plan));
    for (coordinator.launch(); ; coordinator.launch()) {
      const { task } = coordinator.state.pending[0];
      const { state } = task.work;
      if (state?.settings.regime[0].method === 'shade' && state.evolution.population) {
        const migrant = { point: Array(10).fill(0.5), fitness: 1, island: 0, evaluation: 1 };
        const work = { ...task.work, arrivals: [{ from: 0, migrants: [migrant] }] };
        return drive(performSearchTask({ ...task, work }), evaluator).output.accepted[0];
      }
      coordinator.merge(drive(performSearchTask(task), evaluator));
    }
  };
  expect([takesInBest({ regime: ['shade'] }), takesInBest({})]).toEqual([1, 0]);
});
