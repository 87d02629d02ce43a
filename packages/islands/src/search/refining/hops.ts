import { defaultOffspring, isFeasible, type Random, t } from '@skerry/core';
import { bestFitness, fitnessScale } from '../ledger.ts';
import type { Books } from '../planner.ts';
import { isGlobal } from './archive.ts';
import type { Peak, RefiningState, Seed } from './state.ts';

/**
 * On rough ground a climb stops on a ripple below the real peak. A hop starts again from there, with a wider step and
 * more offspring, which smooth the ripples out. The best place is a high peak far from any better one.
 */
export function nextHop(state: RefiningState, books: Books, random: Random): Seed | undefined {
  const { ledger, plan } = books;
  const dimension = plan.levels.length;
  const scale = fitnessScale(ledger);
  const room = (peak: Peak): number => Math.min(peak.isolation / Math.sqrt(dimension), 0.5);
  const promise = (peak: Peak): number =>
    room(peak) ** t('hopRoom', 1) *
    (t('hopFloor', 0.01) + (bestFitness(ledger) - peak.fitness) / scale) ** -t('hopGap', 0.5) *
    (1 + peak.hops) ** -t('hopDecay', 1);
  let base: Peak | undefined;
  let most = 0;
  for (const peak of state.peaks) {
    // The best peak so far may be a ripple too, but once it has equals that is unlikely.
    if (!isFeasible(peak.fitness) || (peak.converged && peak !== state.peaks[0] && isGlobal(peak, books))) continue;
    const value = promise(peak) * (peak === state.peaks[0] && plan.goal !== 'best' ? t('hopTop', 0.1) : 1);
    if (value > most) [base, most] = [peak, value];
  }
  if (!base) return undefined;
  base.hops++;
  const widest = t('hopWide', 0.3) * room(base);
  const narrowest = Math.min(widest, Math.max(t('hopNarrow', 5) * base.step, widest * t('hopRange', 0.03)));
  const { point, fitness, island, evaluation, hops } = base;
  return {
    point,
    fitness,
    island,
    evaluation,
    hops,
    source: 'hop',
    step: narrowest * (widest / narrowest) ** random.uniform(),
    offspring: Math.round(
      defaultOffspring(dimension) * Math.min(t('hopLam', 2) * hops ** t('hopLamGrow', 0.7), t('hopLamMax', 32)),
    ),
  };
}
