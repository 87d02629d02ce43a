import {
  byFitness,
  type GaSettings,
  type Grouping,
  type Individual,
  type Link,
  packSamples,
  type Sample,
  type Samples,
  spacingOf,
  UNDEFINED,
} from '@skerry/core';
import type { Lookahead } from '../lookahead.ts';
import type { SearchPlan } from '../plan.ts';
import type { BudgetStatus, Order, SearchContext } from '../planner.ts';
import { fitnessScale } from '../totals.ts';
import { ROUNDS } from '../tuning.ts';
import { type Archipelago, foundArchipelago, inhabitants, type Island } from './archipelago.ts';

/** A row of a round's samples, and its distance from the nearest better one. */
interface Ranked {
  row: number;
  gap: number;
}

/** One life of the islands, and then the clustering of what they found. */
export interface Round {
  archipelago: Archipelago;
  /** For each island, its best fitness after each epoch. */
  curves: number[][];
  firstPopulations: Individual[];
  /** The most samples that are clustered. */
  capacity: number;
  /** Once the islands have ended: their samples and the known peaks, best first. */
  samples: Individual[] | null;
  packed: Samples | null;
  /** Rows of `samples`, in shares that wait for a task. */
  unlinked: number[][];
  /** The tasks that are linking rows. */
  linking: number;
  spacing: number;
  /** The samples that are linked to no better one, and so are the best of a new basin. */
  tops: Ranked[];
  evaluations: number;
}

/** Marks the known peaks among a round's samples. */
const KNOWN = -2;

const costOf = ({ population, pairs, life }: GaSettings): number => population + 2 * pairs * life;

/**
 * Founds the islands afresh, at `growth` times their own size, as far as the `free` budget allows.
 * @param price What a search from one of its basins will be charged at least.
 */
export function startRound(
  plan: SearchPlan,
  life: number,
  { growth, price }: { growth: number; price: number },
  free: number,
  ahead: Lookahead,
  survivors: readonly (Island | null)[],
): Round {
  const cost = plan.islands.reduce((sum, settings) => sum + costOf(settings), 0);
  const width = plan.islands.reduce((sum, { population }) => sum + population, 0);
  const affordable = Math.max(free * ROUNDS.budgetShare, Math.min(free, Math.max(8, price / 4, plan.parallelism ?? 0)));
  const size = Math.min(Math.max(growth, ahead.width / width), affordable / cost);
  // A long life would use up the few rounds of evaluations that a wide search has.
  const longest = ahead.eager ? Math.floor(free / ahead.width / ROUNDS.leastLives) : Infinity;
  let left = Math.ceil(2 * affordable);
  const lives = plan.islands.map((base, i) => {
    const survivor = survivors.at(i);
    const resized = survivor
      ? { ...survivor.settings, life: Math.min(2 * survivor.settings.life, ROUNDS.longestLife) }
      : resize(base, size);
    const settings = { ...resized, life: Math.min(resized.life, longest) };
    const quota = Math.min(costOf(settings) - (survivor ? settings.population : 0), left);
    left -= quota;
    return { settings, quota };
  });
  const archipelago = foundArchipelago(plan.seed, life, lives);
  const curves = archipelago.islands.map(({ state }, i) => {
    state.population = survivors.at(i)?.state.population ?? null;
    return state.population ? [state.population.fitness[0]] : [];
  });
  // Few samples will do where the round can pay for few searches.
  const capacity = Math.min(
    ROUNDS.samplesPerTask * (1 + Math.floor((4 * size * cost) / (price || 1))),
    ROUNDS.mostSamples,
    Math.ceil(ROUNDS.mostCoordinates / plan.levels.length),
  );
  return {
    archipelago,
    capacity,
    curves,
    firstPopulations: [],
    samples: null,
    packed: null,
    unlinked: [],
    linking: 0,
    spacing: 0,
    tops: [],
    evaluations: 0,
  };
}

