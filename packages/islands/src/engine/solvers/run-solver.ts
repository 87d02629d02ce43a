import {
  type Answers,
  bestNeighbour,
  type Budget,
  Chart,
  distance,
  type Ending,
  equalitiesOf,
  evaluatePoints,
  type Evaluating,
  findSurface,
  isDiscrete,
  isFeasible,
  type Iterate,
  type Progress,
  resumable,
  type Sample,
  snap,
  type Solver,
  streamOf,
  type Surface,
  SurfaceChart,
  UNDEFINED,
} from '@skerry/core';
import { type Candidate, type Certified, judge } from '../peaks/judge.ts';
import { EARLY_ENDING, JUDGE } from '../tuning.ts';
import { isHopeless, isOnHillOf, peakReached, peakToTest, shortfallOf } from './early-ending.ts';
import type { KnownPeak, Start, Surroundings } from './solver.ts';
import { SOLVERS } from './table.ts';

/** What a local search does next. A step holds all that it needs of the surroundings, since those change between tasks. */
type Step =
  | { kind: 'begin'; from: Sample; stepSize: number }
  | { kind: 'iterate' }
  | { kind: 'valley-test'; peak: KnownPeak }
  | { kind: 'neighbours'; ending: Ending | 'abandoned' }
  | { kind: 'judge'; candidate: Candidate };

/** A local search between two tasks. */
export interface LocalState {
  step: Step;
  /** What the step has been told so far, if it was broken off. */
  answers?: Answers;
  /** The solver's own state, and the chart that it works on. */
  progress: Progress;
  anchor: number[];
  surface?: Surface;
  /** How often its point has been examined, and with how many evaluations. */
  examinations: number;
  judged: number;
  /** Its evaluations since the last valley test. */
  sinceTest: number;
  /** Pairs of fitness and spread, one for each halving of the spread. They show how long a stall can last. */
  stalls: number[];
}

/** One slice of a local search. */
export interface Solve {
  kind: 'solve';
  id: number;
  seed: string;
  solver: string;
  start: Start;
  /** Null in the first slice. */
  state: LocalState | null;
  surroundings: Surroundings;
  /** Whether to pause before the judge. */
  postpone?: boolean;
}

export type SolveEnd =
  /** `lower` has come to rest, but too low to be worth a certificate. After `failed` the next solver may go on. */
  | { kind: 'paused' | 'abandoned' | 'lower' | 'failed' }
  | { kind: 'joined'; peak: number }
  | { kind: 'certified'; certified: Certified };

export interface SolveOutput {
  state: LocalState;
  end: SolveEnd;
}

/** Takes a start through its solver, a pattern search on the discrete variables and the judge, as far as the budget goes. */
export function* runSolver(work: Solve, budget: Budget): Evaluating<SolveOutput> {
  const { start } = work;
  const run = new LocalRun(work);
  const granted = budget.left;
  for (;;) {
    const { state } = run;
    // A batch that is cut in two would cost a round of evaluations more.
    const least = state.step.kind === 'iterate' && budget.left < granted ? run.solver.batchSize(start) : 1;
    if (budget.left < least || (work.postpone && state.step.kind === 'judge'))
      return { state, end: { kind: 'paused' } };
    const before = { ...state, progress: { ...state.progress } };
    const left = budget.left;
    const outcome = yield* resumable(run.takeStep(), state.answers, budget);
    if (before.step.kind === 'judge') before.judged = state.judged += left - budget.left;
    if ('answers' in outcome) return { state: { ...before, answers: outcome.answers }, end: { kind: 'paused' } };
    state.sinceTest += left - budget.left + (state.answers?.fitness.length ?? 0);
    state.answers = undefined;
    if (!outcome.value) continue;
    // A solver that has ended need not send its matrices back.
    const { best, stepSize, spread } = state.progress;
    return { state: { ...state, step: { kind: 'iterate' }, progress: { best, stepSize, spread } }, end: outcome.value };
  }
}

