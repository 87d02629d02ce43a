import {
  type Climb,
  type ClimbEnd,
  distance,
  type HillQuestion,
  type KnownPeak,
  nearest,
  patienceNeeded,
  startClimb,
  streamOf,
  SUMMIT_PROBES,
  t,
  type Verdict,
} from '@skerry/core';
import { fitnessScale } from '../ledger.ts';
import type { Books, Order, Purse } from '../planner.ts';
import { barOf, enterPeak, isGlobal, isWanted, pruneArchive, slackOf } from './archive.ts';
import type { Ascent, Peak, RefiningState, Seed } from './state.ts';

const MOST_PATIENCE = 1e9;
const KNOWN_PEAKS = 6;
const RIVALS = 4;
/** Converged climbs nearer than this, as a share of the box, are on one peak whatever lies between. */
const SAME_POINT = 1e-7;

export function startAscent(state: RefiningState, { plan }: Books, seed: Seed): void {
  const id = state.serial++;
  const random = streamOf(plan.seed, 'climb', id);
  const thorough = seed.source === 'basin' && random.uniform() < t('thorough', 0.08);
  const climb = startClimb(seed, {
    sigma: seed.step,
    widestStep: Math.max(t('ceil', 1) * seed.step, t('ceilMin', 0.03)),
    offspring: seed.offspring,
    random: random.save(),
  });
  state.ascents.push({ id, seed, climb, thorough, evaluations: 0, cleared: null, twins: [] });
  state.waiting.push(id);
}

export function ascentById(state: RefiningState, id: number): Ascent {
  const ascent = state.ascents.find((candidate) => candidate.id === id);
  if (!ascent) throw new Error(`No climb ${id} is under way.`);
  return ascent;
}

/** The next task of the ascent whose turn it is. Climbs go in slices, so that each learns what the others found. */
export function nextAscentTask(state: RefiningState, books: Books, purse: Purse): Order | undefined {
  if (state.waiting.length === 0) return undefined;
  const ascent = ascentById(state, state.waiting[0]);
  const order = ascent.cleared ? comparison(ascent, state, books) : slice(ascent, state, books);
  if (order.allowance > purse.free && !purse.idle) return undefined;
  state.waiting.shift();
  return { ...order, allowance: Math.min(order.allowance, purse.free) };
}

export function patienceOf(state: RefiningState): number {
  return Math.min(Math.max(t('patience', 20), t('patMul', 2) * state.patience), MOST_PATIENCE);
}

function slice(ascent: Ascent, state: RefiningState, books: Books): Order {
  const { id, climb, seed } = ascent;
  const { levels } = books.plan;
  const leaders = state.ascents
    .filter(
      (other) => t('leaders', 1) && other.climb.step < climb.step && other.climb.best.fitness > climb.best.fitness,
    )
    .map((other): KnownPeak => ({ ...other.climb.best, id: other.id }));
  const wanted = state.peaks.filter(
    (peak) => isWanted(peak, books) && !(seed.source === 'hop' && distance(peak.point, seed.point) === 0),
  );
  const known = nearest<KnownPeak>([...wanted, ...leaders], climb.best.point, KNOWN_PEAKS);
  const surroundings = {
    bar: barOf(books),
    patience: ascent.thorough ? Infinity : patienceOf(state),
    scale: fitnessScale(books.ledger),
    known: known.map(({ id, point, fitness }) => ({ id, point, fitness })),
    levels,
  };
  const allowance = Math.max(t('slice', 100) + 20 * levels.length, 4 * seed.offspring);
  return { work: { kind: 'climb', id, climb, surroundings }, allowance, island: seed.island };
}

/** The nearest converged peaks that a converged climb has not been compared with. */
function rivalsOf({ climb, cleared, twins }: Ascent, state: RefiningState): Peak[] {
  const converged = state.peaks.filter((peak) => peak.converged);
  return nearest(converged, climb.best.point, RIVALS).filter(({ id }) => !cleared?.includes(id) && !twins.includes(id));
}

function comparison(ascent: Ascent, state: RefiningState, books: Books): Order {
  const { best } = ascent.climb;
  const rivals = rivalsOf(ascent, state);
  const slack = slackOf(ascent.climb, books);
  const questions = rivals.map((peak): HillQuestion => {
    const rival = { point: peak.point, fitness: peak.fitness };
    const [lower, higher] = rival.fitness < best.fitness ? [rival, best] : [best, rival];
    const probes = distance(best.point, rival.point) < SAME_POINT ? [] : SUMMIT_PROBES;
    return { lower, higher, probes, margin: Math.max(slack, peak.slack) };
  });
  const work = { kind: 'compare' as const, id: ascent.id, rivals: rivals.map(({ id }) => id), questions };
  return { work, allowance: rivals.length * SUMMIT_PROBES.length, island: ascent.seed.island };
}

/** How an ascent stands after a task: still going, or ended with or without a peak of the wanted kind that is new. */
export type Progress = 'going' | 'new' | 'vain';

export function mergeSlice(ascent: Ascent, climb: Climb, end: ClimbEnd, state: RefiningState, books: Books): Progress {
  ascent.climb = climb;
  switch (end.kind) {
    case 'paused':
      state.waiting.push(ascent.id);
      return 'going';
    case 'joined': {
      const peak = state.peaks.find(({ id }) => id === end.peak);
      if (peak) peak.hits++;
      return 'vain';
    }
    case 'abandoned':
      return archive(ascent, state, books);
    case 'converged':
      ascent.cleared = [];
      return mergeComparison(ascent, [], [], state, books);
  }
}

export function mergeComparison(
  ascent: Ascent,
  rivals: readonly number[],
  verdicts: readonly Verdict[],
  state: RefiningState,
  books: Books,
): Progress {
  rivals.forEach((id, i) => {
    if (verdicts[i] !== 'undecided') (verdicts[i] === 'valley' ? ascent.cleared : ascent.twins)?.push(id);
  });
  // Peaks that arrived while the comparison ran need one too.
  if (rivalsOf(ascent, state).length === 0) return archive(ascent, state, books);
  state.waiting.push(ascent.id);
  return 'going';
}

export function peakOf({ id, climb, seed, cleared }: Ascent, books: Books): Peak {
  return {
    ...climb.best,
    id,
    island: seed.island,
    evaluation: books.ledger.evaluations,
    converged: cleared !== null,
    slack: slackOf(climb, books),
    step: climb.step,
    isolation: Infinity,
    hits: 1,
    hops: seed.hops,
  };
}

function archive(ascent: Ascent, state: RefiningState, books: Books): Progress {
  const { peak, merged } = enterPeak(state.peaks, peakOf(ascent, books), ascent.twins);
  pruneArchive(state.peaks, books);
  if (!ascent.cleared || !isWanted(peak, books)) return 'vain';
  if (isGlobal(peak, books)) state.patience = Math.max(t('patDecay', 1) * state.patience, patienceNeeded(ascent.climb));
  state.climbCost += (ascent.evaluations - state.climbCost) / 4;
  return merged.some((twin) => isWanted(twin, books)) ? 'vain' : 'new';
}
