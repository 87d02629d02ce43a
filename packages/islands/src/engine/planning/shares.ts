import { clamp } from '@skerry/core';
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
      { ...source.create(plan), credit, running: 0, pending: 0, cost, finds: 0, failures: 0, sinceFind: 0 },
    ];
  });
  return Object.fromEntries(entries);
}

/** What a source is owed once its work under way is paid for. */
export const balanceOf = ({ credit, running, pending, cost }: SourceState): number => credit - running * cost - pending;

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
    .filter(({ name, urgent }) => urgent || SOURCES[name].share(context.plan) > 0)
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
    const [share, own] = [SOURCES[other].share(plan), sources[other]];
    return share > 0 ? [{ own, share, rate: rateOf(own) }] : [];
  });
  const usual = rateOf(sources[MAIN_SOURCE]);
  const weights = sharing.map(
    ({ share, rate }) => share * clamp(rate / usual, 1 / SHARES.mostYieldFactor, SHARES.mostYieldFactor),
  );
  const total = weights.reduce((sum, weight) => sum + weight);
  sharing.forEach(({ own }, i) => (own.credit += (evaluations * weights[i]) / total));
}

/** Enters the end of a local search in its source's account, and gives what it was charged in all. */
export function settle(
  { sources }: RefiningState,
  { totals }: SearchContext,
  local: LocalSearch,
  foundNew: boolean,
): number {
  const own = sources[local.source];
  own.running--;
  own.cost += (local.evaluations - own.cost) / 4;
  own.failures = foundNew ? 0 : own.failures + 1;
  if (foundNew) {
    // A restart finishes what another source began, so both have found the peak.
    for (const name of new Set([local.source, local.start.origin || local.source]))
      sources[name].finds += totals.evaluations;
    own.credit += SHARES.reward * local.evaluations;
    own.sinceFind = 0;
  }
  const price = Math.max(
    local.evaluations,
    Math.min((own.failures * totals.evaluations) / SHARES.longRun, SHARES.mostPrice),
  );
  own.credit -= price - local.evaluations;
  return price;
}
