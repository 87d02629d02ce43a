import {
  type Direction,
  type Evaluating,
  isFeasible,
  type KnownOptima,
  type Score,
  scorePeaks,
  scoreRobustly,
  Space,
  valueOf,
  type Variable,
} from '@skerry/core';
import type { SearchPlan } from '../../engine/plan.ts';
import { searchInTurn, type SearchState } from '../../engine/planning/coordinator.ts';
import { ruleMet } from '../../engine/stops/table.ts';
import { fitnessScale } from '../../engine/totals.ts';

/** How a finished search is judged. The search itself gets only the plan. */
export interface Scoring {
  direction: Direction;
  variables: Variable[];
  optima: KnownOptima | null;
  /** The places of the optima, if they are scored by the rules of CEC 2026. */
  minima?: number[][];
  accuracies: number[];
  /** The fitness that counts as success; Infinity if none is known. */
  success: number;
  /** True if success is the stop `peaks` instead. */
  byPeaks?: boolean;
  /** The evaluation counts at which the best fitness is noted, ascending. */
  marks: number[];
}

export function hasTarget({ success, byPeaks }: Scoring): boolean {
  return byPeaks === true || success < Infinity;
}

/** One run of a study. */
export interface RunTask {
  kind: 'run';
  plan: SearchPlan;
  scoring: Scoring;
}

/** Fitness is null where nothing feasible had been seen. */
export interface RunRecord {
  fitness: number | null;
  evaluations: number;
  undefinedPoints: number;
  peaks: number;
  globalPeaks: number;
  peakRatio: number | null;
  f1: number | null;
  toTarget: number | null;
  scale: number;
  curve: (number | null)[];
  /** For each island: evaluations, refinement, peaks found first, migrants sent, and of those, accepted. */
  islands: number[][];
  /** Without refinement: how far the mean and the worst of the first island's last population are below its best. */
  lag: [number, number] | null;
}

export function* performRun({ plan, scoring }: RunTask): Evaluating<RunRecord> {
  const { marks, success, direction } = scoring;
  const feasibleOrNull = (fitness: number): number | null => (isFeasible(fitness) ? fitness + 0 : null);
  const curve: (number | null)[] = [];
  let best = -Infinity;
  let toTarget: number | null = null;
  let evaluation = 0;
  const search = searchInTurn(plan);
  let next = search.next();
  for (; !next.done; next = search.next()) {
    yield next.value;
    const { fitness, count } = next.value;
    for (let row = 0; row < count; row++) {
      evaluation++;
      if (fitness[row] > best) {
        best = fitness[row];
        if (best >= success) toTarget ??= evaluation;
      }
      if (curve.length < marks.length && evaluation === marks[curve.length]) curve.push(feasibleOrNull(best));
    }
  }
  while (curve.length < marks.length) curve.push(feasibleOrNull(best));

  const { state, planner } = next.value;
  if (scoring.byPeaks) toTarget = ruleMet(state, planner) === 'peaks' ? state.totals.evaluations : null;
  const { peaks } = planner.findings();
  const space = new Space(scoring.variables);
  const global = peaks
    .filter((peak) => peak.global)
    .map(({ point, fitness }) => ({ x: space.decode(point), value: valueOf(fitness, direction) }));
  const score = scoreOf(global, scoring);
  return {
    fitness: feasibleOrNull(best),
    evaluations: state.totals.evaluations,
    undefinedPoints: state.totals.undefinedPoints,
    peaks: peaks.length,
    globalPeaks: global.length,
    peakRatio: score?.peakRatio ?? null,
    f1: score?.f1 ?? null,
    toTarget,
    scale: fitnessScale(state.totals),
    curve,
    islands: state.totals.islands.map(({ evaluations, refinement, sent, accepted }, i) => {
      return [evaluations, refinement, peaks.filter(({ island }) => island === i).length, sent, accepted];
    }),
    lag: lagOf(state),
  };
}

function scoreOf(reported: { x: number[]; value: number }[], { optima, minima, accuracies }: Scoring): Score | null {
  if (!optima || optima.count === 0) return null;
  return minima ? scoreRobustly(reported, minima, optima.value) : scorePeaks(reported, optima, accuracies);
}

function lagOf({ planner }: SearchState): RunRecord['lag'] {
  const fitness = planner.kind === 'classic' && planner.archipelago.islands[0].state.population?.fitness;
  if (!fitness || !fitness.every(isFeasible)) return null;
  const total = fitness.reduce((sum, value) => sum + (fitness[0] - value), 0);
  return [total / fitness.length, fitness[0] - fitness[fitness.length - 1]];
}
