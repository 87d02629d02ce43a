import type { Crossover, Direction, Distance, Emigration, Mutation, Replacement } from '@skerry/core';
import type { Goal } from '../engine/plan.ts';
import type { Topology } from '../engine/topology.ts';

/** Gets a fresh array for each point. NaN marks the point as undefined. */
export type ObjectiveFunction = (x: number[]) => number | PromiseLike<number>;
/** Returns a value for each point, in order. */
export type BatchFunction = (points: number[][]) => ArrayLike<number> | PromiseLike<ArrayLike<number>>;
/** Returns as many numbers at every point, each to be made 0. A NaN among them marks the point as undefined. */
export type ResidualsFunction = (x: number[]) => ArrayLike<number> | PromiseLike<ArrayLike<number>>;
/** The point is feasible where this is 0 or less, or true. */
export type ConstraintFunction = (x: number[]) => number | boolean;

/** Seconds, or text such as `'500ms'`, `'10m'` or `'1h30m'`. */
export type Duration = number | string;
/** `[low, high]`, both included. */
export type Range = readonly number[];

export interface VariableOptions {
  name: string;
  bounds: Range;
  /** Default `real`. Equal bounds fix a variable of any type. */
  type?: 'real' | 'integer' | 'log';
}

/** What to search. Give one of `objective`, `residuals`, `problem`, `expr`, `equations`, `module` and `command`. */
export interface ProblemOptions {
  /** A function or a `batch` stays on the calling thread. A `module` runs on all cores. */
  objective?: ObjectiveFunction | { batch: BatchFunction } | { module: string | URL };
  /** A system to solve or fit: the sum of squares is minimised. It stays on the calling thread. */
  residuals?: ResidualsFunction;
  /** A built-in problem. */
  problem?: string;
  /** The folder of the CEC 2013 or CEC 2026 data files. */
  data?: string;
  /** Of a CEC 2026 problem, 1 to 15. Default 1. */
  instance?: number;
  expr?: string;
  /** A system such as `['x1^2 + x2^2 = 1', 'x1 = x2']`. A bare formula means `= 0`. */
  equations?: string | readonly string[];
  module?: string | URL;
  command?: string;
  /** The folder in which `command` runs. */
  cwd?: string;
  /** One range for each variable, or one for all with `dim`. */
  bounds?: readonly Range[] | string;
  /** The number of variables. A CEC 2026 problem needs it. */
  dim?: number;
  /** In place of `bounds`, to give names and types. */
  variables?: readonly (VariableOptions | string)[] | Record<string, Range | Omit<VariableOptions, 'name'>>;
  direction?: Direction;
  minimize?: boolean;
  maximize?: boolean;
  /** Formulas such as `'x1 + x2 <= 3'` and `'x1 * x2 == 1'`, or functions. */
  constraints?: readonly (string | ConstraintFunction)[];
  /** Points to evaluate first and search from. */
  start?: readonly (readonly number[] | Record<string, number>)[];
  /** The most evaluations to spend. */
  budget?: number;
  /** Stop at a value this good. With `peaks`, it only says how good those must be. */
  target?: number;
  /** Stop once so many global peaks, or roots, have converged. */
  peaks?: number;
  /** Stop after so many evaluations with no new or better peak. */
  stall?: number;
  evalTimeout?: Duration;
  /** `skip` counts a point as undefined when the objective throws, crashes or times out. Default `stop`. */
  onError?: 'stop' | 'skip';
  /** How many calls of an async objective each thread awaits at a time. Default 1. */
  concurrency?: number;
}

export interface GaOptions {
  population?: number;
  pairs?: number;
  /** Gene length, 1 to 30. */
  bits?: number;
  crossover?: Crossover;
  mutation?: Mutation;
  mutationRate?: number;
  distance?: Distance;
  /** With refinement, how long an island lives before it starts afresh. */
  generations?: number;
}

export interface IslandOptions extends GaOptions {
  regime?: string;
}

