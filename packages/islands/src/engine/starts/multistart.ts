import {
  type Axes,
  clamp,
  power,
  type Random,
  distance,
  type Individual,
  isWithin,
  spacingOf,
  streamOf,
  unboxed,
  UNDEFINED,
} from '@skerry/core';
import { keepRelief } from '../history.ts';
import type { Epoch } from '../islands/epoch.ts';
import { addFirstValues } from '../totals.ts';
import { MULTISTART, SHARES } from '../tuning.ts';
import type { SourceContext, SourceState, StartSource } from './source.ts';

interface Candidate extends Individual {
  /** The distance to the nearest better sample or peak, or to a sample that has had its search. */
  gap: number;
  used: boolean;
}

interface State extends SourceState {
  samples: Candidate[];
  /** How many populations it has asked for, and the samples in them. */
  populations: number;
  drawn: number;
  /** The samples still to come, and the searches that it has begun. */
  awaited: number;
  searches: number;
}

/**
 * A multistart from the islands' first populations, by nearest-better distance (Preuss, 2010): the sample farthest from
 * anything better is the likeliest to be alone on its hill. It needs no generations and no valley tests, so it gives
 * the first answers.
 */
export const multistart: StartSource<State> = {
  share: ({ residuals }) => (residuals ? SHARES.multistartOfResiduals : SHARES.multistart),
  headStart: ({ levels, parallelism = 1 }) => MULTISTART.headStart * Math.max(levels.length, parallelism / 8),
  create: () => ({ samples: [], populations: 0, drawn: 0, awaited: 0, searches: 0 }),
  isWaiting: ({ awaited }) => awaited > 0,

  nextStart(state, search) {
    const { samples } = state;
    if (state.drawn - state.awaited < samplesFor(state)) return undefined;
    const dimension = search.plan.levels.length;
    for (;;) {
      let chosen: Candidate | undefined;
      for (const sample of samples) if (!sample.used && (!chosen || sample.gap > chosen.gap)) chosen = sample;
      if (!chosen) return undefined;
      const { point, fitness, responses, island, evaluation, gap } = chosen;
      const [peak] = search.archive.nearest(point, 1, (other) => other.fitness > fitness, gap);
      if (peak && distance(peak.point, point) < gap) {
        chosen.gap = distance(peak.point, point);
        continue;
      }
      chosen.used = true;
      state.searches++;
      const stepSize =
        MULTISTART.firstStepSize * Math.min(gap / Math.sqrt(dimension), spacingOf(samples.length, dimension));
      const how = { stepSize, independent: true };
      const random =
        search.totals.plausibleRatio !== undefined && state.searches % 2 === 0
          ? search.stream('multistart')
          : undefined;
      const start = { point, fitness, responses, island, evaluation, ...how };
      return random
        ? {
            ...start,
            point: crossed(shrunk(point, search.plan, random), search, random),
            fitness: UNDEFINED,
            responses: undefined,
          }
        : start;
    }
  },

  nextTask(state, search, { free, committed }) {
    const { plan, ahead } = search;
    const exhausted = state.awaited === 0 && state.samples.every(({ used }) => used);
    const spare = ahead.width > SHARES.leastWidthToFill ? ahead.width - state.awaited : 0;
    const lacking = Math.ceil(samplesFor(state) - state.drawn + spare);
    if (lacking <= 0 && !exhausted) return undefined;
    const population = Math.min(clamp(lacking, 2, MULTISTART.mostSamples), free);
    const island = state.populations % plan.islands.length;
    const work: Epoch = {
      kind: 'epoch',
      island,
      settings: { ...plan.islands[island], population, life: 0 },
      state: {
        random: streamOf(plan.seed, 'first-population', state.populations++, committed).save(),
        generation: 0,
        population: null,
      },
      clock: committed,
      arrivals: [],
      replacement: plan.migration.replacement,
      emigration: plan.migration.emigration,
      emigrants: 0,
      departures: [],
      watch: [],
      keep: population,
    };
    state.drawn += population;
    state.awaited += population;
    return { work, budget: population, island };
  },

  merge(state, { plan, totals, history }, finished, evaluations) {
    if (finished.kind !== 'epoch') return;
    const { island, clock, keep, output } = finished;
    const own = totals.islands[island];
    own.evaluations += evaluations;
    own.best = output.kept.reduce((best, { fitness }) => Math.max(best, fitness), own.best);
    addFirstValues(totals, output.kept);
    keepRelief(history, plan, output.kept);
    state.awaited -= keep;
    output.kept.forEach(({ point, fitness, responses }, i) => {
      if (fitness > UNDEFINED)
        add(state.samples, {
          point: unboxed(point),
          fitness,
          responses,
          island,
          evaluation: clock + i + 1,
          gap: Infinity,
          used: false,
        });
    });
  },
};

/** The samples that there should be before the next search. */
const samplesFor = ({ searches }: State): number => 2 * searches + MULTISTART.firstSamples;

/** A model's parameters are seldom as large as their bounds, so the point is drawn toward 0 by up to some powers of ten. */
function shrunk(point: readonly number[], { origins = [], wide }: Axes, random: Random): number[] {
  const common = random.uniform();
  return point.map((u, j) => {
    const origin = origins.at(j) ?? -1;
    if (origin < 0 || origin > 1 || wide?.some(([axis]) => axis === j)) return u;
    return origin + (u - origin) * power(10, (-MULTISTART.decades * (common + random.uniform())) / 2);
  });
}

/** A fit is often right in some of its terms, so some of these starts keep most of the best one's parameters. */
function crossed(point: number[], { archive: { top } }: SourceContext, random: Random): number[] {
  if (!top || random.uniform() >= MULTISTART.crossedShare) return point;
  return point.map((u, j) => (random.uniform() < 0.4 ? u : top.point[j]));
}

function add(samples: Candidate[], fresh: Candidate): void {
  if (samples.length >= MULTISTART.mostSamples) samples.shift();
  for (const other of samples) {
    if (!isWithin(other.point, fresh.point, Math.max(other.gap, fresh.gap))) continue;
    const apart = distance(other.point, fresh.point);
    if (other.fitness < fresh.fitness) other.gap = Math.min(other.gap, apart);
    if (other.fitness >= fresh.fitness || other.used) fresh.gap = Math.min(fresh.gap, apart);
  }
  samples.push(fresh);
}
