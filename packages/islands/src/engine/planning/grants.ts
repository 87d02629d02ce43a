import type { Sample } from '@skerry/core';
import type { Order, SearchContext } from '../planner.ts';
import type { SearchTask, Work } from '../tasks/search-task.ts';
import { bestFitness } from '../totals.ts';

export interface PendingTask {
  task: SearchTask;
  island: number;
  load: number;
  /** If its points are evaluated a second time: their first fitness. */
  repeats?: number[];
  /** If its points are to check the objective's derivatives: the sample that they lie round. */
  centre?: Sample;
}

/** The budget that tasks hold and have not yet given back, and the evaluations that they are expected to make. */
export class Grants {
  budget = 0;
  load = 0;

  constructor(private readonly search: SearchContext) {}

  hold(budget: number, load: number): void {
    this.budget += budget;
    this.load += load;
  }

  grant({ work, budget, island, load: expected = budget }: Order<Work>): PendingTask {
    const { plan, totals } = this.search;
    const load = Math.ceil(Math.min(expected, budget));
    // Once the target is met, only the sorting of what was found goes on, and it must not stop at the target.
    const target = totals.targetAt === null && plan.peaks === undefined && !plan.noisy ? plan.target : Infinity;
    const task: SearchTask = { kind: 'search', work, budget, record: bestFitness(totals), target };
    if (plan.noisy) {
      totals.seededTasks = (totals.seededTasks ?? 0) + 1;
      task.seeds = JSON.stringify([plan.seed, 'noise', totals.seededTasks]);
    }
    this.hold(budget, load);
    return { task, island, load };
  }
}