/** For each island of a round that has ended: itself, if its best rose markedly in the second half of its life. */
export function gaining({ archipelago, curves }: Round, { plan, totals }: SearchContext): (Island | null)[] {
  const least = ROUNDS.leastGain * fitnessScale(totals);
  return archipelago.islands.map((island, i) => {
    const curve = curves[i];
    const gain = curve.length > 1 ? curve[curve.length - 1] - curve[(curve.length - 1) >> 1] : 0;
    return plan.livesOn?.includes(i) && least > 0 && gain > least ? island : null;
  });
}

/** A budget too small for the island shortens its life as much as it shrinks its population. */
function resize(base: GaSettings, factor: number): GaSettings {
  const width = factor < 1 ? Math.sqrt(factor) : factor;
  const wanted = Math.max(Math.round(base.population * width), Math.min(base.population, 4));
  const population = Math.min(
    wanted,
    Math.max(base.population, base.life > 0 ? ROUNDS.largestPopulation : ROUNDS.mostSamples),
  );
  const pairs = Math.max(
    1,
    Math.round((base.pairs * Math.min(wanted, Math.max(population, ROUNDS.mostChildren))) / base.population),
  );
  const life = factor < 1 ? Math.max(0, Math.round((factor * costOf(base) - population) / (2 * pairs))) : base.life;
  return { ...base, population, pairs, life };
}

/** Gathers the islands' last populations, and their first, beside the known peaks. */
export function gatherSamples(
  round: Round,
  peaksNear: (samples: Sample[]) => readonly Sample[],
  plan: SearchPlan,
): void {
  const seen = new Set<number>();
  const fresh = [...inhabitants(round.archipelago, round.capacity), ...round.firstPopulations].filter(
    ({ fitness, evaluation }) => fitness > UNDEFINED && !seen.has(evaluation) && seen.add(evaluation),
  );
  round.spacing = spacingOf(
    round.archipelago.islands.reduce((sum, { settings }) => sum + settings.population, 0),
    plan.levels.length,
  );
  const best = fresh.sort(byFitness).slice(0, round.capacity);
  const known = peaksNear(best).map(({ point, fitness }) => ({ point, fitness, island: KNOWN, evaluation: 0 }));
  const samples = [...known, ...best].sort(byFitness);
  const rows = samples.flatMap(({ island }, row) => (island === KNOWN ? [] : [row]));
  const tasks = Math.min(ROUNDS.clusteringTasks, Math.ceil(rows.length / ROUNDS.samplesPerTask));
  round.unlinked = Array.from({ length: tasks }, (_, task) => rows.filter((_, i) => i % tasks === task));
  round.samples = samples;
  round.packed = packSamples(samples);
  round.archipelago.islands = [];
  round.firstPopulations = [];
}

export function nextLinking(
  round: Round,
  plan: SearchPlan,
  { free }: BudgetStatus,
  { eager }: Lookahead,
): Order<{ kind: 'link'; grouping: Grouping }> | undefined {
  if (round.unlinked.length === 0 || !round.packed) return undefined;
  const [rows] = round.unlinked.splice(0, 1);
  round.linking++;
  const neighbours = Math.min(plan.levels.length + 1, eager ? 2 : ROUNDS.neighbours);
  const { packed: samples, spacing } = round;
  const grouping = { samples, rows, neighbours, spacing, fewestProbes: 1, mostProbes: 1, eager };
  // Half of the very last budget is kept for local searches.
  const budget = Math.min(rows.length * 2 * neighbours, Math.ceil(free / (2 + round.unlinked.length)));
  return { work: { kind: 'link', grouping }, budget, load: 2 * rows.length, island: -1 };
}

export function mergeLinks(round: Round, rows: readonly number[], links: readonly Link[]): void {
  round.linking--;
  links.forEach(({ to, gap }, i) => to < 0 && round.tops.push({ row: rows[i], gap }));
}
