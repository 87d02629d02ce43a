import type { StopRule } from './stop-rule.ts';

export const exhausted: StopRule = ({ totals }) => totals.exhausted === true;
