import {
  type Climb,
  type ClimbEnd,
  distance,
  type HillQuestion,
  type KnownPeak,
  nearest,
  patienceNeeded,
  staggered,
  startClimb,
  streamOf,
  SUMMIT_PROBES,
  unboxed,
  type Verdict,
} from '@skerry/core';
import { bestFitness, fitnessScale } from '../ledger.ts';
import type { Books, Order, Purse } from '../planner.ts';
import { barOf, enterPeak, isGlobal, isWanted, pruneArchive, slackOf } from './archive.ts';
import type { Work } from './search-task.ts';
import { type Ascent, LONG_PATIENCE, type Peak, type RefiningState, type Seed } from './state.ts';

const LEAST_PATIENCE = 8;
const MOST_PATIENCE = 1e9;
/** The shares of climbs from basins that are given up late, or never, and so teach how much patience is needed. */
const PATIENT_SHARE = 0.05;
const ENDLESS_SHARE = 0.03;
/** Any climb's step may grow to this share of the box. */
const FREE_STEP = 0.03;
const KNOWN_PEAKS = 6;
const RIVALS = 4;
/** A valley shallower than this share of two local peaks' distance from the best is only a dent in one flat top. */
const NEGLIGIBLE = 1e-6;
/** Converged climbs nearer than this, as a share of the box, are on one peak whatever lies between. */
const SAME_POINT = 1e-7;

export function startAscent(state: RefiningState, { plan }: Books, seed: Seed): void {
  const id = state.serial++;
  const random = streamOf(plan.seed, 'climb', id);
  const lot = seed.source === 'basin' ? random.uniform() : 1;
  const patience =
    seed.patience ?? (lot < ENDLESS_SHARE ? Infinity : lot < ENDLESS_SHARE + PATIENT_SHARE ? LONG_PATIENCE : 0);
  const climb = startClimb(seed, {
    sigma: seed.step,
    widestStep: Math.max(seed.step, FREE_STEP),
    offspring: seed.offspring,
    random: random.save(),
  });
  state.ascents.push({ id, seed, climb, patience, evaluations: 0, cleared: null, twins: [] });
  state.waiting.push(id);
}

export function ascentById(state: RefiningState, id: number): Ascent {
  const ascent = state.ascents.find((candidate) => candidate.id === id);
  if (!ascent) throw new Error(`No climb ${id} is under way.`);
  return ascent;
}

/** The next task of the ascent whose turn it is. Climbs go in slices, so that each learns what the others found. */
export function nextAscentTask(state: RefiningState, books: Books, purse: Purse): Order<Work> | undefined {
  if (state.waiting.length === 0) return undefined;
  const ascent = ascentById(state, state.waiting[0]);
  const order = ascent.cleared ? comparison(ascent, state, books) : slice(ascent, state, books);
  if (order.allowance > purse.free && !purse.idle) return undefined;
  state.waiting.shift();
  return { ...order, allowance: Math.min(order.allowance, purse.free) };
}

export function patienceOf(state: RefiningState): number {
  return Math.min(Math.max(LEAST_PATIENCE, 2 * state.patience), MOST_PATIENCE);
}

function slice(ascent: Ascent, state: RefiningState, books: Books): Order<Work> {
  const { id, climb, seed } = ascent;
  const { levels } = books.plan;
  const leaders = state.ascents
    .filter((other) => other.climb.step < climb.step && other.climb.best.fitness > climb.best.fitness)
    .map((other): KnownPeak => ({ ...other.climb.best, id: other.id }));
  const wanted = state.peaks.filter(
    (peak) => isWanted(peak, books) && !(seed.source === 'hop' && distance(peak.point, seed.point) === 0),
  );
  const known = nearest<KnownPeak>([...wanted, ...leaders], climb.best.point, KNOWN_PEAKS);
  const surroundings = {
    bar: barOf(books),
    patience: Math.max(ascent.patience, patienceOf(state)),
    scale: fitnessScale(books.ledger),
    known: known.map(({ id, point, fitness }) => ({ id, point, fitness })),
    wary: ascent.patience > 0,
    levels,
  };
  // When one optimum is enough, the climb that leads should not wait for the others.
  const haste = books.plan.goal === 'best' && climb.best.fitness >= bestFitness(books.ledger) ? 4 : 1;
  const allowance = Math.max(haste * (100 + 20 * levels.length), 2 * seed.offspring);
  return { work: { kind: 'climb', id, climb, surroundings }, allowance, island: seed.island };
}

/**
 * The nearest converged peaks that a converged climb has not been compared with. Its equals come in from farther off,
 * since a ridge or a plateau may run the length of the box.
 */
function rivalsOf({ climb, cleared, twins }: Ascent, state: RefiningState): Peak[] {
  const { point, fitness } = climb.best;
  const converged = state.peaks.filter((peak) => peak.converged);
  const equals = converged.filter((peak) => Math.abs(peak.fitness - fitness) <= peak.slack);
  const rivals = new Set([...nearest(converged, point, RIVALS), ...nearest(equals, point, RIVALS)]);
  return [...rivals].filter(({ id }) => !cleared?.includes(id) && !twins.includes(id));
}

function comparison(ascent: Ascent, state: RefiningState, books: Books): Order<Work> {
  const { best } = ascent.climb;
  const rivals = rivalsOf(ascent, state);
  const slack = slackOf(ascent.climb, books);
  const questions = rivals.map((peak): HillQuestion => {
    const places = [peak.point, ...peak.outposts].map((point) => ({ point, fitness: peak.fitness }));
    const [rival] = nearest(places, best.point, 1);
    const [lower, higher] = rival.fitness < best.fitness ? [rival, best] : [best, rival];
    const margin = Math.max(slack, peak.slack, NEGLIGIBLE * (bestFitness(books.ledger) - higher.fitness));
    const probes = distance(best.point, rival.point) < SAME_POINT ? [] : SUMMIT_PROBES;
    return staggered({ lower, higher, probes, margin }, books.plan.levels);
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
      // A climb that began at or beside a known peak is no evidence of how easily it is found.
      if (peak && ascent.seed.source === 'basin') peak.hits++;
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
    point: unboxed(climb.best.point),
    fitness: climb.best.fitness,
    id,
    island: seed.island,
    evaluation: books.ledger.evaluations,
    converged: cleared !== null,
    slack: cleared ? slackOf(climb, books) : 0,
    step: climb.step,
    isolation: Infinity,
    outposts: [],
    hits: 1,
    walks: 0,
    hops: seed.hops,
  };
}

function archive(ascent: Ascent, state: RefiningState, books: Books): Progress {
  const { peak, merged } = enterPeak(state.peaks, peakOf(ascent, books), ascent.twins);
  pruneArchive(state.peaks, books);
  if (!ascent.cleared || !isWanted(peak, books)) return 'vain';
  if (isGlobal(peak, books)) state.patience = Math.max(state.patience, patienceNeeded(ascent.climb));
  state.climbCost += (ascent.evaluations - state.climbCost) / 4;
  return merged.some((twin) => isWanted(twin, books)) ? 'vain' : 'new';
}