class LocalRun {
  readonly state: LocalState;
  readonly solver: Solver;
  private iterate: Iterate | undefined;

  constructor(private readonly work: Solve) {
    const { start, state } = work;
    const { point, fitness, responses, stepSize } = start;
    const from = { point, fitness, responses };
    this.solver = SOLVERS[work.solver].solver;
    this.state = state
      ? { ...state, progress: { ...state.progress } }
      : {
          step: { kind: 'begin', from, stepSize },
          progress: { best: from, stepSize, spread: Infinity },
          anchor: point,
          examinations: 0,
          judged: 0,
          sinceTest: 0,
          stalls: [],
        };
  }

  takeStep(): Evaluating<SolveEnd | undefined> {
    const { step } = this.state;
    switch (step.kind) {
      case 'begin':
        return this.begin(step.from, step.stepSize);
      case 'iterate':
        return this.advance();
      case 'valley-test':
        return this.testValley(step.peak);
      case 'neighbours':
        return this.tryNeighbours(step.ending);
      case 'judge':
        return this.examine(step.candidate);
    }
  }

  /** Whether the solver goes by samples, and not by derivatives. */
  private get samples(): boolean {
    return this.solver.varies !== 'real';
  }

  private chart(): Chart {
    const { anchor, surface } = this.state;
    const { axes } = this.work.surroundings;
    return surface ? new SurfaceChart(axes, surface, this.solver.varies) : new Chart(axes, anchor, this.solver.varies);
  }

  private *begin(from: Sample, stepSize: number): Evaluating<SolveEnd | undefined> {
    const { state, work } = this;
    const { axes, equalities } = work.surroundings;
    let sample = { ...from, point: snap(from.point, axes.levels) };
    // No sample would ever meet an equality by chance.
    if (this.samples && equalities && !isDiscrete(axes)) {
      const [evaluated] = equalitiesOf(sample).length > 0 ? [sample] : yield* evaluatePoints([sample.point]);
      state.surface = yield* findSurface(axes, evaluated);
      if (!state.surface) return { kind: 'abandoned' };
      sample = { ...state.surface.at, fitness: from.fitness === UNDEFINED ? UNDEFINED : state.surface.at.fitness };
    }
    const random = streamOf(work.seed, work.solver, work.id, from.fitness).save();
    state.anchor = sample.point;
    state.progress = this.solver.begin(
      { ...work.start, responses: undefined, ...sample, stepSize },
      this.chart(),
      random,
    );
    state.step = { kind: 'iterate' };
    this.iterate = undefined;
    return undefined;
  }

  private *advance(): Evaluating<SolveEnd | undefined> {
    const { state, work } = this;
    const { progress } = state;
    const { surroundings } = work;
    const ending = yield* (this.iterate ??= this.solver.resume(progress, this.chart()))();
    const { best, spread } = progress;
    if (
      this.samples &&
      spread > 0 &&
      spread <= (state.stalls.at(-1) ?? Number.MAX_VALUE) / 2 &&
      isFeasible(best.fitness)
    )
      state.stalls = [...state.stalls, best.fitness, spread];
    const reached = peakReached(progress, surroundings);
    if (reached) return { kind: 'joined', peak: reached.id };
    if (ending || isHopeless(progress, surroundings)) return this.afterSolver(ending ?? 'abandoned');
    const peak =
      this.samples && state.sinceTest >= EARLY_ENDING.testEvery
        ? peakToTest(progress, work.start, surroundings)
        : undefined;
    if (peak) state.step = { kind: 'valley-test', peak };
    return undefined;
  }

  private *testValley(peak: KnownPeak): Evaluating<SolveEnd | undefined> {
    const { state } = this;
    if (yield* isOnHillOf(peak, state.progress, this.work.surroundings.axes)) return { kind: 'joined', peak: peak.id };
    Object.assign(state, { step: { kind: 'iterate' }, sinceTest: 0 });
    return undefined;
  }

