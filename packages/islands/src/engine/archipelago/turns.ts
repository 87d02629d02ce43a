import { type Bandit, charge, chooseArm, clamp, createBandit, power, reward } from '@skerry/core';
import type { SearchContext } from '../findings.ts';
import { fadingOf } from '../mix.ts';
import { type SearchPlan, stopsEarly } from '../plan.ts';
import { kindOf } from '../totals.ts';
import { EPOCHS } from '../tuning.ts';
import type { Peaks } from './peaks.ts';
import type { BudgetStatus, Island, Schedule, Turn } from './schedule.ts';

// With refinement, an island's next epoch is launched as soon as its last is merged. All epochs have about one size, so
// that they take about as long, and no worker waits for the oldest.

/** More islands than this work at once only if `parallelism` asks for them. */
const MOST_UNASKED = 48;
const MOST_AT_ONCE = 1024;
/** The methods that do not breed from the population. */
const OWN_BATCHES = ['multistart', 'hopping', 'repelled', 'cma'];

/** The evaluations of an epoch, when so many islands work at once. */
function epochSize({ plan, totals }: SearchContext, { free }: BudgetStatus, among: number, island: Island): number {
  const spent = totals.evaluations;
  const mayStop = stopsEarly(plan) || plan.target < Infinity;
  // What the others find meanwhile is news only to the next epoch, which matters less the longer nothing has been found.
  const barren = (spent - (totals.progressAt ?? 0)) / 2;
  const share = mayStop ? EPOCHS.pendingShareWithStop : EPOCHS.pendingShare;
  // A large budget is for a cheap objective, on which tiny epochs would cost more than their evaluations.
  const first = plan.budget * Math.min(EPOCHS.firstPendingShare, among / EPOCHS.mostEpochs);
  const pending = Math.min(Math.max(share * spent, mayStop ? 0 : Math.max(first, barren)), Math.max(free, spent / 32));
  const usual = clamp(Math.ceil(pending / among), 2 * plan.levels.length + 12, EPOCHS.longest);
  // A step that was broken off is played again from its beginning, and a generation is not cut in two.
  const { descent, settings, evolution } = island.state;
  const least = descent ? (descent.answers?.fitness.length ?? 0) / 2 : 0;
  const breeds = !descent && settings.regime.some(({ method }) => !OWN_BATCHES.includes(method ?? ''));
  const generation = breeds ? Math.max(2 * settings.pairs, evolution.population ? 0 : settings.population) : 0;
  return Math.min(free, Math.ceil(Math.max(usual, least, generation)));
}

/** The islands that the user has named, with equal evaluations. */
export class EqualTurns implements Schedule {
  constructor(
    private readonly search: SearchContext,
    private readonly islands: readonly Island[],
    /** For each island, the evaluations that it has had or been granted. */
    private readonly had: number[],
  ) {}

  next(status: BudgetStatus): Turn | undefined {
    const { had, islands } = this;
    let island = -1;
    let sum = 0;
    islands.forEach(({ running }, i) => {
      sum += had[i];
      if (!running && (island < 0 || had[i] < had[island])) island = i;
    });
    if (island < 0 || status.free <= 0 || status.stopping) return undefined;
    const among = islands.length;
    const quota = Math.ceil((sum + status.free) / among) - had[island];
    const size = epochSize(this.search, status, among, islands[island]);
    // One whose steps are long waits until the others have caught up.
    if (quota <= 0 || (had[island] > sum / among + size && !status.idle)) return undefined;
    const budget = Math.min(size, quota);
    had[island] += budget;
    return { island, budget, among };
  }

  ended(island: number, granted: number, evaluations: number): void {
    this.had[island] -= granted - evaluations;
  }

  isAlive(): boolean {
    return true;
  }
}

export function createMixBandit({ mix = [], levels, parallelism = 1 }: SearchPlan): Bandit {
  return createBandit(
    mix.map(({ alone }) => alone),
    EPOCHS.unit * levels.length,
    EPOCHS.headStart * Math.max(levels.length, parallelism / 8),
  );
}

/**
 * The default search. A bandit picks the method of each epoch by its new or better peaks for each evaluation. The eldest
 * idle island of that method works, and one is founded if none is idle. So a barren method's islands retire, the youngest first.
 */
