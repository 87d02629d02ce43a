import {
  type Budget,
  diversityOf,
  type Emigration,
  type Evaluating,
  type GaSettings,
  type GaState,
  GeneticAlgorithm,
  type Individual,
  isFeasible,
  type Replacement,
  type Sample,
  sampleAt,
} from '@skerry/core';
import type { Lane } from '../clock.ts';
import type { Snapshot } from '../history.ts';

/** Migrants on their way. `from` is −1 for the user's starting points. */
export interface Arrival {
  from: number;
  migrants: Individual[];
  /** In a stage: the generation at which they arrive. */
  due?: number;
}

/** An island's life from one migration to the next. */
export interface Epoch {
  kind: 'epoch';
  island: number;
  settings: GaSettings;
  state: GaState;
  /** The evaluations that come before its first. */
  clock: number;
  /** In a stage of several islands. */
  lane?: Lane;
  arrivals: Arrival[];
  replacement: Replacement;
  emigration: Emigration;
  emigrants: number;
  /** The generations at which to take a Snapshot. */
  watch: number[];
  /** Whether to take one at each switch of the regime too. */
  watchSwitches?: boolean;
  /** How many of the first evaluated points to send back. */
  keep: number;
}

export interface EpochOutput {
  state: GaState;
  emigrants: Individual[];
  /** For each arrival, how many were taken in. */
  accepted: number[];
  snapshots: Snapshot[];
  kept: Sample[];
}

const FRAME_POINTS = 50;

/** Runs generations until the budget is spent. */
export function* runEpoch(epoch: Epoch, granted: Budget): Evaluating<EpochOutput> {
  const { settings, arrivals, watch, island, lane } = epoch;
  // An island in a lane keeps level with the others, so it goes on when it reaches the target.
  const budget = lane ? { ...granted } : granted;
  const ga = new GeneticAlgorithm(settings, epoch.state, { island, evaluation: epoch.clock, skip: lane?.skip });
  const admit = (): number[] =>
    arrivals.map(({ migrants }) => migrants.filter((migrant) => ga.admit(epoch.replacement, migrant)).length);
  const snapshots: Snapshot[] = [];
  const kept: Sample[] = [];
  let accepted = epoch.state.population ? admit() : undefined;
  while (budget.left > 0) {
    const batch = ga.ask(budget.left);
    budget.left -= batch.count;
    yield batch;
    for (let row = 0; row < batch.count && kept.length < epoch.keep; row++) {
      kept.push(sampleAt(batch, row, settings.dimension));
    }
    const phase = ga.phaseIndex;
    ga.tell();
    accepted ??= admit();
    const switched = epoch.watchSwitches === true && ga.phaseIndex !== phase;
    if (switched || watch.includes(ga.generation)) snapshots.push(snapshotOf(ga, settings.dimension));
  }
  const emigrants = ga.emigrants(epoch.emigration, epoch.emigrants);
  return { state: ga.save(), emigrants, accepted: accepted ?? [], snapshots, kept };
}

function snapshotOf(ga: GeneticAlgorithm, dimension: number): Snapshot {
  const { points, fitness } = ga.snapshot();
  const size = fitness.length;
  const feasible = fitness.filter(isFeasible);
  const shown = dimension === 2 ? Math.min(size, FRAME_POINTS) : 0;
  const rows = Array.from({ length: shown }, (_, i) => Math.floor((i * size) / shown));
  return {
    generation: ga.generation,
    phase: ga.phaseIndex,
    ...(ga.switches && { switches: ga.switches }),
    best: feasible.at(0) ?? NaN,
    mean: feasible.reduce((sum, value) => sum + value, 0) / feasible.length,
    worst: feasible.at(-1) ?? NaN,
    diversity: diversityOf(points, size, dimension),
    points: rows.flatMap((row) => [points[2 * row], points[2 * row + 1]]).map((u) => Math.round(u * 1000) / 1000),
  };
}
