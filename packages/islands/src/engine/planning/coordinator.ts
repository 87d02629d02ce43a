import type { Evaluating } from '@skerry/core';
import { createHistory, livesSoFar } from '../history.ts';
import type { SearchPlan } from '../plan.ts';
import type { SearchContext, Knowledge, Order, Planner } from '../planner.ts';
import { stallsAt } from '../stops/stall.ts';
import { ruleMet } from '../stops/table.ts';
import {
  type Finished,
  performSearchTask,
  type SearchTask,
  type SearchTaskResult,
  type Work,
} from '../tasks/search-task.ts';
import { bestFitness, createTotals, addCounts } from '../totals.ts';
import { ClassicPlanner, type ClassicState, createClassicState } from './classic-planner.ts';
import { RefiningPlanner } from './refining-planner.ts';
import { createRefiningState, type RefiningState } from './state.ts';

/** The whole of a search as plain data. With the values that its tasks have had so far, it can go on exactly. */
export interface SearchState extends SearchContext {
  planner: ClassicState | RefiningState;
  /** Tasks launched and not yet merged, oldest first. */
  pending: { task: SearchTask; island: number; load: number }[];
  startsEvaluated: boolean;
}

export function createSearch(plan: SearchPlan): SearchState {
  return {
    plan,
    totals: createTotals(plan.islands.length),
    history: createHistory(plan),
    planner: plan.refine
      ? createRefiningState(plan)
      : createClassicState(plan, Math.min(plan.starts.length, plan.budget)),
    pending: [],
    startsEvaluated: plan.starts.length === 0,
  };
}

/** A fresh search that goes on from the totals and the knowledge of one that another version began. */
export function takeOverSearch({ plan, totals, history }: SearchContext, known: Knowledge): SearchState {
  // The user's starting points are evaluated first, or they would be lost with their task.
  if (totals.evaluations < plan.starts.length) return { ...createSearch(plan), totals, history };
  const planner = plan.refine
    ? createRefiningState(plan)
    : createClassicState(plan, totals.evaluations, livesSoFar(history));
  const state = { plan, totals, history, planner, pending: [], startsEvaluated: true };
  new Coordinator(state).planner.startFrom(known);
  return state;
}

/**
 * Grants budget to tasks and merges their results, strictly in launch order. Nothing here knows of workers or
 * clocks, which is why the seed alone fixes the result.
 */
export class Coordinator {
  readonly planner: Planner<Work, Finished>;
  private granted: number;
  private load: number;

  constructor(readonly state: SearchState) {
    const { planner } = state;
    this.planner =
      planner.kind === 'classic' ? new ClassicPlanner(state, planner) : new RefiningPlanner(state, planner);
    this.granted = state.pending.reduce((sum, { task }) => sum + task.budget, 0);
    this.load = state.pending.reduce((sum, { load }) => sum + load, 0);
  }

  /** Returns every task that can start now, and holds them as pending. The search is over when none is pending. */
  launch(): SearchTask[] {
    const { plan, totals, pending } = this.state;
    const tasks: SearchTask[] = [];
    for (let order = this.nextOrder(); order; order = this.nextOrder()) {
      const { work, budget, island } = order;
      const load = Math.ceil(Math.min(order.load ?? budget, budget));
      // Once the target is met, only the sorting of what was found goes on, and it must not stop at the target.
      const target = totals.targetAt === null && plan.peaks === undefined ? plan.target : Infinity;
      const task: SearchTask = { kind: 'search', work, budget, record: bestFitness(totals), target };
      pending.push({ task, island, load });
      tasks.push(task);
      this.granted += budget;
      this.load += load;
    }
    return tasks;
  }

  /** Takes the result of the oldest pending task. */
  merge({ counts, output }: SearchTaskResult): void {
    const { state } = this;
    const { task, island, load } = state.pending[0];
    state.pending.shift();
    this.granted -= task.budget;
    this.load -= load;
    addCounts(state.totals, counts, island, state.plan.target);
    const finished = { ...task.work, output } as Finished;
    if (!state.startsEvaluated && finished.kind === 'points') {
      state.startsEvaluated = true;
      const samples = finished.output.map((sample, i) => ({ ...sample, island: -1, evaluation: i + 1 }));
      this.planner.startFrom({ peaks: [], samples });
    } else {
      this.planner.merge(finished, counts.evaluations);
    }
  }

  private nextOrder(): Order<Work> | undefined {
    const { plan, totals, pending, startsEvaluated } = this.state;
    const committed = totals.evaluations + this.granted;
    const status = {
      free: Math.min(plan.budget, plan.refine ? stallsAt(this.state) : Infinity) - committed,
      committed,
      load: this.load,
      idle: pending.length === 0,
      stopping: ruleMet(this.state, this.planner) !== undefined,
    };
    if (startsEvaluated) return this.planner.next(status);
    if (!status.idle) return undefined;
    const budget = Math.min(plan.starts.length, plan.budget);
    return { work: { kind: 'points', points: plan.starts }, budget, island: -1 };
  }
}

/** A whole search, one task after another. */
export function* searchInTurn(plan: SearchPlan, onMerge?: (coordinator: Coordinator) => void): Evaluating<Coordinator> {
  const coordinator = new Coordinator(createSearch(plan));
  const { pending } = coordinator.state;
  for (coordinator.launch(); pending.length > 0; coordinator.launch()) {
    coordinator.merge(yield* performSearchTask(pending[0].task));
    onMerge?.(coordinator);
  }
  return coordinator;
}
