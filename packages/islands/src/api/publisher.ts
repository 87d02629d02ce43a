import type { Result } from '../common/result-types.ts';
import type { StudyResult, StudyRun, Trajectory } from '../common/study-types.ts';
import type { History } from '../engine/history.ts';
import type { SearchPlan } from '../engine/plan.ts';
import type { Problem } from '../runtime/problem.ts';
import type { PaperResult } from './paper/run-paper.ts';

/** What a report of a run shows beyond the result. */
export interface RunDetail {
  problem: Problem;
  /** True if it was given functions, which no command can repeat. */
  closures: boolean;
  earlierBudgets: number[];
  stopsChanged: boolean;
  plan: SearchPlan;
  history: History;
  /** Pairs of evaluations and the best fitness by then. */
  convergence: number[];
}

export type Publication =
  | { kind: 'run'; result: Result; detail?: RunDetail }
  | { kind: 'study'; result: StudyResult; trajectories?: Iterable<Trajectory> }
  | { kind: 'paper'; result: PaperResult };

/** Writes the files that people read. It is called while the folder is still locked. */
export interface Publisher {
  /** Starts a study's table of runs with those finished earlier, and returns the function that adds to it. */
  beginRuns(folder: string, rows: StudyRun[]): Promise<(rows: StudyRun[]) => void>;
  publish(folder: string, publication: Publication): Promise<void>;
}