export class BanditTurns implements Schedule {
  constructor(
    private readonly search: SearchContext,
    private readonly islands: readonly Island[],
    private readonly bandit: Bandit,
    private readonly peaks: Peaks,
    private readonly found: (kind: number) => number,
  ) {}

  next(status: BudgetStatus): Turn | undefined {
    if (status.free <= 0 || status.stopping) return undefined;
    const { islands, search, bandit } = this;
    const { totals, plan } = search;
    let [running, width] = [0, 0];
    for (const island of islands) if (island.running) [running, width] = [running + 1, width + island.width];
    const { wanted, affordable } = islandsAtOnce(search);
    // Where the budget affords too few islands, their batches must make up the width.
    const narrow = affordable < wanted;
    if (running >= wanted || (running >= affordable && width >= 2 * wanted)) return undefined;
    const isIdle = ({ running }: Island, i: number): boolean => !running && this.isAlive(i);
    const { isTied: tied, hope } = this.peaks;
    plan.mix?.forEach((prior, kind) => {
      // A record fades only as its method spends, so an early find would keep a share for ever.
      if (hope < 1) bandit.arms[kind].finds = 0;
      bandit.arms[kind].prior = (tied ? prior.tied : prior.alone) * power(hope, fadingOf(plan.islands[kind].regime));
    });
    let island = islands.findIndex(
      (other, i) =>
        isIdle(other, i) && this.isUrgent(i, tied ? epochSize(search, status, affordable, other) : Infinity),
    );
    const kind = island < 0 ? chooseArm(bandit) : kindOf(totals, island);
    if (island < 0) island = islands.findIndex((other, i) => isIdle(other, i) && kindOf(totals, i) === kind);
    if (island < 0) island = this.found(kind);
    const among = Math.max(affordable, running + 1);
    const size = epochSize(search, status, among, islands[island]);
    const depth = narrow ? Math.ceil(size / 8) : undefined;
    const budget = depth ? Math.min(status.free, 2 * size) : size;
    charge(bandit, kind, budget);
    return { island, budget, among, depth };
  }

  ended(island: number, granted: number, evaluations: number, finds: number): void {
    const kind = kindOf(this.search.totals, island);
    charge(this.bandit, kind, Math.max(evaluations, 1) - granted);
    reward(this.bandit, kind, evaluations, finds);
  }

  isAlive(island: number): boolean {
    const prior = this.search.plan.mix?.[kindOf(this.search.totals, island)];
    return prior !== undefined && prior.alone + prior.tied > 0;
  }

  /** No island retires with the best point in hand, or in the middle of a long descent or a certificate. */
  private isUrgent(island: number, size: number): boolean {
    const { descent, followUps } = this.islands[island].state;
    if (followUps.length > 0) return true;
    if (!descent) return false;
    const { start, examinations, step } = descent;
    return (
      this.islands[island] === this.peaks.leader ||
      2 * descent.evaluations > size ||
      start.origin !== undefined ||
      examinations > 0 ||
      step.kind === 'judge'
    );
  }
}

/** It follows from the options and the totals alone, never from the workers. */
function islandsAtOnce({ plan, totals }: SearchContext): { wanted: number; affordable: number } {
  const { parallelism = 1, budget, levels } = plan;
  const n = levels.length;
  const grown = 1 + totals.evaluations / (EPOCHS.spentPerIsland * n);
  // Descents that run side by side cannot build on each other, and the last are cut short.
  const share = Math.max(EPOCHS.budgetPerIsland * n, EPOCHS.descentsPerIsland * (totals.findCost ?? 0));
  // Fewer islands have longer epochs, and know more of each other's finds.
  const most = parallelism > 1 ? Math.min(2 * parallelism, MOST_UNASKED) : MOST_UNASKED;
  const unasked = clamp(Math.floor(Math.min(grown, budget / share)), 1, most);
  const asked = parallelism > 1 ? Math.min(Math.ceil(EPOCHS.surplus * parallelism), MOST_AT_ONCE) : 1;
  const affordable = Math.max(unasked, Math.min(asked, Math.floor(budget / (EPOCHS.leastPerIsland * n))));
  return { wanted: Math.max(unasked, asked), affordable };
}
