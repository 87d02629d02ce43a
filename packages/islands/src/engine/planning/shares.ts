import { clamp, power } from '@skerry/core';
import type { SearchContext } from '../planner.ts';
import type { SearchPlan } from '../plan.ts';
import type { SourceContext, SourceState } from '../starts/source.ts';
import { MAIN_SOURCE, SOURCES } from '../starts/table.ts';
import { SHARES } from '../tuning.ts';
import type { LocalSearch, RefiningState } from './state.ts';

// The budget is shared as in deficit round robin (Shreedhar and Varghese, 1996). Each evaluation is charged to the source
// that it was made for, and credited to all by their weights. The source that is owed most has the next turn.

export function createSources(plan: SearchPlan): Record<string, SourceState> {
  const cost = SHARES.firstCost * plan.levels.length;
  const entries = Object.entries(SOURCES).map(([name, source]): [string, SourceState] => {
    const credit = source.headStart?.(plan) ?? 0;
    return [
      name,
      { ...source.create(plan), credit, running: 0, pending: 0, cost, price: 0, finds: 0, failures: 0, sinceFind: 0 },
    ];
  });
  return Object.fromEntries(entries);
}

/** What a source is owed once its work under way is paid for. */
export const balanceOf = ({ credit, running, pending, cost, price }: SourceState): number =>
  credit - running * Math.max(cost, price) - pending;

const shareOf = (name: string, plan: SearchPlan): number =>
  plan.noisy && SOURCES[name].exact ? 0 : SOURCES[name].share(plan);

/** A restart can be long. It waits while its source has spent far more of its part than the islands have of theirs. */
export function isOverdrawn(
  { sources }: RefiningState,
  { totals }: SearchContext,
  { source, start }: LocalSearch,
): boolean {
  return (
    start.smoothing === true &&
    sources[MAIN_SOURCE].credit - sources[source].credit > SHARES.overdraft * totals.evaluations
  );
}

/** The sources in the order of their turns: the urgent ones, and then the others that have a share. */
export function sourcesInTurn({ sources }: RefiningState, context: SourceContext): { name: string; urgent: boolean }[] {
  return Object.keys(SOURCES)
    .map((name) => ({ name, urgent: SOURCES[name].isUrgent?.(sources[name], context) ?? false }))
    .filter(({ name, urgent }) => urgent || shareOf(name, context.plan) > 0)
    .sort(
      (a, b) =>
        Number(b.urgent) - Number(a.urgent) || (a.urgent ? 0 : balanceOf(sources[b.name]) - balanceOf(sources[a.name])),
    );
}

/** A source's weight is its share times its recent yield of new peaks, within a factor of the mean yield. */
export function charge(
  { sources, searchCost }: RefiningState,
  { plan, totals }: SearchContext,
  name: string,
  evaluations: number,
): void {
  sources[name].credit -= evaluations;
  sources[name].sinceFind += evaluations;
  const rateOf = ({ finds, sinceFind }: SourceState): number =>
    (1 + finds / (totals.evaluations || 1)) / (searchCost + sinceFind);
  const sharing = Object.keys(SOURCES).flatMap((other) => {
    const [share, own] = [shareOf(other, plan), sources[other]];
    return share > 0 ? [{ own, share, rate: rateOf(own) }] : [];
  });
  const usual = rateOf(sources[MAIN_SOURCE]);
  const weights = sharing.map(
    ({ share, rate }) => share * clamp(rate / usual, 1 / SHARES.mostYieldFactor, SHARES.mostYieldFactor),
  );
  const total = weights.reduce((sum, weight) => sum + weight);
  sharing.forEach(({ own }, i) => (own.credit += (evaluations * weights[i]) / total));
}

/**
 * Ends a source's turn, and gives what it was charged in all. Countless short turns that find nothing would keep the
 * coordinator busier than the workers, so their price backs off exponentially.
 */
export function endTurn(
  own: SourceState,
  { plan, totals }: SearchContext,
  evaluations: number,
  foundNew: boolean,
): number {
  if (foundNew) Object.assign(own, { finds: own.finds + totals.evaluations, sinceFind: 0, failures: 0 });
  else own.failures++;
  const length = Math.min(1, totals.evaluations / (SHARES.longRun * plan.levels.length));
  own.price = Math.min(
    power(2, (length * own.failures) / SHARES.failuresToDouble),
    SHARES.mostPrice * totals.evaluations,
  );
  own.credit -= Math.max(0, own.price - evaluations);
  return Math.max(own.price, evaluations);
}

/** Enters the end of a local search in its source's account. */
export function settle(
  own: SourceState,
  search: SearchContext,
  { evaluations }: LocalSearch,
  foundNew: boolean,
): number {
  own.running--;
  if (foundNew) own.credit += SHARES.reward * evaluations;
  own.cost += (evaluations - own.cost) / 4;
  return endTurn(own, search, evaluations, foundNew);
}
