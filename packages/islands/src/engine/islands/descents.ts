import {
  type Bandit,
  type Birth,
  type Budget,
  chooseArm,
  copyOf,
  type Evaluating,
  type Evolution,
  isFeasible,
  isInView,
  type Landscape,
} from '@skerry/core';
import { beginComparison, beginDescent, descend } from '../descents/descent.ts';
import { enterTally, SOLVER_NAMES, suitedTo } from '../descents/solvers.ts';
import type { Beginning, Descent, DescentEnd, Surroundings } from '../descents/state.ts';
import type { Archive } from '../peaks/archive.ts';
import { archiveOf } from '../peaks/neighbourhood.ts';
import { isSought, type Peak } from '../peaks/peak.ts';
import { equalsBest, isCounted, thresholdOf } from '../peaks/verdicts.ts';
import { bestFitness } from '../totals.ts';
import type { Ends, IslandState, Join, Refinement } from './epoch.ts';

/** A peak's id is made of its island's number and that island's count of descents. */
export const MOST_ISLANDS = 2 ** 13;

export const noEnds = (): Ends => ({
  descended: 0,
  followed: 0,
  finds: [],
  joins: [],
  tallies: [],
  dearest: 0,
  independentStarts: 0,
});

/** The descents of one epoch. They see the peaks that were merged before it, and their own. */
export class Descents {
  readonly landscape: Landscape;
  /** The evaluations of the descent that has just ended. */
  lastCost = 0;
  private readonly surroundings: Surroundings;
  private readonly archive: Archive;
  private readonly own: Set<number>;
  private readonly joins = new Map<number, Join>();
  private readonly ends: Omit<Ends, 'joins'>;
  private readonly solvers: Bandit;
  private waiting: boolean;
  private counted = 0;

  constructor(
    private readonly state: IslandState,
    private readonly refinement: Refinement,
    private readonly birth: Birth,
  ) {
    const { seed, budget, baseline, shared } = refinement;
    const plan = copyOf(refinement.plan);
    const standing = { plan, totals: { ...refinement.totals } };
    const archive = (this.archive = archiveOf(refinement.peaks, standing));
    const own = (this.own = new Set(state.own));
    const scale = (): number => Math.max(0, bestFitness(standing.totals) - (baseline ?? Infinity));
    state.followUps = copyOf([...state.followUps, ...refinement.followUps]);
    state.descent = copyOf(state.descent);
    state.starts = copyOf(state.starts);
    this.solvers = copyOf(refinement.solvers);
    this.waiting = refinement.waiting;
    this.ends = noEnds();
    this.surroundings = {
      ...standing,
      seed,
      budget,
      archive,
      island: birth.island,
      clock: () => birth.clock(birth.evaluations),
      scale,
      postpones: (fitness) => refinement.delay && (this.waiting || archive.gainOf(fitness, scale()).isRecord),
    };
    this.landscape = {
      axes: plan,
      peaks: archive,
      region: refinement.peaks.region,
      isOwn: ({ id }) => shared || own.has(id),
      wantsEquals: plan.goal !== 'best',
      fit: standing.totals.plausibleRatio !== undefined,
      noisy: plan.noisy === true,
      starts: refinement.starts,
      get best() {
        return bestFitness(standing.totals);
      },
      get scale() {
        return scale();
      },
      get threshold() {
        return thresholdOf(standing);
      },
      get left() {
        return refinement.left - birth.evaluations;
      },
    };
  }

  get hasFoundEnough(): boolean {
    return this.counted >= (this.refinement.missing ?? Infinity);
  }

  /** Begins the next descent, if none is under way. False if there is none to make. */
  begin(evolution: Evolution): boolean {
    const { state } = this;
    if (state.descent) return true;
    const followUp = state.followUps.shift();
    if (followUp && 'peak' in followUp) {
      state.descent = beginComparison(followUp, this.surroundings);
      return true;
    }
    const asks = !evolution.isWaiting && !state.life.over;
    const start = followUp ?? state.starts.shift() ?? (asks ? evolution.method.nextStart?.() : undefined);
    if (start) state.descent = this.descentFrom(start);
    return start !== undefined;
  }

