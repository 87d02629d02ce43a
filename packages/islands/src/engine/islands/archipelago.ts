import { byFitness, type GaSettings, type GaState, type Individual, individualAt, streamOf } from '@skerry/core';
import { type Lane, onClock } from '../clock.ts';
import { keepLifeEnd, keepRelief, keepRoute, reliefCapacity, watchedGenerations } from '../history.ts';
import { departuresOf, policyOf, untilMigration } from '../migration-plan.ts';
import type { SearchPlan } from '../plan.ts';
import type { SearchContext, Order, BudgetStatus } from '../planner.ts';
import { destinations, pluginEdges } from '../topology.ts';
import { addFirstValues, FIRST_VALUES } from '../totals.ts';
import type { Epoch, EpochOutput, Arrival } from './epoch.ts';

export interface Island {
  settings: GaSettings;
  state: GaState;
  /** The evaluations left to this life. */
  quota: number;
  inbox: Arrival[];
}

/** One life of all the islands. */
export interface Archipelago {
  /** How many lives came before. */
  life: number;
  islands: Island[];
  /** The islands that wait for their next epoch, in turn. */
  waiting: number[];
  running: number;
  stage?: Stage;
}

/** Some generations that all islands live through before anything else happens, so that they count side by side. */
interface Stage {
  /** The evaluations before it, and those of one generation of all islands. */
  clock: number;
  stride: number;
  generations: number;
  /** For each island: the evaluations of a generation, those of the islands before it, and the generations it has had. */
  lanes: { size: number; offset: number; done: number }[];
}

export function foundArchipelago(
  seed: string,
  life: number,
  lives: { settings: GaSettings; quota: number }[],
): Archipelago {
  const islands = lives.map(({ settings, quota }, i): Island => {
    const random = streamOf(seed, 'island', i, life).save();
    return { settings, state: { random, generation: 0, population: null }, quota, inbox: [] };
  });
  return { life, islands, waiting: islands.flatMap(({ quota }, i) => (quota > 0 ? [i] : [])), running: 0 };
}

export function hasEnded({ waiting, running }: Archipelago): boolean {
  return waiting.length === 0 && running === 0;
}

/** Begins a stage of at most so many generations. First populations, and generations cut short, are stages of their own. */
export function beginStage(archipelago: Archipelago, { committed, free }: BudgetStatus, most: number): void {
  let [stride, generations] = [0, most];
  const lanes = archipelago.islands.map(({ settings, state, quota }) => {
    const whole = state.population ? 2 * settings.pairs : settings.population;
    const size = Math.min(whole, quota, free - stride);
    if (size > 0) generations = Math.min(generations, state.population ? Math.floor(quota / whole) : 1);
    stride += size;
    return { size, offset: stride - size, done: 0 };
  });
  generations = Math.max(1, Math.min(generations, Math.floor(free / (stride || 1))));
  archipelago.stage = { clock: committed, stride, generations, lanes };
  archipelago.waiting = lanes.flatMap(({ size }, i) => (size > 0 ? [i] : []));
}

function laneOf({ clock, stride, generations, lanes }: Stage, island: number): Lane {
  const { size, offset, done } = lanes[island];
  return { clock: clock + done * stride + offset, size, skip: stride - size, end: clock + generations * stride };
}

/** The best of each island, up to `most`. */
export function inhabitants({ islands }: Archipelago, most = Infinity): Individual[] {
  return islands.flatMap(({ state: { population }, settings }) =>
    population
      ? Array.from(population.fitness.subarray(0, most), (_, row) => individualAt(population, row, settings.dimension))
      : [],
  );
}

/** Gives each individual to its own island, and deals those without one in turn. */
export function dealStarts({ islands }: Archipelago, starts: Individual[]): void {
  const living = islands.flatMap(({ quota }, i) => (quota > 0 ? [i] : []));
  living.forEach((index, turn) => {
    const migrants = starts
      .filter(({ island }, i) => (island < 0 ? i % living.length === turn : island === index))
      .map((start) => ({ ...start, island: index }));
    if (migrants.length > 0) islands[index].inbox.push({ from: -1, migrants });
  });
}

/** Epochs are cut to about this many evaluations, so that progress and stops stay prompt. */
const LONE_EPOCH = 10_000;
/** Outside a stage, tasks are counted one after another. So no island, migrating or not, leads by more generations than this. */
const LONGEST_LEAD = 4;

