import { distance, Random } from '@skerry/core';
import { describe, expect, it } from 'vitest';
import { cube, drive, prepare } from '../../../../../test/support/search.ts';
import { SOLVERS } from './table.ts';

const bowl = ([x, y]) => (x - 0.3) ** 2 + 100 * (y - x - 0.4) ** 2;

/** Runs a solver in slices on the unit square, where a point is its own x. Undefined if the solver does not suit. */
function solve(solver, objective, point, around = {}) {
  const { plan, evaluator } = prepare({ objective, bounds: cube(2, 0, 1) });
  const start = { point, fitness: -objective(point), stepSize: 0.02, offspring: 6, restarts: 0 };
  const surroundings = { threshold: -Infinity, patience: 8, scale: 1, known: [], tie: 0, levels: [0, 0], ...around };
  if (!solver.suits(start, plan)) return undefined;
  let state = solver.begin(start, new Random('solver').save());
  for (let slice = 0; slice < 500; slice++) {
    const [before, budget] = [structuredClone(state), { left: 40 }];
    const advance = drive(solver.advance(state, surroundings, budget), evaluator);
    expect(state).toEqual(before);
    expect(budget.left).toBeGreaterThanOrEqual(0);
    if (advance.end.kind !== 'paused') return advance;
    state = advance.state;
  }
  throw new Error('It does not end.');
}

describe.each(Object.entries(SOLVERS).filter(([, solver]) => solve(solver, bowl, [0.5, 0.5])))('%s', (_, solver) => {
  it('converges to the bottom of a narrow bowl', () => {
    const { state, end } = solve(solver, bowl, [0.5, 0.5]);
    expect(end.kind).toBe('converged');
    expect(distance(state.best.point, [0.3, 0.7])).toBeLessThan(1e-6);
  });

  it.each([1e8, 1e10, 1e12])('claims no top on the sloping floor of a valley %d times as steep', (steepness) => {
    const valley = ([x, y]) => steepness * (x - y) ** 2 + (x + y - 0.8) ** 2;
    const { state, end } = solve(solver, valley, [0.400011, 0.40001]);
    if (end.kind === 'converged') expect(distance(state.best.point, [0.4, 0.4])).toBeLessThan(1e-6);
    else expect(end.kind).toBe('failed');
  });

  it('claims no top at a saddle', () => {
    const { state, end } = solve(solver, ([x, y]) => (y - 0.5) ** 2 + (16 * (x - 0.5) ** 2 - 1) ** 2, [0.5, 0.5]);
    expect(end.kind === 'failed' || state.best.fitness > -1e-9).toBe(true);
  });

  it('ends exactly on a bound', () => {
    const { state } = solve(solver, ([x, y]) => x + (y - 0.5) ** 2, [0.2, 0.2]);
    expect(state.best.point).toEqual([0, expect.closeTo(0.5, 6)]);
  });

  it('stops on its way to a known peak', () => {
    const known = [{ id: 7, point: [0.3, 0.7], fitness: 0 }];
    expect(solve(solver, bowl, [0.5, 0.5], { known }).end).toEqual({ kind: 'joined', peak: 7 });
  });

  it('does not stop for a known peak across a valley', () => {
    const wells = ([x, y]) => 1e3 * ((x - 0.45) * (x - 0.55)) ** 2 + (y - 0.5) ** 2;
    const { state, end } = solve(solver, wells, [0.44, 0.5], { known: [{ id: 7, point: [0.55, 0.5], fitness: 0 }] });
    expect([end.kind, state.best.point[0]]).toEqual(['converged', expect.closeTo(0.45, 5)]);
  });

  it('gives up a hill that is far too low', () => {
    expect(solve(solver, bowl, [0.5, 0.5], { threshold: 100 }).end.kind).toBe('abandoned');
  });
});
