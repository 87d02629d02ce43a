import { type Bandit, copyOf, type Individual, isFeasible, streamOf, UNDEFINED } from '@skerry/core';
import { solverBandit, enterTally } from '../descents/solvers.ts';
import type { Beginning, FollowUp } from '../descents/state.ts';
import type { Findings, Knowledge, SearchContext } from '../findings.ts';
import { countsAsFind, MOST_ISLANDS } from '../islands/descents.ts';
import type { Epoch, EpochOutput, Refinement } from '../islands/epoch.ts';
import { Archive, type ArchiveState, emptyArchive } from '../peaks/archive.ts';
import { rivalsOf } from '../peaks/identity.ts';
import { listPeaks } from '../peaks/listing.ts';
import { neighbourhoodOf } from '../peaks/neighbourhood.ts';
import { createPeak, type Find, isSought, keptOf, type Peak, roughPeak } from '../peaks/peak.ts';
import { isGlobalAbove, standingOf } from '../peaks/verdicts.ts';
import { type SearchPlan, stopsEarly } from '../plan.ts';
import { baselineOf, kindOf, type Totals, widerScale } from '../totals.ts';
import { DESCENTS, EPOCHS, JUDGE } from '../tuning.ts';
import { nextResampling, type Resampling, reviewMeans } from './resampling.ts';
import type { BudgetStatus, Island, Turn } from './schedule.ts';

export interface PeaksState {
  archive: ArchiveState;
  /** Given points, and finds that two islands made at once and whose certificates cannot tell them apart. */
  followUps: FollowUp[];
  /** The ids of the peaks that wait for a certificate. */
  waiting: number[];
  /** The evaluation at which the best peak was last outdone, and that from which a runner-up may next be judged. */
  recordAt: number;
  runnerUpAt: number;
  /** The fitness of the last best point that was given a descent. */
  pursued: number;
  resampling: Resampling;
  /** Shares the descents among the solvers. */
  solvers: Bandit;
}

export function createPeaks(plan: SearchPlan): PeaksState {
  const resampling = { offspring: {}, spent: 0 };
  return {
    archive: emptyArchive(),
    followUps: [],
    waiting: [],
    recordAt: 0,
    runnerUpAt: 0,
    pursued: UNDEFINED,
    resampling,
    solvers: solverBandit(plan),
  };
}

/** Merges the islands' finds into distinct peaks, and hands whatever needs evaluations back to an island. */
export class Peaks {
  readonly archive: Archive;
  /** About the evaluations of a certificate. */
  private readonly judging: number;

  constructor(
    private readonly search: SearchContext,
    private readonly islands: readonly Island[],
    private readonly state: PeaksState,
  ) {
    const n = Math.min(search.plan.levels.length, DESCENTS.mostDimensions);
    this.archive = new Archive(state.archive, search);
    this.judging = 8 + 3 * n + 2 * n * n;
  }

  /** Whether the best peak has a certified equal. Every point of a plateau is one. */
  get isTied(): boolean {
    let equals = 0;
    return this.archive.sought.some(
      (peak) =>
        peak.converged &&
        (countsAsFind(peak, this.search) || peak.isolation === Infinity) &&
        (++equals > 1 || peak.flat !== undefined),
    );
  }

  /**
   * 1, until a search has gone on for many times as long as it last found something. From then on it falls, and with it the
   * share of descents: they only repeat themselves, and take ten times as long for each evaluation as a population does.
   */
  get hope(): number {
    const { plan, totals } = this.search;
    const least = EPOCHS.leastHope * (plan.levels.length * plan.levels.length + this.archive.lower.length);
    return Math.min(1, (EPOCHS.hope * Math.max(totals.progressAt ?? 0, least)) / (totals.evaluations || 1));
  }

  /** The island whose descent under way is ahead of every peak. Only in the mix does that concern the others. */
  get leader(): Island | undefined {
    const { plan, totals } = this.search;
    // The best point itself is often one of the descent's differences.
    const holder = plan.mix && !plan.noisy ? this.islands[totals.best?.island ?? -1] : undefined;
    const fitness = holder?.state.descent?.progress.best.fitness ?? UNDEFINED;
    return fitness > (this.archive.top?.fitness ?? UNDEFINED) ? holder : undefined;
  }

  startFrom({ peaks, samples }: Knowledge): void {
    // No island has this number, so none of them will give one of these ids.
    peaks.forEach((peak, i) => this.archive.insert(createPeak((i + 1) * MOST_ISLANDS - 1, peak)));
    const starts = samples.filter(({ fitness }) => fitness > UNDEFINED).map(startAt);
    this.state.followUps.push(...starts);
  }

