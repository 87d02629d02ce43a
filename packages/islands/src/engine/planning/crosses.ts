import {
  breedPeaks,
  byFitness,
  clamp,
  defaultOffspring,
  distance,
  nearest,
  type Random,
  type Sample,
  stepsFrom,
} from '@skerry/core';
import { bestFitness, fitnessScale } from '../ledger.ts';
import type { Books, Order } from '../planner.ts';
import { barOf, isWanted, mostPromising } from './archive.ts';
import type { Work } from './search-task.ts';
import type { Peak, RefiningState, Seed } from './state.ts';

/** A brood is guessed from all the best peaks; a walk from those around one lower peak. */
const BROOD = { size: 48, lowerParents: 30, climbs: 2 };
const WALK = { size: 200, share: 0.8, climbs: 8, leastRoom: 0.004 };
/** A guess within this share of the fitness scale of the peaks sought is always climbed. */
const NEARLY = 0.02;

/** A task that evaluates guesses at further peaks. */
export function nextCrossing(
  state: RefiningState,
  books: Books,
  random: Random,
  free: number,
): Order<Work> | undefined {
  // While broods yield, they go first: they cost less.
  const walking = !state.broodsYield && random.uniform() < WALK.share;
  const points = (walking && walk(state, books, random, free)) || brood(state, books, random, free);
  if (!points || !state.crossing) {
    state.credit.cross = Math.min(state.credit.cross, 0) - BROOD.size;
    return undefined;
  }
  return { work: { kind: 'points', points }, allowance: points.length, island: state.crossing.islands[0] };
}

/** Where hills form a lattice, as on rough ground they often do, this steps from hill to hill toward the highest. */
function walk(state: RefiningState, books: Books, random: Random, free: number): number[][] | undefined {
  const base = mostPromising(state.peaks, books, 'walks');
  const points = base ? stepsFrom(base, state.peaks, Math.min(WALK.size, Math.floor(free / 2)), random) : [];
  if (!base || points.length === 0) return undefined;
  base.walks++;
  // Hills somewhat worse than the base are climbed too, since each adds to the steps that are known.
  state.crossing = { islands: points.map(() => base.island), walkFloor: 2 * base.fitness - bestFitness(books.ledger) };
  return points;
}

function brood(state: RefiningState, books: Books, random: Random, free: number): number[][] | undefined {
  const parents = state.peaks.slice(0, state.peaks.filter((peak) => isWanted(peak, books)).length + BROOD.lowerParents);
  const crosses = parents.length < 2 ? [] : breedPeaks(parents, Math.min(BROOD.size, free), random);
  if (crosses.length === 0) return undefined;
  state.crossing = { islands: crosses.map(({ parent }) => parents[parent].island), walkFloor: null };
  return crosses.map(({ point }) => point);
}

/** Keeps the guesses that are already about as good as the peaks that they came from. */
export function mergeCrossing(state: RefiningState, books: Books, samples: readonly Sample[]): void {
  const { islands, walkFloor } = state.crossing ?? { islands: [], walkFloor: null };
  state.crossing = null;
  const { peaks } = state;
  const scale = fitnessScale(books.ledger);
  const dimension = books.plan.levels.length;
  const wanted = peaks.filter((peak) => isWanted(peak, books));
  const standard = (wanted.at(-1) ?? peaks[0]).fitness;
  const sure = standard - NEARLY * scale;
  const floor = walkFloor ?? Math.min(sure, peaks[Math.min(peaks.length - 1, wanted.length + 3)].fitness);
  const known = [...peaks, ...state.ascents.map(({ climb }) => climb.best)];
  const good = samples
    .map((sample, i) => ({ ...sample, island: islands[i] }))
    .filter(({ fitness }) => fitness >= floor);

  const seeds: Seed[] = [];
  for (const sample of good.sort(byFitness)) {
    if (seeds.length >= (walkFloor === null ? BROOD : WALK).climbs && (walkFloor !== null || sample.fitness < sure))
      break;
    const [neighbour] = nearest(known, sample.point, 1);
    const room = distance(neighbour.point, sample.point) / Math.sqrt(dimension);
    // A guess beside a known peak is only a blurred copy of it.
    if (room < (walkFloor === null ? leastRoomBeside(neighbour, wanted.length > 1 ? wanted : peaks) : WALK.leastRoom))
      continue;
    const shortfall = Math.abs(Math.max(barOf(books), standard) - sample.fitness) / scale;
    const step = Math.min(room, 0.1) * (walkFloor === null ? 0.2 : 0.1) * clamp(Math.sqrt(shortfall) || 0, 1e-4, 1);
    seeds.push({
      ...sample,
      evaluation: books.ledger.evaluations,
      source: 'cross',
      step,
      offspring: defaultOffspring(dimension),
      hops: 0,
    });
    known.push(sample);
  }
  state.crosses = seeds;
  if (walkFloor === null) state.broodsYield = seeds.some(({ fitness }) => fitness >= standard - 1e-6 * scale);
}

function leastRoomBeside({ point }: Sample, parents: readonly Peak[]): number {
  const next = nearest(parents, point, 2).at(1);
  return next ? Math.max(1e-4, (0.1 * distance(next.point, point)) / Math.sqrt(point.length)) : Infinity;
}
