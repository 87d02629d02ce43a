import {
  type Allowance,
  centreOf,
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
  squaredDistanceTo,
} from '@skerry/core';
import type { Moment } from '../history.ts';

/** Migrants on their way. `from` is −1 for the user's starting points. */
export interface Parcel {
  from: number;
  migrants: Individual[];
}

/** An island's life from one migration to the next. */
export interface Epoch {
  kind: 'epoch';
  island: number;
  settings: GaSettings;
  state: GaState;
  /** The evaluations granted to earlier tasks. */
  clock: number;
  parcels: Parcel[];
  replacement: Replacement;
  emigration: Emigration;
  emigrants: number;
  /** The generations at which to take a Moment. */
  watch: number[];
  /** How many of the first evaluated points to send back. */
  keep: number;
}

export interface EpochOutput {
  state: GaState;
  emigrants: Individual[];
  /** For each parcel, how many were taken in. */
  accepted: number[];
  moments: Moment[];
  kept: Sample[];
}

const FRAME_POINTS = 50;

/** Runs generations until the allowance is spent. */
export function* runEpoch(epoch: Epoch, allowance: Allowance): Evaluating<EpochOutput> {
  const { settings, parcels, watch } = epoch;
  const ga = new GeneticAlgorithm(settings, epoch.state, { island: epoch.island, evaluation: epoch.clock });
  const admit = (): number[] =>
    parcels.map(({ migrants }) => migrants.filter((migrant) => ga.admit(epoch.replacement, migrant)).length);
  const moments: Moment[] = [];
  const kept: Sample[] = [];
  let accepted = epoch.state.population ? admit() : undefined;
  while (allowance.left > 0) {
    const batch = ga.ask(allowance.left);
    allowance.left -= batch.count;
    yield batch;
    for (let row = 0; row < batch.count && kept.length < epoch.keep; row++) {
      kept.push(sampleAt(batch, row, settings.dimension));
    }
    ga.tell();
    accepted ??= admit();
    if (watch.includes(ga.generation)) moments.push(momentOf(ga, settings.dimension));
  }
  const emigrants = ga.emigrants(epoch.emigration, epoch.emigrants);
  return { state: ga.save(), emigrants, accepted: accepted ?? [], moments, kept };
}

function momentOf(ga: GeneticAlgorithm, dimension: number): Moment {
  const { points, fitness } = ga.snapshot();
  const size = fitness.length;
  const feasible = fitness.filter(isFeasible);
  const centre = centreOf(points, size, dimension);
  const variance = fitness.reduce((sum, _, row) => sum + squaredDistanceTo(centre, points, row), 0) / size / dimension;
  const shown = dimension === 2 ? Math.min(size, FRAME_POINTS) : 0;
  const rows = Array.from({ length: shown }, (_, i) => Math.floor((i * size) / shown));
  return {
    generation: ga.generation,
    phase: ga.phaseIndex,
    best: feasible.at(0) ?? NaN,
    mean: feasible.reduce((sum, value) => sum + value, 0) / feasible.length,
    worst: feasible.at(-1) ?? NaN,
    diversity: Math.sqrt(variance),
    points: rows.flatMap((row) => [points[2 * row], points[2 * row + 1]]).map((u) => Math.round(u * 1000) / 1000),
  };
}