/**
 * A task costs the coordinator as much as a thousand cheap evaluations. So after `from` evaluations one task spans several
 * migrations: a whole stage, up to `most` evaluations. Its migrants arrive later by as much.
 */
const JOINED = { from: 1e6, most: 400_000 };

/** The generations of a task that spans several migrations; 0 while the search is too young for that. */
function joinedSpan({ islands, stage }: Archipelago, index: number): number {
  if (!stage || stage.clock < JOINED.from) return 0;
  const longest = Math.floor((JOINED.most * islands.length) / stage.stride);
  const left = stage.generations - stage.lanes[index].done;
  return longest > 0 && islands[index].state.population ? Math.ceil(left / Math.ceil(left / longest)) : 0;
}

/** The generations after which an island's epoch ends, whatever the migration. In a stage they are the same for all. */
function longestEpoch({ islands, stage }: Archipelago, index: number): number {
  const { settings, state } = islands[index];
  if (!stage) {
    return islands.length > 1
      ? LONGEST_LEAD - (state.generation % LONGEST_LEAD)
      : Math.ceil(LONE_EPOCH / (2 * settings.pairs));
  }
  const left = state.population ? stage.generations - stage.lanes[index].done : 0;
  return Math.min(left, Math.ceil((LONE_EPOCH * islands.length) / stage.stride));
}

/**
 * The next epoch of the island whose turn it is. It takes the migrants that have arrived by now, and so never waits
 * for a neighbour: tasks are merged in launch order, which makes "by now" the same on any number of workers. It has at most
 * `depth` batches, and sends back at least so many `samples` of a first population.
 */
export function nextEpoch(
  archipelago: Archipelago,
  search: SearchContext,
  status: BudgetStatus,
  { depth, samples } = { depth: Infinity, samples: 0 },
): Order<Epoch> | undefined {
  const index = archipelago.waiting.at(0);
  if (index === undefined) return undefined;
  const { plan, history, totals } = search;
  const policy = policyOf(plan.migration, index);
  const island = archipelago.islands[index];
  const { settings, state } = island;
  const pause = plan.islands.length > 1 ? untilMigration(plan.migration, state.generation) : Infinity;
  const founding = state.population ? 0 : settings.population;
  const usual = Math.min(pause, longestEpoch(archipelago, index), depth - Math.sign(founding));
  const generations = Math.max(usual, joinedSpan(archipelago, index));
  const lane = archipelago.stage && laneOf(archipelago.stage, index);
  const wanted = lane
    ? lane.size * Math.max(generations, 1)
    : Math.min(island.quota, founding + generations * 2 * settings.pairs);
  if (status.free === 0 || (wanted > status.free && !status.idle && !plan.refine)) return undefined;
  const budget = Math.min(wanted, status.free);
  // Nobody is left to take the migrants of an island's last generation.
  const lastSent = state.generation + generations - Number(budget >= island.quota);
  const departures = pause < Infinity ? departuresOf(policy, state.generation, lastSent) : [];

  const watched = index < history.firstLives.length;
  let watch: number[] = [];
  if (watched) {
    const last = Math.min(state.generation + generations, settings.life);
    const first = state.population ? state.generation + 1 : 0;
    watch = archipelago.life === 0 ? watchedGenerations(first, last, settings.life) : [settings.life];
  }
  const reliefShare = Math.ceil((reliefCapacity(plan) - history.relief.length) / plan.islands.length);
  const keep = Math.max(
    totals.firstValues.length < FIRST_VALUES ? founding : Math.min(founding, samples),
    plan.refine && archipelago.life > 0 ? Math.min(founding, reliefShare) : founding && reliefShare,
  );
  const isDue = ({ due = 0 }: Arrival): boolean => due <= state.generation;
  const work: Epoch = {
    kind: 'epoch',
    island: index,
    settings,
    state,
    clock: lane?.clock ?? status.committed,
    arrivals: island.inbox.filter(isDue),
    replacement: policy.replacement,
    emigration: policy.emigration,
    emigrants: policy.migrants,
    departures,
    watch,
    keep,
  };
  if (watched && archipelago.life === 0 && settings.regime.length > 1) work.watchSwitches = true;
  if (lane && lane.skip > 0) work.lane = lane;
  island.inbox = island.inbox.filter((arrival) => !isDue(arrival));
  archipelago.waiting.shift();
  archipelago.running++;
  return { work, budget, island: index };
}

