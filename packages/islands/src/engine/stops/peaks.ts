import type { StopRule } from './stop-rule.ts';

export const peaks: StopRule = ({ plan }, planner) => plan.peaks !== undefined && planner.hasFound(plan.peaks);
