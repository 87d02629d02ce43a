import { describe, mean, quantile, valueOf } from '@skerry/core';
import { createHistogram, percentilesOf } from '../common/histogram.ts';
import type { ConvergencePoint, Summary } from '../common/study-types.ts';
import { byRegime } from '../results/build-result.ts';
import { hasTarget, PARTS } from '../runtime/tasks/whole-run.ts';
import type { Records } from './records.ts';

const present = <T>(value: T | null | undefined): value is T => value !== null && value !== undefined;

/** One summary for each cell that has a finished run. */
export function summarize(records: Records): Summary[] {
  const { design } = records;
  return design.cells.flatMap(({ problem, arm, plan, regimes }, cell): Summary[] => {
    const runs = records.ofCell(cell).filter(present);
    if (runs.length === 0) return [];
    const { name, direction } = design.problems[problem];
    const values = runs
      .map(({ fitness }) => fitness)
      .filter(present)
      .map((fitness) => valueOf(fitness, direction));
    const meanOf = (scores: (number | null)[]): number | null => (scores.every(present) ? mean(scores) : null);
    const hits = runs.map(({ toTarget }) => toTarget).filter(present);
    const histogram = createHistogram(3);
    for (const hit of hits) histogram.recordValue(hit);
    const spent = runs.reduce((sum, run) => sum + (run.toTarget ?? run.evaluations), 0);
    const canSucceed = hasTarget(records.scorings[problem]);
    const islands = records.islandTotals[cell].map(
      ([evaluations, refinementEvaluations, peaksFound, migrantsSent, migrantsAccepted], i) => {
        return { regime: regimes[i], evaluations, refinementEvaluations, peaksFound, migrantsSent, migrantsAccepted };
      },
    );
    const areas = runs.map((run) => (plan.goal === 'landscape' ? run.peakArea : run.foundArea)).filter(present);
    const convergence = records.scorings[problem].marks.map((evaluations, mark): ConvergencePoint => {
      const sorted = records
        .atMark(cell, mark)
        .map((fitness) => valueOf(fitness, direction))
        .sort();
      const [q1, median, q3] = [0.25, 0.5, 0.75]
        .map((share) => quantile(sorted, share))
        .map((value) => (Number.isFinite(value) ? value : null));
      return {
        evaluations,
        median,
        q1,
        q3,
        atTarget: canSucceed ? hits.filter((hit) => hit <= evaluations).length / runs.length : null,
        peaks: areas.length > 0 ? records.foundTotals[cell][mark] / (PARTS * areas.length) : null,
      };
    });
    return [
      {
        problem: name,
        arm: design.arms[arm],
        direction,
        runs: runs.length,
        emptyRuns: runs.length - values.length,
        best: describe(values),
        peaks: mean(runs.map((run) => (plan.goal === 'landscape' ? run.peaks : run.globalPeaks))),
        peakArea: areas.length > 0 ? mean(areas) : null,
        peakRatio: meanOf(runs.map(({ peakRatio }) => peakRatio)),
        f1: meanOf(runs.map(({ f1 }) => f1)),
        successRate: canSucceed ? hits.length / runs.length : null,
        evaluationsToTarget: percentilesOf(histogram),
        ert: hits.length > 0 ? spent / hits.length : null,
        convergence,
        regimes: byRegime(islands),
      },
    ];
  });
}