export function mergeEpoch(
  archipelago: Archipelago,
  search: SearchContext,
  epoch: Epoch & { output: EpochOutput },
  evaluations: number,
): void {
  const { plan, totals, history } = search;
  const { island: index, output } = epoch;
  const island = archipelago.islands[index];
  island.state = output.state;
  island.quota -= evaluations;
  archipelago.running--;
  const { stage } = archipelago;
  if (stage) stage.lanes[index].done += Math.ceil(evaluations / stage.lanes[index].size);
  if (stage ? stage.lanes[index].done < stage.generations : island.quota > 0) archipelago.waiting.push(index);

  const own = totals.islands[index];
  own.evaluations += evaluations;
  own.best = Math.max(own.best, output.state.population?.fitness[0] ?? -Infinity);
  epoch.arrivals.forEach(({ from }, i) => {
    if (from < 0) return;
    totals.islands[from].accepted += output.accepted[i];
    keepRoute(history, plan, from, index, [0, output.accepted[i]]);
  });
  if (output.emigrants.length > 0) sendEmigrants(archipelago, search, epoch, output.emigrants);

  addFirstValues(totals, output.kept.slice(0, island.settings.population));
  keepRelief(history, plan, output.kept);
  if (archipelago.life === 0) history.firstLives.at(index)?.push(...output.snapshots);
  const end = output.snapshots.find(({ generation }) => generation === island.settings.life);
  const clock = epoch.lane ? onClock(epoch.lane, evaluations) : totals.evaluations;
  if (end) keepLifeEnd(history, index, archipelago.life, clock, end);
}

function sendEmigrants(archipelago: Archipelago, search: SearchContext, epoch: Epoch, emigrants: Individual[]): void {
  const { plan, totals, history } = search;
  const { islands } = archipelago;
  const { island: from, departures, emigrants: count } = epoch;
  const parcels = new Map<number, { migrants: Individual[]; delays: number[] }>();
  for (let turn = 0; turn * count < emigrants.length; turn++) {
    for (const to of neighboursOf(archipelago, plan, from, departures[turn])) {
      const parcel = parcels.get(to) ?? { migrants: [], delays: [] };
      parcels.set(to, parcel);
      for (let i = turn * count; i < (turn + 1) * count; i++) {
        parcel.migrants.push(emigrants[i]);
        parcel.delays.push(departures[turn] - departures[0]);
      }
    }
  }
  const { generation } = islands[from].state;
  for (const [to, { migrants, delays }] of parcels) {
    const { inbox, quota, settings } = islands[to];
    if (quota === 0) continue;
    totals.islands[from].sent += migrants.length;
    keepRoute(history, plan, from, to, [migrants.length, 0]);
    const arrival: Arrival = departures.length > 1 ? { from, migrants, delays } : { from, migrants };
    // An island whose turn comes before the sender's has already gone on. That holds where a stage ends too.
    if (archipelago.stage) arrival.due = generation + (from < to ? 0 : untilMigration(plan.migration, generation));
    // The hub of a large star is sent far more than it can hold.
    if (inbox.push(arrival) > 2 * settings.population) {
      inbox.sort((a, b) => byFitness(a.migrants[0], b.migrants[0])).length = settings.population;
    }
  }
}

function neighboursOf({ islands, life }: Archipelago, plan: SearchPlan, from: number, generation: number): number[] {
  const { topology } = plan.migration;
  // A plug-in draws the whole graph, so all islands that send at one generation must give it the same stream and age.
  const edges = pluginEdges(
    islands[from].settings.plugins,
    topology,
    islands.length,
    () => streamOf(plan.seed, 'topology', life, generation),
    () => ({ generation, life: Math.max(...islands.map(({ settings }) => settings.life)) }),
  );
  return destinations(edges ?? topology, from, islands.length, () =>
    streamOf(plan.seed, 'topology', from, life, generation),
  );
}

/** Splits a whole number in proportion to the weights. The parts add up to it exactly. */
export function apportion(total: number, weights: readonly number[]): number[] {
  const sum = weights.reduce((a, b) => a + b, 0);
  let weight = 0;
  let given = 0;
  return weights.map((next) => {
    weight += next;
    const part = Math.round(total * (weight / sum)) - given;
    given += part;
    return part;
  });
}
