import type { StopRule } from './stop-rule.ts';

export const budget: StopRule = ({ plan, totals }) => totals.evaluations >= plan.budget;