  private afterSolver(ending: Ending | 'abandoned'): SolveEnd | undefined {
    const { best } = this.state.progress;
    const discrete = this.work.surroundings.axes.levels.some((count) => count > 0);
    // A mean cannot be compared with single values, and a solver that has varied all axes has not given up on one level alone.
    const unfinished =
      !best.responses?.samples && this.work.solver !== 'pattern-search' && (ending !== 'abandoned' || !this.samples);
    if (!discrete || !unfinished || ending === 'zero-residuals') return this.conclude(ending);
    this.state.step = { kind: 'neighbours', ending };
    return undefined;
  }

  private *tryNeighbours(ending: Ending | 'abandoned'): Evaluating<SolveEnd | undefined> {
    const { state, work } = this;
    const { best } = state.progress;
    const better = yield* bestNeighbour(best, work.surroundings.axes);
    if (better === best) return this.conclude(ending);
    const stepSize = this.samples ? distance(better.point, best.point) : work.start.stepSize;
    state.step = { kind: 'begin', from: better, stepSize };
    state.progress = { best: better, stepSize, spread: Infinity };
    const reached = peakReached(state.progress, work.surroundings);
    return reached && { kind: 'joined', peak: reached.id };
  }

  private conclude(ending: Ending | 'abandoned'): SolveEnd | undefined {
    const { best, spread, sensitivities } = this.state.progress;
    if (ending === 'abandoned') return { kind: 'abandoned' };
    if (ending === 'infeasible') return { kind: 'failed' };
    const candidate = {
      best,
      ending,
      spread,
      sampled: this.samples,
      scale: this.work.surroundings.scale,
      sensitivities,
    };
    this.state.step = { kind: 'judge', candidate };
    return this.dismiss(candidate);
  }

  /** A certificate is paid for only where the point may be of interest. */
  private dismiss({ best, ending, spread, sampled, scale }: Candidate): SolveEnd | undefined {
    const { surroundings } = this.work;
    if (ending === 'zero-residuals' || best.responses?.samples !== undefined) return undefined;
    const atRest = ending !== 'not-smooth' && ending !== 'most-iterations';
    // A solver may stop short on the floor of a narrow valley, and a rounded input hides the last of the way.
    const range = surroundings.residuals ? Math.min(scale, -1e3 * best.fitness) : scale;
    const nearly = spread === 0 && sampled ? JUDGE.mostStep * scale : JUDGE.nearlyBest * range;
    const wanted =
      shortfallOf(this.state.progress, surroundings) <= nearly + (atRest && spread < Infinity ? 20 * spread : 0);
    return wanted ? undefined : { kind: atRest ? 'lower' : 'failed' };
  }

  private *examine(candidate: Candidate): Evaluating<SolveEnd | undefined> {
    const { state, work } = this;
    const dismissed = state.judged === 0 && this.dismiss(candidate);
    if (dismissed) return dismissed;
    const judgement = yield* judge(candidate, work.surroundings);
    const { best } = judgement;
    state.progress = { ...state.progress, best, estimate: undefined, aim: undefined };
    if (judgement.kind === 'certified') return { kind: 'certified', certified: judgement };
    if (judgement.kind === 'not-smooth' || ++state.examinations >= JUDGE.mostExaminations) return { kind: 'failed' };
    const reached = peakReached(state.progress, work.surroundings);
    if (reached) return { kind: 'joined', peak: reached.id };
    const moved = distance(best.point, candidate.best.point) / Math.sqrt(best.point.length);
    const { sensitivities = candidate.sensitivities, basis } = judgement;
    state.step =
      basis && moved < JUDGE.farMove
        ? { kind: 'judge', candidate: { ...candidate, best, sensitivities, basis, sampled: false } }
        : { kind: 'begin', from: best, stepSize: moved };
    return undefined;
  }
}
