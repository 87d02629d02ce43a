import {
  clamp,
  defaultOffspring,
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
import { isEager } from '../lookahead.ts';
import { stopsEarly } from '../plan.ts';
import { addFirstValues } from '../totals.ts';
import { MULTISTART } from '../tuning.ts';
import type { SourceContext, SourceState, StartSource } from './source.ts';

interface Candidate extends Individual {
  /** The distance to the nearest better sample or peak, or to a sample that has had its search. */
  gap: number;
  used: boolean;
}

interface State extends SourceState {
  samples: Candidate[];
  /** The credit that it has without earning any. */
  allowance: number;
  /** Whether it goes on while it finds peaks. Otherwise the islands soon take over. */
  persistent: boolean;
  /** How many populations it has asked for, and the samples in them. */
  populations: number;
  drawn: number;
  /** The samples still to come, and what its searches have cost. */
  awaited: number;
  searches: number;
  searchCost: number;
}

/**
 * A multistart from the islands' first populations, by nearest-better distance: the sample farthest from anything
 * better is the likeliest to be alone on its hill. It needs no generations and no valley tests, so it serves a search
 * that may stop at any moment, and one so short or so wide that it cannot wait for a round.
 */
export const firstPopulations: StartSource<State> = {
  share: ({ goal }) => (goal === 'best' ? 0 : MULTISTART.share),
  create(plan) {
    const early = stopsEarly(plan) ? MULTISTART.allowance * plan.levels.length : 0;
    const scarce = isEager(plan) || (plan.budget <= MULTISTART.smallBudget * plan.levels.length && !plan.noisy);
    const allowance = Math.max(early, scarce ? MULTISTART.budgetShare * plan.budget : 0);
    return {
      samples: [],
      allowance,
      persistent: stopsEarly(plan) || isEager(plan),
      populations: 0,
      drawn: 0,
      awaited: 0,
      searches: 0,
      searchCost: 0,
    };
  },
  isEnough: (state, plan) => hasCredit(state) && !isEager(plan),

  nextStart(state, search) {
    const { samples } = state;
    if (!hasCredit(state) || state.drawn - state.awaited < samplesFor(state, search)) return undefined;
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
      const how = { stepSize, offspring: defaultOffspring(dimension), restarts: 0, independent: true, patience: 0 };
      return { point, fitness, responses, island, evaluation, ...how };
    }
  },

  nextTask(state, search, { free, committed }) {
    const { plan, ahead } = search;
    const exhausted = state.awaited === 0 && state.samples.every(({ used }) => used);
    const lacking = Math.ceil(
      samplesFor(state, search) - state.drawn + (ahead.width > 4 ? ahead.width - state.awaited : 0),
    );
    if (!hasCredit(state) || (lacking <= 0 && !exhausted)) return undefined;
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

  onEnd(state, evaluations, foundNew) {
    state.searchCost += (evaluations - state.searchCost) / (state.searchCost === 0 ? 1 : 8);
    // The last peaks take as long to find as all before them.
    if (foundNew && state.persistent)
      state.credit = Math.max(state.credit, MULTISTART.persistence * (state.drawn + state.searches * state.searchCost));
  },
};

const hasCredit = ({ allowance, credit }: State): boolean => allowance > 0 && allowance + credit > 0;

/** The samples that there should be before the next search. The dearer a search, the more it pays to choose well. */
function samplesFor({ searches, searchCost }: State, { plan }: SourceContext): number {
  const dimension = plan.levels.length;
  return MULTISTART.firstSamples + searches * clamp(MULTISTART.sampleShare * (searchCost || 5 * dimension), 2, 50);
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
