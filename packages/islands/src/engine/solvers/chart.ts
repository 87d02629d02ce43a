import { type Axes, createBatch, type Evaluating, type Sample, shareLevels } from '@skerry/core';
import type { Advance, LocalSolver, SolverState, Surroundings } from './solver.ts';

/**
 * The part of the cube that one solver sees. The axes that it cannot vary are held at its start's values, and each
 * periodic axis is turned to put the start in the middle. So no solver need know of words or seams.
 */
export class Chart {
  private readonly free: number[];
  private readonly held: number[];
  private readonly turns: number[];

  /** Undefined if the solver can take the cube as it is. */
  static of(solver: LocalSolver, anchor: number[], axes: Axes): Chart | undefined {
    const { levels, unordered = [], periodic } = axes;
    const discrete = levels.flatMap((count, axis) => (count > 0 ? [axis] : []));
    const held = solver.varies === 'real' ? discrete : solver.varies === 'ordered' ? unordered : [];
    return held.length > 0 || periodic ? new Chart(anchor, held, axes) : undefined;
  }

  private constructor(
    private readonly anchor: number[],
    held: number[],
    private readonly axes: Axes,
  ) {
    const { levels, periodic } = axes;
    this.held = held;
    this.free = levels.map((_, axis) => axis).filter((axis) => !held.includes(axis));
    this.turns = this.free.map((axis) => {
      const turn = periodic?.includes(axis) ? anchor[axis] - 0.5 : 0;
      return levels[axis] > 0 ? Math.round(turn * levels[axis]) / levels[axis] : turn;
    });
  }

  project<T extends Sample>(sample: T): T {
    return { ...sample, point: this.free.map((axis, j) => turned(sample.point[axis], -this.turns[j])) };
  }

  lift(point: ArrayLike<number>, offset = 0): number[] {
    const whole = [...this.anchor];
    this.free.forEach((axis, j) => (whole[axis] = turned(point[offset + j], this.turns[j])));
    return whole;
  }

  /** Whether a point has come half way round a periodic axis, where the chart ends but the landscape does not. */
  isAtEdge(sample: Sample): boolean {
    const { point } = this.project(sample);
    return this.free.some((axis, j) => this.axes.periodic?.includes(axis) && Math.abs(point[j] - 0.5) > 0.499);
  }

  /** Runs a solver on the chart. `run` is given the surroundings as they look there. */
  *advance(surroundings: Surroundings, run: (seen: Surroundings) => Evaluating<Advance>): Evaluating<Advance> {
    const { levels, known } = surroundings;
    const work = run({
      ...surroundings,
      levels: this.free.map((axis) => levels[axis]),
      periodic: undefined,
      unordered: this.free.flatMap((axis, j) => (this.axes.unordered?.includes(axis) ? [j] : [])),
      known: known
        .filter(({ point }) => shareLevels(point, this.anchor, this.held, levels))
        .map((peak) => this.project(peak)),
    });
    for (let next = work.next(); ; next = work.next()) {
      if (next.done) return { ...next.value, state: this.lifted(next.value.state) };
      const own = next.value;
      const batch = createBatch(own.count, levels.length);
      for (let row = 0; row < own.count; row++)
        batch.points.set(this.lift(own.points, row * this.free.length), row * levels.length);
      yield batch;
      own.fitness.set(batch.fitness);
      own.responses = batch.responses;
    }
  }

  /** The planner reads a state's best point in the whole cube. The solver goes on from its own, to the last digit. */
  lifted(state: SolverState): SolverState {
    return { ...state, best: { ...state.best, point: this.lift(state.best.point) }, onChart: state.best.point };
  }
}

function turned(u: number, by: number): number {
  const sum = u + by;
  return sum < 0 ? sum + 1 : sum > 1 ? sum - 1 : sum;
}
