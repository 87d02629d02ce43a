import { feasibleFitness } from '@skerry/core';
import { InputError } from '../../common/errors.ts';
import type { StopReason } from '../../common/result-types.ts';
import type { SearchPlan } from '../../engine/plan.ts';
import { givesResiduals, type Problem, type Source } from '../../runtime/problem.ts';
import type { ProblemSettings } from './schema.ts';

/** The stops that end a search before its budget, for a new search and for one that is resumed. */

export const STOP_KEYS = ['target', 'peaks', 'stall'] as const;

type StopSettings = Pick<ProblemSettings, (typeof STOP_KEYS)[number] | 'autoStall'>;
type ProblemStops = Pick<Problem, 'target' | 'peaks' | 'stall' | 'autoStall'>;
type PlanStops = Pick<SearchPlan, 'target' | 'peaks' | 'stall' | 'autoStall'>;

export function problemStops({ target, peaks, stall, autoStall }: StopSettings, source: Source): ProblemStops {
  if (givesResiduals(source) && (target ?? 0) < 0)
    throw new InputError('a sum of squares is never below 0.', ['target']);
  return {
    target: target ?? null,
    ...(peaks !== undefined && { peaks }),
    ...(typeof stall === 'number' && { stall }),
    ...((stall === 'auto' || autoStall) && { autoStall: true }),
  };
}

export function planStops(problem: Problem, { goal, refine }: Pick<SearchPlan, 'goal' | 'refine'>): PlanStops {
  const { target, peaks, stall, autoStall, direction } = problem;
  if (autoStall && !refine)
    throw new InputError('"auto" goes by the local searches, and without refinement there are none. Give a number.', [
      'stall',
    ]);
  if (peaks !== undefined && !refine)
    throw new InputError('counts converged peaks, and without refinement none converges.', ['peaks']);
  if (peaks !== undefined && peaks > 1 && goal === 'best')
    throw new InputError(`the goal "best" gives one peak, not ${peaks}. Leave out \`goal\`.`, ['peaks']);
  return {
    target: target === null ? Infinity : feasibleFitness(target, direction),
    ...(peaks !== undefined && { peaks }),
    ...(stall !== undefined && { stall }),
    ...(autoStall && { autoStall }),
  };
}

/** The stops as options again. */
function stopSettings({ target, peaks, stall, autoStall }: ProblemStops): StopSettings {
  return { target: target ?? undefined, peaks, stall: autoStall ? 'auto' : stall };
}

/** A problem, a plan or a config without its stops. */
export function withoutStops<T extends object>(whole: T): Omit<T, keyof ProblemStops> {
  const stops: readonly string[] = [...STOP_KEYS, 'autoStall'];
  return Object.fromEntries(Object.entries(whole).filter(([key]) => !stops.includes(key))) as T;
}

/**
 * The stops of a resumed search; undefined if none of those given is new. The stored ones stay, but for the one that
 * has ended the search, which would end it again at once. `peaks` and `target` make one stop together.
 */
export function newStops(
  stored: Problem,
  given: StopSettings,
  stoppedBy: StopReason | null,
): { stops: ProblemStops; lifted?: string } | undefined {
  const old = stopSettings(stored);
  if (STOP_KEYS.every((key) => given[key] === undefined || given[key] === old[key])) return undefined;
  const ofValue = given.peaks !== undefined || given.target !== undefined;
  const lifted = STOP_KEYS.find((key) => key === stoppedBy && (key === 'stall' ? given.stall === undefined : !ofValue));
  if (lifted === 'stall') old.stall = undefined;
  else if (lifted) old.peaks = old.target = undefined;
  const { target = old.target, peaks = old.peaks, stall = old.stall } = given;
  return { stops: problemStops({ target, peaks, stall }, stored.source), lifted };
}
