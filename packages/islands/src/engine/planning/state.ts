import type { ArchiveState } from '../peaks/archive.ts';
import type { Connect } from '../peaks/family.ts';
import type { Certified } from '../peaks/judge.ts';
import type { SearchPlan } from '../plan.ts';
import type { LocalState } from '../solvers/run-solver.ts';
import type { Start } from '../solvers/solver.ts';
import type { SourceState } from '../starts/source.ts';
import { LOCAL_SEARCH } from '../tuning.ts';
import { createSources } from './shares.ts';
import { createSolverRecords, type SolverRecords } from './solver-choice.ts';

export interface LocalSearch {
  id: number;
  /** The names of its source and its solver. */
  source: string;
  solver: string;
  start: Start;
  /** Null until its first task is merged. */
  state: LocalState | null;
  /** It gets this much patience even if the landscape has so far needed less. */
  patience: number;
  /** Of all its solvers, and of this one. */
  evaluations: number;
  solverEvaluations: number;
  /** Whether another solver would have suited too. Only then does the outcome bear on the choice. */
  chosen: boolean;
  /** Whether its solver began at the step size at which the last one failed. */
  handedOver?: boolean;
  /** The evaluation at which its solver first came to rest near enough to be judged. */
  reachedAt?: number;
  /** Null until it has converged. */
  certified: Certified | null;
  /** The task that is following its family, and the peaks that have been tried so, its own first. */
  connecting?: Connect | 'due';
  connected: number[];
  /** The peaks that a valley is known to part it from. */
  separated: number[];
  /** The peaks found to be on its hill. */
  sameHill: number[];
}

export interface RefiningState {
  kind: 'refining';
  archive: ArchiveState;
  sources: Record<string, SourceState>;
  solvers: SolverRecords;
  /** The source of each pending task that is not a local search's, oldest first. */
  sourceTasks: { name: string; load: number }[];
  running: LocalSearch[];
  /** The local searches that wait for their next task, in turn. */
  waiting: number[];
  /** Numbers the local searches, and the random streams of the sources. */
  serial: number;
  /** The most that a search which reached a global peak turned out to need. */
  patience: number;
  /** A running mean of the evaluations that a local search takes to converge. */
  searchCost: number;
  /** The evaluation from which `autoStall` next looks at the outlook. */
  nextOutlook: number;
}

export function createRefiningState(plan: SearchPlan): RefiningState {
  const searchCost = LOCAL_SEARCH.firstCost * plan.levels.length;
  return {
    kind: 'refining',
    archive: { sought: [], lower: [], lowest: Infinity, outdoneAbove: Infinity, counted: 0 },
    sources: createSources(plan),
    solvers: createSolverRecords(searchCost),
    sourceTasks: [],
    running: [],
    waiting: [],
    serial: 0,
    patience: 0,
    searchCost,
    nextOutlook: 0,
  };
}
