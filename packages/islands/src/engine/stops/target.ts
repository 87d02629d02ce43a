import type { StopRule } from './stop-rule.ts';

export const target: StopRule = ({ totals }) => totals.targetAt !== null;
