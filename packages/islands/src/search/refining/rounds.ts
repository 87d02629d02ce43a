import {
  byFitness,
  clamp,
  defaultOffspring,
  distance,
  type GaSettings,
  type Individual,
  type Link,
  packSamples,
  spacingOf,
  t,
  UNDEFINED,
} from '@skerry/core';
import { foundArchipelago, inhabitants } from '../archipelago.ts';
import type { Books, Order, Purse } from '../planner.ts';
import { isWanted } from './archive.ts';
import type { RefiningState, Round, Seed } from './state.ts';

/** Pairing takes time in proportion to the population, and grouping to the samples, for each evaluation. */
const LARGEST_POPULATION = 1024;
const MOST_SAMPLES = 4096;
const GROUPING_TASKS = 16;
/** Marks the known peaks among a round's samples. */
const KNOWN = -2;

const costOf = ({ population, pairs, life }: GaSettings): number => population + 2 * pairs * life;

/** Founds the islands afresh: larger if the last round found nothing, and larger where new peaks came cheaply. */
export function startRound(state: RefiningState, { plan }: Books, free: number): Round {
  if (!state.fruitful || t('always', 0)) state.growth *= t('growth', 2);
  state.fruitful = false;
  const shares = sharesOf(state);
  const cost = plan.islands.reduce((sum, settings, i) => sum + shares[i] * costOf(settings), 0);
  const affordable = Math.max(free * t('roundShare', 0.2), Math.min(free, 8));
  state.growth = Math.min(state.growth, 64);
  const size = Math.min(state.growth, affordable / cost);
  let left = Math.ceil(2 * affordable);
  const lives = plan.islands.map((base, i) => {
    const settings = resize(base, size * shares[i]);
    const quota = Math.min(costOf(settings), left);
    left -= quota;
    return { settings, quota };
  });
  for (const record of state.yields) {
    record.spent *= 0.7;
    record.found *= 0.7;
  }
  return {
    archipelago: foundArchipelago(plan.seed, state.rounds++, lives),
    firstPopulations: [],
    samples: null,
    ungrouped: [],
    grouping: 0,
    spacing: 0,
    tops: [],
    evaluations: 0,
  };
}

/** Each island's rate of new peaks against that of all, drawn toward 1 while the evidence is thin. */
function sharesOf({ yields }: RefiningState): number[] {
  const spent = yields.reduce((sum, record) => sum + record.spent, 0);
  const found = yields.reduce((sum, record) => sum + record.found, 0);
  return yields.map((record) =>
    found === 0 ? 1 : clamp((record.found + 1) / ((found * record.spent) / spent + 1), t('lo', 0.25), t('hi', 4)),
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
  const last = inhabitants(round.archipelago).sort(byFitness);
  const everything = plan.goal === 'landscape';
  const seen = new Set<number>();
  const fresh = [
    ...last.slice(0, everything ? undefined : Math.ceil(last.length * t('lastShare', 1))),
    ...first.slice(0, everything ? undefined : Math.ceil(first.length * t('firstShare', 0.3))),
  ].filter(({ fitness, evaluation }) => fitness > UNDEFINED && !seen.has(evaluation) && seen.add(evaluation));
  round.spacing = spacingOf(first.length * t('density', 1), plan.levels.length);
  const cells = new Set<string>();
  const cell = round.spacing * t('cell', 0.25);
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

export function nextGrouping(round: Round, { plan }: Books, purse: Purse): Order | undefined {
  const rows = round.ungrouped.at(0);
  if (!rows || !round.samples) return undefined;
  const neighbours = Math.min(plan.levels.length + 1, t('nb', 4));
  const wanted = rows.length * 2 * neighbours;
  if (wanted > purse.free && !purse.idle) return undefined;
  round.ungrouped.shift();
  round.grouping++;
  const grouping = {
    samples: packSamples(round.samples),
    rows,
    neighbours,
    spacing: round.spacing,
    fewestProbes: t('few', 1),
    mostProbes: t('most', 5),
  };
  // Half of a last scrap of budget is kept for climbing.
  const allowance = Math.min(wanted, Math.ceil(purse.free / (2 + round.ungrouped.length)));
  return { work: { kind: 'group', grouping }, allowance, island: -1 };
}

export function mergeGrouping(round: Round, rows: readonly number[], links: readonly Link[]): void {
  round.grouping--;
  links.forEach(({ to, gap }, i) => {
    if (to < 0) round.tops.push({ row: rows[i], gap });
  });
}

/** The tops of the new basins, in the order in which to climb them: high ones and lonely ones first. */
export function seedsOf(round: Round, state: RefiningState, books: Books): Seed[] {
  const { plan } = books;
  const samples: Individual[] = round.samples ?? [];
  const dimension = plan.levels.length;
  const byHeight = round.tops.sort((a, b) => a.row - b.row);
  const byGap = byHeight.toSorted((a, b) => (a.gap === b.gap ? 0 : b.gap - a.gap));
  const wanted = state.peaks.filter((peak) => isWanted(peak, books));
  const remoteness = new Map(
    byHeight.map((top) => [top, Math.min(9e9, ...wanted.map(({ point }) => distance(point, samples[top.row].point)))]),
  );
  const byRemote = byHeight.toSorted((a, b) => remoteness.get(b) - remoteness.get(a));
  // Height against that of others equally remote
  const resid = new Map(
    byRemote.map((top, i) => {
      const w = byRemote.slice(Math.max(0, i - 15), i + 16);
      return [top, w.filter((o) => o.row < top.row).length / w.length + (t('remoteW', 1) * i) / byRemote.length];
    }),
  );
  const byResid = byHeight.toSorted((a, b) => resid.get(a) - resid.get(b));
  const lists = [
    [byHeight],
    [byGap],
    [byHeight, byGap],
    [byRemote],
    [byHeight, byGap, byRemote],
    [byResid],
    [byHeight, byResid, byGap],
  ][t('order', 3)];
  const order = new Set(byHeight.flatMap((_, i) => lists.map((list) => list[i])));
  const offspring = Math.round(defaultOffspring(dimension) * t('lam0', 1) * state.growth ** t('lamGrow', 0.3));
  return [...order].map(({ row, gap }) => ({
    ...samples[row],
    source: 'basin',
    step: t('step', 0.25) * Math.min(gap / Math.sqrt(dimension), t('stepCap', 1) * round.spacing),
    offspring,
    hops: 0,
  }));
}