  /** What an island's next epoch is told. */
  refinementFor({ island, budget, among }: Turn, { free, committed }: BudgetStatus): Refinement {
    const { search, archive, judging, state } = this;
    const { plan, totals } = search;
    const left = Math.min(free, plan.stall ?? Infinity);
    const delay =
      plan.goal !== 'landscape' && plan.peaks === undefined && left > judging * Math.max(JUDGE.delay, 4 * among);
    const waiting = delay && committed < state.recordAt + JUDGE.delay * judging;
    const followUps = this.followUpsFor(island, Math.ceil(budget / judging / 2), waiting);
    const { descent, followUps: older } = this.islands[island].state;
    const near = [...older, ...followUps, ...(descent ? [descent.progress.best] : [])].flatMap((one) =>
      'peak' in one ? rivalsOf(one, archive) : archive.nearestSought(one.point, 8),
    );
    return {
      ...standingOf(search),
      seed: plan.seed,
      budget: plan.budget,
      peaks: neighbourhoodOf(archive, budget, [...this.leaderBeside(island), ...near], () =>
        streamOf(plan.seed, 'neighbourhood', island, committed),
      ),
      followUps,
      solvers: copyOf((state.solvers = solverBandit(plan, state.solvers))),
      starts: totals.independentStarts ?? 0,
      hope: plan.mix ? this.hope : 1,
      baseline: baselineOf(totals),
      left: budget + (free - budget) / among,
      shared: plan.mix !== undefined,
      livesOn: plan.livesOn?.includes(kindOf(totals, island)) ?? false,
      delay,
      waiting,
      missing: plan.peaks && Math.max(1, plan.peaks - archive.state.counted),
    };
  }

  /**
   * Gives the epoch's new or better peaks.
   *
   * @param before The evaluations that were merged before it, which may be fewer than were granted at its launch.
   */
  merge({ clock, output }: Epoch & { output: EpochOutput }, before: number): number {
    const { archive, search } = this;
    const { totals, plan } = search;
    let finds = 0;
    archive.review();
    for (const { peak, ...find } of output.finds) {
      const evaluation = peak.evaluation > clock ? peak.evaluation - clock + before : peak.evaluation;
      finds += Number(this.add({ ...find, sameHill: [...find.sameHill], peak: { ...peak, evaluation } }));
    }
    for (const { id, hits, from } of output.joins) archive.join(id, hits, from);
    output.tallies.forEach((tally, arm) => tally && enterTally(this.state.solvers, arm, tally));
    if (output.dearest > 0) totals.findCost = (3 * (totals.findCost ?? output.dearest) + output.dearest) / 4;
    if (this.state.runnerUpAt > 0) this.state.runnerUpAt += output.followed / JUDGE.runnerUpShare;
    totals.independentStarts = (totals.independentStarts ?? 0) + output.independentStarts;
    if (plan.noisy && output.finds.length > 0) reviewMeans(archive, search);
    return finds;
  }

  findings(totals: Totals): Findings {
    return listPeaks(this.archive, this.underWay(), { plan: this.search.plan, totals });
  }

  knowledge(): Knowledge {
    const all = this.archive.all();
    const unfinished = [...this.underWay(), ...all.filter(({ rest }) => rest)];
    return {
      peaks: all.map((peak) => keptOf(peak.rest ? { ...peak, uncertainty: 0 } : peak)),
      samples: unfinished.map(({ point, fitness, responses, island, evaluation }) => {
        return { point, fitness, responses, island, evaluation };
      }),
    };
  }

  /** True if the find is a new or a better peak. */
  private add(find: Find): boolean {
    const { archive, search, state } = this;
    const { totals } = search;
    if (rivalsOf(find, archive).length > 0) {
      state.followUps.push(find);
      return false;
    }
    const { isRecord, isAdvance } = archive.gainOf(find.peak.fitness, widerScale(totals));
    const { peak, isNew } = archive.add(find.peak, find.sameHill);
    if (peak.rest && !state.waiting.includes(peak.id)) state.waiting.push(peak.id);
    if (isRecord) state.recordAt = totals.evaluations;
    if (isNew) totals.progressAt = totals.evaluations;
    return (isAdvance && !search.plan.noisy && !find.followUp) || (isNew && countsAsFind(peak, search));
  }

  /** A long descent may be ahead of every peak. The other islands need not wait for its end to go on from there. */
  private leaderBeside(island: number): Peak[] {
    const { leader, archive, islands, search } = this;
    if (!leader?.state.descent || leader === islands[island] || !archive.top) return [];
    const { id, progress } = leader.state.descent;
    const { point, fitness } = progress.best;
    const peak = roughPeak({ point, fitness, island: -1, evaluation: search.totals.evaluations }, 0);
    return isFeasible(fitness) ? [{ ...peak, id }] : [];
  }

