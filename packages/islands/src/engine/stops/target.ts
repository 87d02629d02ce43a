import type { StopRule } from './stop-rule.ts';

/** With `peaks`, the target only says how good those must be. */
export const target: StopRule = ({ plan, totals }) => plan.peaks === undefined && totals.targetAt !== null;
