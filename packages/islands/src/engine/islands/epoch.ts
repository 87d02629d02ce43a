import {
  type Budget,
  distance,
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

/** Migrants on their way, the first to leave first. `from` is −1 for the user's starting points. */
export interface Arrival {
  from: number;
  migrants: Individual[];
  /** If they left at several migrations: for each, the generations by which it follows the first. */
  delays?: number[];
  /** In a stage: the generation at which the first arrives. */
  due?: number;
}

/** An island's life from one migration to the next, or through several. */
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
  /** How many leave, at each of these generations. */
  emigrants: number;
  departures: number[];
  /** The generations at which to take a Snapshot. */
  watch: number[];
  /** Whether to take one at each switch of the regime too. */
  watchSwitches?: boolean;
  /** How many of the first evaluated points to send back. */
  keep: number;
}

export interface EpochOutput {
  state: GaState;
  /** Those of each departure in turn. */
  emigrants: Individual[];
  /** For each arrival, how many were taken in. */
  accepted: number[];
  snapshots: Snapshot[];
  kept: Sample[];
}

const FRAME_POINTS = 50;

/** Runs generations until the budget is spent. */
export function* runEpoch(epoch: Epoch, granted: Budget): Evaluating<EpochOutput> {
  const { settings, departures, watch, island, lane } = epoch;
  // An island in a lane keeps level with the others, so it goes on when it reaches the target.
  const budget = lane ? { ...granted } : granted;
  const ga = new GeneticAlgorithm(settings, epoch.state, { island, evaluation: epoch.clock, skip: lane?.skip });
  const immigration = new Immigration(ga, epoch);
  const emigrants: Individual[] = [];
  const snapshots: Snapshot[] = [];
  const kept: Sample[] = [];
  for (let departed = 0; budget.left > 0;) {
    if (ga.isFounded) immigration.admitUntil(ga.generation - epoch.state.generation);
    const batch = ga.ask(budget.left);
    budget.left -= batch.count;
    yield batch;
    for (let row = 0; row < batch.count && kept.length < epoch.keep; row++) {
      kept.push(sampleAt(batch, row, settings.dimension));
    }
    const phase = ga.phaseIndex;
    ga.tell();
    if (ga.generation === 0) immigration.admitUntil(0);
    const switched = epoch.watchSwitches === true && ga.phaseIndex !== phase;
    if (switched || watch.includes(ga.generation)) snapshots.push(snapshotOf(ga, settings.dimension));
    if (departed === departures.length || ga.generation < departures[departed]) continue;
    departed++;
    for (const emigrant of ga.emigrants(epoch.emigration, epoch.emigrants)) {
      // The same individual often leaves time after time, and one object crosses to another thread only once.
      const last = emigrants.at(-epoch.emigrants);
      emigrants.push(last && areSame(last, emigrant) ? last : emigrant);
    }
  }
  if (ga.isFounded) immigration.admitUntil(Infinity);
  return { state: ga.save(), emigrants, accepted: immigration.accepted, snapshots, kept };
}

const areSame = (a: Individual, b: Individual): boolean =>
  a.evaluation === b.evaluation && a.island === b.island && distance(a.point, b.point) === 0;

/** Offers an epoch's migrants to its island as they fall due. */
class Immigration {
  readonly accepted: number[];
  private readonly offered: number[];

  constructor(
    private readonly ga: GeneticAlgorithm,
    private readonly epoch: Epoch,
  ) {
    this.accepted = epoch.arrivals.map(() => 0);
    this.offered = epoch.arrivals.map(() => 0);
  }

  admitUntil(delay: number): void {
    const { arrivals, replacement } = this.epoch;
    const { accepted, offered } = this;
    for (let i = 0; i < arrivals.length; i++) {
      const { migrants, delays } = arrivals[i];
      while (offered[i] < migrants.length && (delays?.[offered[i]] ?? 0) <= delay)
        accepted[i] += Number(this.ga.admit(replacement, migrants[offered[i]++]));
    }
  }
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
