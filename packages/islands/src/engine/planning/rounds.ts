import {
  byFitness,
  clamp,
  defaultOffspring,
  distance,
  type GaSettings,
  type Link,
  packSamples,
  spacingOf,
  UNDEFINED,
} from '@skerry/core';
import { foundArchipelago, inhabitants } from '../islands/archipelago.ts';
import type { Books, Order, Purse } from '../planner.ts';
import { isWanted } from './archive.ts';
import type { Work } from './search-task.ts';
import type { RefiningState, Round, Seed } from './state.ts';

/** Pairing takes time in proportion to the population, and grouping to the samples, for each evaluation. */
const LARGEST_POPULATION = 1024;
const MOST_SAMPLES = 4096;
const GROUPING_TASKS = 16;
const MOST_GROWTH = 64;
/** A round takes at most this share of the budget that is left. */
const ROUND_SHARE = 0.2;
/** An island's record of finds counts for this much less with each round. */
const MEMORY = 0.7;
/** The share of the first populations that is grouped too: it holds hills that breeding has since lost. */
const FIRST_SHARE = 0.3;
/** A climb's first step, as a share of the way to the next better sample. */
const FIRST_STEP = 0.35;
/** Marks the known peaks among a round's samples. */
const KNOWN = -2;

const costOf = ({ population, pairs, life }: GaSettings): number => population + 2 * pairs * life;

/** Founds the islands afresh: larger if the last round found nothing, and larger where new peaks came cheaply. */
export function startRound(state: RefiningState, { plan }: Books, free: number): Round {
  if (!state.fruitful) state.growth = Math.min(2 * state.growth, MOST_GROWTH);
  state.fruitful = false;
  const shares = sharesOf(state);
  const cost = plan.islands.reduce((sum, settings, i) => sum + shares[i] * costOf(settings), 0);
  const affordable = Math.max(free * ROUND_SHARE, Math.min(free, 8));
  const size = Math.min(state.growth, affordable / cost);
  let left = Math.ceil(2 * affordable);
  const lives = plan.islands.map((base, i) => {
    const settings = resize(base, size * shares[i]);
    const quota = Math.min(costOf(settings), left);
    left -= quota;
    return { settings, quota };
  });
  for (const record of state.yields) {
    record.spent *= MEMORY;
    record.found *= MEMORY;
  }
  return {
    archipelago: foundArchipelago(plan.seed, state.rounds++, lives),
    firstPopulations: [],
    samples: null,
    ungrouped: [],
    grouping: 0,
    spacing: 0,
    tops: [],
    slopes: [],
    evaluations: 0,
  };
}

/** Each island's rate of new peaks against that of all, drawn toward 1 while the evidence is thin. */
function sharesOf({ yields }: RefiningState): number[] {
  const spent = yields.reduce((sum, record) => sum + record.spent, 0);
  const found = yields.reduce((sum, record) => sum + record.found, 0);
  return yields.map((record) =>
    found === 0 ? 1 : clamp((record.found + 1) / ((found * record.spent) / spent + 1), 0.25, 4),
  );
}

/** A budget too small for the island shortens its life as much as it shrinks its population. */
function resize(base: GaSettings, factor: number): GaSettings {
  const width = factor < 1 ? Math.sqrt(factor) : factor;
  const largest = Math.max(base.population, LARGEST_POPULATION);
  const population = clamp(Math.round(base.population * width), Math.min(base.population, 4), largest);
  const pairs = Math.max(1, Math.round((base.pairs * population) / base.population));
  const life = factor < 1 ? Math.max(0, Math.round((factor * costOf(base) - population) / (2 * pairs))) : base.life;
  return { ...base, population, pairs, life };
}