  /** The points that islands have in hand, or are yet to be given. */
  private underWay(): Peak[] {
    const { evaluations } = this.search.totals;
    const roughOf = (one: FollowUp, island: number): Peak =>
      'peak' in one
        ? { ...one.peak, converged: false }
        : roughPeak({ island, evaluation: evaluations, ...one.origin, ...one }, one.stepSize);
    return [
      ...this.islands.flatMap(({ state: { descent, followUps } }, island) => [
        ...(descent ? [roughOf({ ...descent.progress.best, stepSize: descent.progress.stepSize }, island)] : []),
        ...followUps.map((one) => roughOf(one, island)),
      ]),
      ...this.state.followUps.map((one) => roughOf(one, -1)),
    ];
  }

  /** Islands that are being compared each see to their own peaks. */
  private followUpsFor(island: number, most: number, waiting: boolean): FollowUp[] {
    const { archive, state, search } = this;
    const { plan, totals } = search;
    const { followUps: older, descent } = this.islands[island].state;
    const isFor = (owner: number): boolean => plan.mix !== undefined || owner === island || owner < 0;
    const room = most - older.length;
    const given = takeSome(state.followUps, room, (one) =>
      isFor(('peak' in one ? one.peak : one.origin)?.island ?? -1),
    );
    const due = takeSome(state.waiting, waiting ? 0 : room - given.length, (id) =>
      isFor(archive.get(id)?.island ?? -1),
    );
    for (const peak of due.flatMap((id) => archive.get(id) ?? [])) {
      if (peak.rest && isSought(peak)) given.push(follow(peak, peak.rest));
      // One that a better peak has outdone meanwhile needs no certificate.
      peak.rest = undefined;
    }
    if (given.length + older.length > 0 || descent?.start.origin) return given;
    if (plan.noisy) return [nextResampling(state.resampling, archive, search) ?? []].flat();
    // Beside a root, a near miss is of no interest.
    if (totals.solvable) return [];
    const start = this.fromRecord(isFor) ?? (waiting ? undefined : this.fromUnfinished(isFor));
    return start ? [start] : [];
  }

  /** A point that is better than every peak, and that no descent has in hand. */
  private fromRecord(isFor: (owner: number) => boolean): Beginning | undefined {
    const { state, search } = this;
    const [{ best }, { top }] = [search.totals, this.archive];
    if (!best || !top || !isFeasible(best.fitness) || !isFor(best.island)) return undefined;
    if (best.fitness <= Math.max(state.pursued, top.fitness + top.uncertainty)) return undefined;
    const near = Math.min(
      state.pursued > top.fitness ? state.pursued : Infinity,
      best.fitness - DESCENTS.handOver * widerScale(search.totals),
    );
    const inHand = this.islands.some(
      ({ state: { descent, followUps }, running }) =>
        (descent?.progress.best.fitness ?? UNDEFINED) >= near ||
        followUps.length > 0 ||
        (running && state.pursued > top.fitness + top.uncertainty),
    );
    if (inHand) return undefined;
    state.pursued = best.fitness;
    return startAt(best);
  }

  /** An abandoned descent that is as good as a global peak after all is finished. Now and then, so is a likely runner-up. */
  private fromUnfinished(isFor: (owner: number) => boolean): Beginning | undefined {
    const { archive, state, search } = this;
    const { plan, totals } = search;
    const isBusy = this.islands.some(({ state: { descent } }) => descent?.start.thorough);
    if (archive.sought.length === 0 || plan.goal === 'landscape' || isBusy) return undefined;
    const peak = archive.lower.find(({ converged, followed }) => converged || !followed);
    if (!peak || peak.converged || peak.rest || !isFor(peak.island)) return undefined;
    if (!isGlobalAbove(archive.state.lowest, peak, search)) {
      const due = Math.max(state.runnerUpAt, 2 * (totals.progressAt ?? 0), 30 * this.judging);
      if (stopsEarly(plan) || totals.evaluations < due) return undefined;
      state.runnerUpAt = 1.1 * totals.evaluations;
    }
    // In a long valley it might never end.
    const most = Math.max(JUDGE.runnerUpShare * totals.evaluations, 30 * this.judging);
    return { ...follow(peak), stepSize: Math.max(peak.stepSize, 1e-4), thorough: most };
  }
}

function startAt({ point, fitness, responses, island, evaluation }: Individual): Beginning {
  return { point, fitness, responses, stepSize: DESCENTS.nearStepSize, origin: { island, evaluation } };
}

function follow(peak: Peak, rest?: Peak['rest']): Beginning {
  const { id, point, fitness, responses, stepSize, island, evaluation } = peak;
  Object.assign(peak, { followed: true, rest: undefined });
  return {
    point,
    fitness,
    responses,
    stepSize: rest ? Math.max(stepSize, 1e-4) : stepSize,
    rest,
    origin: { id, island, evaluation },
  };
}

/** Takes the first few that pass a test out of a list. */
function takeSome<T>(list: T[], most: number, test: (item: T) => boolean): T[] {
  const taken: T[] = [];
  for (let i = 0; i < list.length && taken.length < most;) {
    if (test(list[i])) taken.push(...list.splice(i, 1));
    else i++;
  }
  return taken;
}
