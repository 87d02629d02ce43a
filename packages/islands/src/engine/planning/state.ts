import type { Peak } from '../peaks/archive.ts';
import type { SearchPlan } from '../plan.ts';
import type { Running, SourceState } from '../starts/source.ts';
import { SOURCES } from '../starts/table.ts';
import { LOCAL_SEARCH } from '../tuning.ts';

export interface LocalSearch extends Running {
  id: number;
  /** The names of its source and its solver. */
  source: string;
  solver: string;
  /** It gets this much patience even if the landscape has so far needed less. */
  patience: number;
  /** Null until it has converged; then the peaks that a valley is known to part it from. */
  separated: number[] | null;
  /** The peaks found to be on its hill. */
  sameHill: number[];
}

export interface RefiningState {
  kind: 'refining';
  peaks: Peak[];
  sources: Record<string, SourceState>;
  /** The source of each pending task that is not a local search's, oldest first. */
  sourceTasks: string[];
  running: LocalSearch[];
  /** The local searches that wait for their next task, in turn. */
  waiting: number[];
  /** Numbers the local searches, and the random streams of the sources. */
  serial: number;
  /** The most that a search which reached a global peak turned out to need. */
  patience: number;
  /** A running mean of the evaluations that a local search takes to converge. */
  searchCost: number;
}

export function createRefiningState(plan: SearchPlan): RefiningState {
  return {
    kind: 'refining',
    peaks: [],
    sources: Object.fromEntries(Object.entries(SOURCES).map(([name, source]) => [name, source.create(plan)])),
    sourceTasks: [],
    running: [],
    waiting: [],
    serial: 0,
    patience: 0,
    searchCost: LOCAL_SEARCH.firstCost * plan.levels.length,
  };
}
