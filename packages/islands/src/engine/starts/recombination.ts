import { byFitness, clamp, distance, nearest, power, type Random, type Sample } from '@skerry/core';
import type { Archive } from '../peaks/archive.ts';
import { thresholdOf } from '../peaks/verdicts.ts';
import { recombinePeaks, translatePeak } from '../peaks/guesses.ts';
import { mostPromising } from '../peaks/promise.ts';
import type { Proposal } from '../solvers/solver.ts';
import { bestFitness, fitnessScale } from '../totals.ts';
import { RECOMBINATION, SHARES } from '../tuning.ts';
import type { SourceContext, SourceState, StartSource } from './source.ts';

interface Guesses {
  points: number[][];
  /** Of each guess's parent. */
  islands: number[];
  /** For translations, the least fitness worth a local search. */
  floor: number | null;
}

interface State extends SourceState {
  /** Each with the distance within which anything else makes it a copy. */
  starts: { start: Proposal; reach: number }[];
  /** The guesses being evaluated, oldest first. */
  guesses: Guesses[];
  /** Whether the last offspring hit a new peak outright. */
  offspringHit: boolean;
  /** Its searches since the last that found one. */
  misses: number;
  /** The peaks that were known at its last batch. */
  parents: number;
}

/** Peaks often stand in a pattern, so this guesses at further ones from those known, and keeps the good guesses. */
export const recombination: StartSource<State> = {
  share: ({ goal }) => SHARES.recombination[goal],
  create: () => ({
    starts: [],
    guesses: [],
    offspringHit: false,
    misses: 0,
    parents: RECOMBINATION.leastParents / 1.5,
  }),
  isUrgent: ({ offspringHit, parents }, { archive }) => offspringHit || archive.sought.length >= 1.5 * parents,
  waiting: (state) => state.starts.map(({ start }) => start),

  nextStart({ starts }, search) {
    for (let next = starts.shift(); next; next = starts.shift()) {
      const { start, reach } = next;
      if (
        !search.isSearchNear(start.point, reach) &&
        search.archive.nearest(start.point, 1, undefined, reach).length === 0
      )
        return start;
    }
    return undefined;
  },

  nextTask(state, search, { free }) {
    // Several batches are out at once only while they hit peaks.
    const busy = state.guesses.length > (state.offspringHit ? search.ahead.width / RECOMBINATION.offspring : 0);
    if (busy || free < Math.min(search.searchCost, state.cost)) return undefined;
    const random = search.stream('recombination');
    // While offspring hit peaks, they go first: they cost less.
    const grown = search.archive.sought.length >= 1.5 * state.parents;
    if (grown) state.parents = search.archive.sought.length;
    const translating = !state.offspringHit && !grown && random.uniform() < RECOMBINATION.translationShare;
    const guesses =
      (translating ? translations(search, random, free) : null) ??
      offspring(search, random, Math.min(free, grown ? RECOMBINATION.perParent * state.parents : free));
    if (guesses.points.length === 0) {
      // Thinking of guesses takes the coordinator time, so it counts as a turn.
      state.credit -= RECOMBINATION.offspring * ++state.failures;
      state.offspringHit = false;
      return undefined;
    }
    state.guesses.push(guesses);
    return {
      work: { kind: 'points', points: guesses.points },
      budget: guesses.points.length,
      island: guesses.islands[0],
    };
  },

  merge(state, search, finished) {
    const guesses = state.guesses.shift();
    if (finished.kind === 'points' && guesses) keepGoodGuesses(state, search, guesses, finished.output);
  },

  onEnd(state, _, foundNew) {
    state.misses = foundNew ? 0 : state.misses + 1;
    if (state.misses > 2) state.offspringHit = false;
  },
};

/** Where hills form a lattice, as on rugged functions they often do, these move from hill to hill toward the highest. */
function translations(search: SourceContext, random: Random, free: number): Guesses | null {
  const base = mostPromising(search.archive, search, ({ translations }) => power(2, translations));
  const count = Math.min(RECOMBINATION.translations, Math.floor(free / 2));
  const points = base ? translatePeak(base, search.archive, count, random) : [];
  if (!base || points.length === 0) return null;
  base.tries.translations++;
  // Hills somewhat worse than the base get a search too, since each adds to the difference vectors that are known.
  return { points, islands: points.map(() => base.island), floor: 2 * base.fitness - bestFitness(search.totals) };
}

function offspring({ archive }: SourceContext, random: Random, free: number): Guesses {
  const children = recombinePeaks(archive, RECOMBINATION.lowerParents, Math.min(RECOMBINATION.offspring, free), random);
  return { points: children.map(({ point }) => point), islands: children.map(({ island }) => island), floor: null };
}

/** A guess is good if it is already about as high as the peaks that it came from. */
function keepGoodGuesses(state: State, search: SourceContext, guesses: Guesses, samples: readonly Sample[]): void {
  const { archive, totals } = search;
  const { sought, lower, top } = archive;
  if (!top) return;
  const translated = guesses.floor !== null;
  const scale = fitnessScale(totals);
  const dimension = search.plan.levels.length;
  const standard = sought.length > 0 ? archive.state.lowest : top.fitness;
  const sure = standard - RECOMBINATION.nearly * scale;
  const floor = guesses.floor ?? Math.min(sure, lower.slice(0, 4).at(-1)?.fitness ?? sure);
  const kept: State['starts'] = [];
  const good = samples
    .map((sample, i) => ({ ...sample, island: guesses.islands[i] }))
    .filter(({ fitness }) => fitness >= floor);

  for (const sample of good.sort(byFitness)) {
    if (kept.length >= RECOMBINATION.searches && (translated || sample.fitness < sure)) break;
    const [neighbour] = nearest(
      [...archive.nearest(sample.point, 1), ...kept.map(({ start }) => start)],
      sample.point,
      1,
    );
    const separation = distance(neighbour.point, sample.point) / Math.sqrt(dimension);
    // A guess beside a known peak is only an inexact copy of it.
    const least = copyRadius(neighbour, archive);
    if (separation < least) continue;
    const shortfall = Math.abs(Math.max(thresholdOf(search), standard) - sample.fitness) / scale;
    const start = {
      ...sample,
      evaluation: totals.evaluations,
      stepSize: Math.min(separation, 0.1) * RECOMBINATION.stepSize * clamp(Math.sqrt(shortfall) || 0, 1e-4, 1),
    };
    kept.push({ start, reach: least * Math.sqrt(dimension) });
  }
  state.starts.push(...kept);
  if (!translated)
    state.offspringHit = state.misses <= 2 && kept.some(({ start }) => start.fitness >= standard - 1e-6 * scale);
}

function copyRadius({ point }: Sample, archive: Archive): number {
  const next = (archive.sought.length > 1 ? archive.nearestSought(point, 2) : archive.nearest(point, 2)).at(1);
  return next ? Math.max(1e-4, (0.1 * distance(next.point, point)) / Math.sqrt(point.length)) : Infinity;
}