  /** Takes the descent under way as far as the budget goes. True if it has ended one that counts as a generation. */
  *descend(evolution: Evolution, budget: Budget): Evaluating<boolean> {
    const { state, birth } = this;
    if (!state.descent) return false;
    const [before, evaluations] = [state.descent.evaluations, birth.evaluations];
    const left = budget.left;
    this.surroundings.clock = () => birth.clock(evaluations + Math.max(1, left - budget.left));
    const { descent, end } = yield* descend(state.descent, this.surroundings, budget);
    this.lastCost = end ? descent.evaluations : 0;
    birth.evaluations += descent.evaluations - before;
    this.ends.descended += descent.evaluations - before;
    if (descent.start.origin) this.ends.followed += descent.evaluations - before;
    state.descent = end ? null : descent;
    return end !== undefined && this.conclude(descent, end, evolution);
  }

  finish(): Ends {
    const { state, archive, own } = this;
    state.own = this.refinement.shared ? [] : [...own].filter((id) => archive.get(id));
    return { ...this.ends, joins: [...this.joins.values()] };
  }

  private descentFrom(start: Beginning): Descent {
    const { state, birth } = this;
    const { plan } = this.surroundings;
    const id = state.descents++ * MOST_ISLANDS + birth.island;
    const suited = suitedTo(plan);
    // One that an evolution strategy has begun stays with that.
    if (start.shape || start.rest?.sampled) return beginDescent(id, start, suited[suited.length - 1]);
    if (start.origin || suited.length === 1 || start.local) return beginDescent(id, start, suited[0]);
    const solver = SOLVER_NAMES[chooseArm(this.solvers)];
    return beginDescent(id, start, solver, solver);
  }

  private conclude(
    { start, chosen, solver, evaluations, judging }: Descent,
    end: DescentEnd,
    evolution: Evolution,
  ): boolean {
    const { state } = this;
    const { life } = state;
    const { peak, found } = this.enter(end, start);
    if (start.independent) this.ends.independentStarts++;
    if (chosen) {
      const reached = Number(
        peak !== undefined && isSought(peak) && (found || (solver === chosen && start.independent === true)),
      );
      const arm = SOLVER_NAMES.indexOf(chosen);
      const sum = (this.ends.tallies[arm] ??= { evaluations: 0, reached: 0 });
      [sum.evaluations, sum.reached] = [sum.evaluations + evaluations - judging, sum.reached + reached];
      enterTally(this.solvers, arm, { evaluations: evaluations - judging, reached });
    }
    if (found) this.ends.dearest = Math.max(this.ends.dearest, evaluations);
    if (peak) {
      this.own.add(peak.id);
      const { point, fitness, responses, island, evaluation } = peak;
      evolution.admit('most-similar', { point, fitness, responses, island, evaluation });
    }
    if (start.origin) return false;
    life.found ||= found;
    if (!found && (life.allowance -= evaluations) < 0) state.starts = [];
    const { method } = evolution;
    if (peak) method.reached?.({ peak, evaluations, found });
    return method.nextStart !== undefined && evolution.isFounded && !evolution.isWaiting;
  }

  /** Enters the end of a descent in the island's own archive, and notes it for the coordinator's. */
  private enter(end: DescentEnd, { independent, origin }: Beginning): { peak: Peak | undefined; found: boolean } {
    const { archive, joins, surroundings } = this;
    const { totals, plan } = surroundings;
    if ('joined' in end) {
      const key = origin?.id === undefined ? end.joined : -1 - origin.id;
      const hits = Number(independent === true);
      joins.set(key, { id: end.joined, hits: (joins.get(key)?.hits ?? 0) + hits, from: origin?.id });
      archive.join(end.joined, hits, origin?.id);
      return { peak: archive.get(end.joined), found: false };
    }
    if (!isFeasible(end.peak.fitness)) return { peak: undefined, found: false };
    const { isRecord, isAdvance } = archive.gainOf(end.peak.fitness, surroundings.scale());
    if (!plan.noisy && end.peak.fitness > bestFitness(totals)) totals.best = end.peak;
    archive.review();
    const { peak, isNew } = archive.add(end.peak, end.sameHill);
    if (archive.get(peak.id)) this.ends.finds.push(end);
    if (isRecord) this.waiting = true;
    if (isNew && isCounted(peak, surroundings)) this.counted++;
    // Out of view, a peak that is new to the island is most likely known to the search.
    const isFind = isNew && isInView(peak.point, this.landscape) && countsAsFind(peak, surroundings);
    return { peak, found: isAdvance || isFind };
  }
}

/** Whether a new peak sought earns its finder more of the budget. One that only a tolerance admits must not, or the search would be content with less. */
export function countsAsFind(peak: Peak, standing: Pick<Surroundings, 'plan' | 'totals'>): boolean {
  const { goal, peaks } = standing.plan;
  return goal === 'landscape' || peaks !== undefined || (goal === 'peaks' && !peak.rest && equalsBest(peak, standing));
}
