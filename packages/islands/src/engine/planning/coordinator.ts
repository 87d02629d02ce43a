import type { Evaluating } from '@skerry/core';
import { createHistory } from '../history.ts';
import { bestFitness, createLedger, enterTally } from '../ledger.ts';
import type { SearchPlan } from '../plan.ts';
import type { Books, Findings, Order, Planner } from '../planner.ts';
import { ClassicPlanner, type ClassicState, createClassicState } from './classic-planner.ts';
import { RefiningPlanner } from './refining-planner.ts';
import { type Finished, performSearchTask, type SearchTask, type SearchTaskResult, type Work } from './search-task.ts';
import { createRefiningState, type RefiningState } from './state.ts';

/** The whole of a search as plain data. A checkpoint is this, and the values that its tasks have had so far. */
export interface SearchState extends Books {
  planner: ClassicState | RefiningState;
  /** Tasks launched and not yet merged, oldest first. */
  flight: { task: SearchTask; island: number }[];
  startsEvaluated: boolean;
}

export function createSearch(plan: SearchPlan): SearchState {
  return {
    plan,
    ledger: createLedger(plan.islands.length),
    history: createHistory(plan),
    planner: plan.refine ? createRefiningState(plan) : createClassicState(plan),
    flight: [],
    startsEvaluated: plan.starts.length === 0,
  };
}

/**
 * Grants budget to tasks and merges their results, strictly in launch order. Nothing here knows of workers or
 * clocks, which is why the seed alone fixes the result.
 */
export class Coordinator {
  private readonly planner: Planner<Work, Finished>;
  private granted: number;

  constructor(readonly state: SearchState) {
    const { planner } = state;
    this.planner =
      planner.kind === 'classic' ? new ClassicPlanner(state, planner) : new RefiningPlanner(state, planner);
    this.granted = state.flight.reduce((sum, { task }) => sum + task.allowance, 0);
  }

  /** Adds every task that can start now to the flight, and returns those. The search is over when the flight is empty. */
  launch(): SearchTask[] {
    const { plan, ledger, flight } = this.state;
    const tasks: SearchTask[] = [];
    for (let order = this.nextOrder(); order; order = this.nextOrder()) {
      const { work, allowance, island } = order;
      // Once the target is met, only the sorting of what was found goes on, and it must not stop at the target.
      const target = ledger.targetAt === null ? plan.target : Infinity;
      const task: SearchTask = { kind: 'step', work, allowance, record: bestFitness(ledger), target };
      flight.push({ task, island });
      tasks.push(task);
      this.granted += allowance;
    }
    return tasks;
  }

  /** Takes the result of the oldest task in flight. */
  merge({ tally, output }: SearchTaskResult): void {
    const { state } = this;
    const { task, island } = state.flight[0];
    state.flight.shift();
    this.granted -= task.allowance;
    enterTally(state.ledger, tally, island, state.plan.target);
    const finished = { ...task.work, output } as Finished;
    if (!state.startsEvaluated && finished.kind === 'points') {
      state.startsEvaluated = true;
      this.planner.startFrom(finished.output.map((sample, i) => ({ ...sample, island: -1, evaluation: i + 1 })));
    } else {
      this.planner.merge(finished, tally.evaluations);
    }
  }

  findings(): Findings {
    return this.planner.findings();
  }

  private nextOrder(): Order<Work> | undefined {
    const { plan, ledger, flight, startsEvaluated } = this.state;
    const clock = ledger.evaluations + this.granted;
    const purse = { free: plan.budget - clock, clock, idle: flight.length === 0 };
    if (startsEvaluated) return this.planner.next(purse);
    if (!purse.idle) return undefined;
    const allowance = Math.min(plan.starts.length, purse.free);
    return { work: { kind: 'points', points: plan.starts }, allowance, island: -1 };
  }
}

/** A whole search, one task after another. */
export function* searchInTurn(plan: SearchPlan): Evaluating<Coordinator> {
  const coordinator = new Coordinator(createSearch(plan));
  const { flight } = coordinator.state;
  for (coordinator.launch(); flight.length > 0; coordinator.launch()) {
    coordinator.merge(yield* performSearchTask(flight[0].task));
  }
  return coordinator;
}
