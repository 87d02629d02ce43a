import {
  byFitness,
  clamp,
  defaultOffspring,
  distance,
  nearest,
  type Random,
  recombinePeaks,
  type Sample,
  translatePeak,
} from '@skerry/core';
import { isSought, type Peak, thresholdOf } from '../peaks/archive.ts';
import { mostPromising } from '../peaks/promise.ts';
import type { Start } from '../solvers/solver.ts';
import { bestFitness, fitnessScale } from '../totals.ts';
import { RECOMBINATION } from '../tuning.ts';
import type { SourceContext, SourceState, StartSource } from './source.ts';

interface Guesses {
  points: number[][];
  /** Of each guess's parent. */
  islands: number[];
  /** For translations, the least fitness worth a local search. */
  floor: number | null;
}

interface State extends SourceState {
  starts: Start[];
  /** The guesses being evaluated. */
  guesses: Guesses | null;
  /** Whether the last offspring hit a new peak outright. */
  offspringHit: boolean;
}

/** Peaks often stand in a pattern, so this guesses at further ones from those known, and keeps the good guesses. */
export const recombination: StartSource<State> = {
  share: (goal) => RECOMBINATION.share[goal],
  create: () => ({ credit: 0, starts: [], guesses: null, offspringHit: false }),
  nextStart: (state) => state.starts.shift(),
  waiting: (state) => state.starts,

  nextTask(state, search, { free }) {
    if (state.guesses || state.starts.length > 0 || state.credit <= 0 || free < search.searchCost) return undefined;
    const random = search.stream('cross');
    // While offspring hit peaks, they go first: they cost less.
    const translating = !state.offspringHit && random.uniform() < RECOMBINATION.translationShare;
    state.guesses = (translating ? translations(search, random, free) : null) ?? offspring(search, random, free);
    if (!state.guesses) {
      state.credit = Math.min(state.credit, 0) - RECOMBINATION.offspring;
      return undefined;
    }
    const { points, islands } = state.guesses;
    return { work: { kind: 'points', points }, budget: points.length, island: islands[0] };
  },

  merge(state, search, finished) {
    if (finished.kind === 'points' && state.guesses) keepGoodGuesses(state, search, state.guesses, finished.output);
    state.guesses = null;
  },

  onEnd(state, _, foundNew) {
    if (foundNew) state.credit += RECOMBINATION.bonus;
  },
};

/** Where hills form a lattice, as on rough ground they often do, these move from hill to hill toward the highest. */
function translations(search: SourceContext, random: Random, free: number): Guesses | null {
  const base = mostPromising(search.peaks, search, 'translations');
  const count = Math.min(RECOMBINATION.translations, Math.floor(free / 2));
  const points = base ? translatePeak(base, search.peaks, count, random) : [];
  if (!base || points.length === 0) return null;
  base.translations++;
  // Hills somewhat worse than the base get a search too, since each adds to the difference vectors that are known.
  return { points, islands: points.map(() => base.island), floor: 2 * base.fitness - bestFitness(search.totals) };
}

function offspring(search: SourceContext, random: Random, free: number): Guesses | null {
  const { peaks } = search;
  const parents = peaks.slice(0, peaks.filter((peak) => isSought(peak, search)).length + RECOMBINATION.lowerParents);
  const children = parents.length < 2 ? [] : recombinePeaks(parents, Math.min(RECOMBINATION.offspring, free), random);
  if (children.length === 0) return null;
  const islands = children.map(({ parent }) => parents[parent].island);
  return { points: children.map(({ point }) => point), islands, floor: null };
}

/** A guess is good if it is already about as high as the peaks that it came from. */
function keepGoodGuesses(state: State, search: SourceContext, guesses: Guesses, samples: readonly Sample[]): void {
  const { peaks, totals } = search;
  const translated = guesses.floor !== null;
  const scale = fitnessScale(totals);
  const dimension = search.plan.levels.length;
  const sought = peaks.filter((peak) => isSought(peak, search));
  const standard = (sought.at(-1) ?? peaks[0]).fitness;
  const sure = standard - RECOMBINATION.nearly * scale;
  const floor = guesses.floor ?? Math.min(sure, peaks[Math.min(peaks.length - 1, sought.length + 3)].fitness);
  const known = [...peaks, ...search.running.map(({ state }) => state.best)];
  const good = samples
    .map((sample, i) => ({ ...sample, island: guesses.islands[i] }))
    .filter(({ fitness }) => fitness >= floor);
  const most = translated ? RECOMBINATION.translationSearches : RECOMBINATION.offspringSearches;
  const share = translated ? RECOMBINATION.translationStepSize : RECOMBINATION.offspringStepSize;

  for (const sample of good.sort(byFitness)) {
    if (state.starts.length >= most && (translated || sample.fitness < sure)) break;
    const [neighbour] = nearest(known, sample.point, 1);
    const separation = distance(neighbour.point, sample.point) / Math.sqrt(dimension);
    // A guess beside a known peak is only a blurred copy of it.
    const least = translated
      ? RECOMBINATION.leastSeparation
      : copyRadius(neighbour, sought.length > 1 ? sought : peaks);
    if (separation < least) continue;
    const shortfall = Math.abs(Math.max(thresholdOf(search), standard) - sample.fitness) / scale;
    state.starts.push({
      ...sample,
      evaluation: totals.evaluations,
      stepSize: Math.min(separation, 0.1) * share * clamp(Math.sqrt(shortfall) || 0, 1e-4, 1),
      offspring: defaultOffspring(dimension),
      restarts: 0,
    });
    known.push(sample);
  }
  if (!translated) state.offspringHit = state.starts.some(({ fitness }) => fitness >= standard - 1e-6 * scale);
}

function copyRadius({ point }: Sample, parents: readonly Peak[]): number {
  const next = nearest(parents, point, 2).at(1);
  return next ? Math.max(1e-4, (0.1 * distance(next.point, point)) / Math.sqrt(point.length)) : Infinity;
}