/** Gathers the islands' last populations, and the better part of their first, beside the known peaks. */
export function gatherSamples(round: Round, state: RefiningState, { plan }: Books): void {
  const first = round.firstPopulations.sort(byFitness);
  const everything = plan.goal === 'landscape';
  const seen = new Set<number>();
  const fresh = [
    ...inhabitants(round.archipelago),
    ...first.slice(0, everything ? undefined : Math.ceil(first.length * FIRST_SHARE)),
  ].filter(({ fitness, evaluation }) => fitness > UNDEFINED && !seen.has(evaluation) && seen.add(evaluation));
  round.spacing = spacingOf(first.length, plan.levels.length);
  const cells = new Set<string>();
  const cell = round.spacing * 0.25;
  const thinned = fresh
    .sort(byFitness)
    .filter(({ point }) => {
      const key = point.map((u) => Math.floor(u / cell)).join();
      return !cells.has(key) && cells.add(key);
    })
    .slice(0, MOST_SAMPLES);
  const known = state.peaks.map(({ point, fitness }) => ({ point, fitness, island: KNOWN, evaluation: 0 }));
  const samples = [...known, ...thinned].sort(byFitness);
  const rows = samples.flatMap(({ island }, row) => (island === KNOWN ? [] : [row]));
  const tasks = Math.min(GROUPING_TASKS, Math.ceil(rows.length / 32));
  round.ungrouped = Array.from({ length: tasks }, (_, task) => rows.filter((_, i) => i % tasks === task));
  round.samples = samples;
  round.firstPopulations = [];
}

export function nextGrouping(round: Round, { plan }: Books, purse: Purse): Order<Work> | undefined {
  const rows = round.ungrouped.at(0);
  if (!rows || !round.samples) return undefined;
  const neighbours = Math.min(plan.levels.length + 1, 4);
  const wanted = rows.length * 2 * neighbours;
  if (wanted > purse.free && !purse.idle) return undefined;
  round.ungrouped.shift();
  round.grouping++;
  const grouping = {
    samples: packSamples(round.samples),
    rows,
    neighbours,
    spacing: round.spacing,
    fewestProbes: 1,
    mostProbes: 5,
  };
  // Half of a last scrap of budget is kept for climbing.
  const allowance = Math.min(wanted, Math.ceil(purse.free / (2 + round.ungrouped.length)));
  return { work: { kind: 'group', grouping }, allowance, island: -1 };
}

export function mergeGrouping(round: Round, rows: readonly number[], links: readonly Link[]): void {
  round.grouping--;
  links.forEach(({ to, gap }, i) => (to < 0 ? round.tops : round.slopes).push({ row: rows[i], gap }));
}

/**
 * The tops of the new basins, in the order in which to climb them: farthest from the peaks found first, then highest.
 * After them come the samples whose links are longest, and so least sure: the slope of many variables can hide a
 * valley in one.
 */
export function seedsOf(round: Round, state: RefiningState, books: Books): Seed[] {
  const { samples, tops, slopes, spacing } = round;
  const dimension = books.plan.levels.length;
  const wanted = state.peaks.filter((peak) => isWanted(peak, books));
  const offspring = Math.round(defaultOffspring(dimension) * state.growth ** 0.3);
  const seedAt = ({ row, gap }: Round['tops'][number]): Seed => {
    const step = FIRST_STEP * Math.min(gap / Math.sqrt(dimension), spacing);
    return { ...(samples ?? [])[row], source: 'basin', step, offspring, hops: 0 };
  };
  const ranked = tops.map((top) => {
    const seed = seedAt(top);
    const remoteness = wanted.reduce((least, { point }) => Math.min(least, distance(point, seed.point)), dimension);
    return { row: top.row, remoteness, seed };
  });
  const doubts = books.plan.goal === 'best' ? 0 : Math.ceil(round.evaluations / state.climbCost) - tops.length;
  return [
    ...ranked.sort((a, b) => b.remoteness - a.remoteness || a.row - b.row).map(({ seed }) => seed),
    ...slopes
      .sort((a, b) => b.gap - a.gap || a.row - b.row)
      .slice(0, Math.max(0, doubts))
      .map((slope) => ({ ...seedAt(slope), offspring: defaultOffspring(dimension), patience: Infinity })),
  ];
}