/** How to search. */
export interface MethodOptions extends GaOptions {
  /** Default `peaks`. */
  goal?: Goal;
  /** How far from the best value a peak still counts as global. */
  tolerance?: number;
  /** How many evaluations to keep ready; `auto` takes the number of workers. Like the seed, it changes the result. */
  parallelism?: number | 'auto';
  /** A count, or the settings of each. */
  islands?: number | readonly IslandOptions[];
  /** Dealt to the islands in turn. */
  regime?: string | readonly string[];
  topology?: Extract<Topology, string> | readonly (readonly number[])[];
  migrationInterval?: number;
  migrants?: number;
  emigration?: Emigration;
  replacement?: Replacement;
  /** False gives the classic island model. */
  refine?: boolean;
  /** The same as `refine: false`. */
  noRefine?: boolean;
}

export interface Progress {
  evaluations: number;
  /** For a study, the sum over its runs. */
  budget: number;
  /** Since this call began. */
  seconds: number;
  /** Evaluations a second, since this call began. */
  rate: number;
  /** The share of the work that is done. */
  done: number;
  secondsLeft: number | null;
  /** The best value and the peaks so far. Null in a study. */
  best: number | null;
  peaks: number | null;
  /** Null in a single search. */
  runs: { finished: number; total: number } | null;
}

/** Where and how long to run. Only the stops can change the result. */
export interface SessionOptions {
  /** Default: all cores. */
  workers?: number;
  /** Send the tasks to `skerry worker` processes through this Redis. */
  redis?: string;
  timeLimit?: Duration;
  checkpointInterval?: Duration;
  /** Stops the search. The promise then resolves with what was found, and `stoppedBy: 'interrupt'`. */
  signal?: AbortSignal;
  /** Called a few times a second, and at the end. */
  onProgress?: (progress: Progress) => void;
  /** By default warnings go to `process.emitWarning`. */
  onWarning?: (message: string) => void;
}

export interface OptimizeOptions extends ProblemOptions, MethodOptions, SessionOptions {
  /** Without one, a seed is drawn and given in the result. */
  seed?: string | number;
  /** A folder for the result, checkpoints and the report. */
  out?: string;
}

/** What is known of a problem's global optima. It scores finished runs; no search sees it. */
export interface OptimaOptions {
  value: number;
  count?: number;
  /** Peaks nearer than this are one optimum. Default: a thousandth of the box's diagonal. */
  radius?: number;
}

export interface StudyProblemOptions extends ProblemOptions {
  name?: string;
  optima?: OptimaOptions;
}

export interface ArmOptions extends MethodOptions {
  name?: string;
}

export interface StudyOptions extends Omit<OptimizeOptions, 'problem' | 'dim' | 'instance'> {
  /** Built-in problems. */
  problem?: string | readonly string[];
  /** With lists, each CEC 2026 problem is studied in every dimension and instance. */
  dim?: number | readonly number[];
  instance?: number | readonly number[];
  problems?: readonly (string | StudyProblemOptions)[];
  optima?: OptimaOptions;
  /** Each is one arm: regimes joined by commas, or `default`. */
  compare?: string | readonly string[];
  arms?: readonly ArmOptions[];
  /** Every combination of these becomes an arm, for each arm given. */
  grid?: { [Key in keyof MethodOptions]?: readonly MethodOptions[Key][] };
  /** Runs for each problem and arm. Default 20. */
  seeds?: number;
  /** How near the optimum's value counts as reaching it. */
  accuracy?: number;
  /** The level of the tests. Default 0.05. */
  alpha?: number;
  /** `'2/5'` runs the second of five parts. */
  shard?: string;
}

export interface ResumeOptions extends SessionOptions, Pick<ProblemOptions, 'onError' | 'evalTimeout'> {
  /** A larger budget carries a search on. */
  budget?: number;
  /** More seeds carry a study on. */
  seeds?: number;
  /** Go on although the objective has changed. */
  force?: boolean;
  /** Functions cannot be stored, so a search that was given them needs them again. */
  objective?: ProblemOptions['objective'];
  residuals?: ProblemOptions['residuals'];
  constraints?: ProblemOptions['constraints'];
  problems?: StudyOptions['problems'];
}
