import { isFeasible, type Sample, Space, valueOf } from '@skerry/core';
import type { OptimizeOptions } from '../common/option-types.ts';
import {
  type Contribution,
  FORMAT_VERSION,
  type IslandResult,
  type Result,
  type Solution,
  type StopReason,
  type Timing,
} from '../common/result-types.ts';
import { Coordinator, type SearchState } from '../engine/planning/coordinator.ts';
import type { Problem } from '../runtime/problem.ts';
import { outlookOf } from './outlook.ts';
import { areNamed } from './problem-config.ts';

/** A search with all that is needed to put its findings in the user's terms. */
export interface Search {
  problem: Problem;
  regimes: string[];
  config: OptimizeOptions;
  state: SearchState;
  /** The budgets that it had before a resume raised them. */
  earlierBudgets: number[];
}

export function buildResult(
  { problem, regimes, config, state }: Omit<Search, 'earlierBudgets'>,
  stoppedBy: StopReason,
  timing: Timing,
): Result {
  const { plan, totals, history } = state;
  const { variables, direction } = problem;
  const space = new Space(variables, problem.starts);
  const named = areNamed(variables);
  const solution = ({ point, fitness }: Sample, withNames = named): Solution => {
    const x = space.decode(point).map((value) => value + 0);
    const names = withNames && { variables: Object.fromEntries(variables.map(({ name }, i) => [name, x[i]])) };
    return { x, value: valueOf(fitness, direction), ...names };
  };
  const findings = new Coordinator(state).findings();
  const peaks = findings.peaks.map((peak) => {
    const { global, converged, island, evaluation, hits } = peak;
    return { ...solution(peak), global, converged, island: island < 0 ? null : island, evaluation, hits };
  });
  const islands = totals.islands.map((account, island): IslandResult => {
    const { population, pairs, bits } = plan.islands[island];
    return {
      island,
      regime: regimes[island],
      population,
      pairs,
      bits,
      best: isFeasible(account.best) ? valueOf(account.best, direction) : null,
      evaluations: account.evaluations,
      refinementEvaluations: account.refinement,
      peaksFound: peaks.filter((peak) => peak.island === island).length,
      migrantsSent: account.sent,
      migrantsAccepted: account.accepted,
    };
  });
  return {
    formatVersion: FORMAT_VERSION,
    seed: plan.seed,
    evaluations: totals.evaluations,
    stoppedBy,
    best: findings.peaks.length > 0 ? solution(findings.peaks[0]) : null,
    peaks,
    outlook: outlookOf(state, findings, direction),
    undefinedPoints: totals.undefinedPoints,
    infeasiblePoints: totals.infeasiblePoints,
    islands,
    ...(plan.goal === 'landscape' && { relief: history.relief.map((sample) => solution(sample, false)) }),
    config,
    timing,
  };
}

/** Adds up the islands of each regime. */
export function byRegime(islands: readonly Contribution[]): (Contribution & { islands: number })[] {
  return [...new Set(islands.map(({ regime }) => regime))].map((regime) => {
    const members = islands.filter((island) => island.regime === regime);
    const total = (key: Exclude<keyof Contribution, 'regime'>): number =>
      members.reduce((sum, island) => sum + island[key], 0);
    return {
      regime,
      islands: members.length,
      evaluations: total('evaluations'),
      refinementEvaluations: total('refinementEvaluations'),
      peaksFound: total('peaksFound'),
      migrantsSent: total('migrantsSent'),
      migrantsAccepted: total('migrantsAccepted'),
    };
  });
}
