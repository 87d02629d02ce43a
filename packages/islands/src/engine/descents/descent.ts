import {
  bestNeighbour,
  type Budget,
  Chart,
  defaultOffspring,
  distance,
  type Ending,
  equalitiesOf,
  evaluatePoints,
  type Evaluating,
  findSurface,
  isDiscrete,
  isHopeless,
  type Iterate,
  resumable,
  type Sample,
  sampleOf,
  shortfallOf,
  snap,
  type Solver,
  streamOf,
  SurfaceChart,
  UNDEFINED,
} from '@skerry/core';
import { type Candidate, type Certified, judge } from '../peaks/judge.ts';
import { compare, type Comparison, comparisonOf, rivalsOf } from '../peaks/identity.ts';
import type { Find, Peak } from '../peaks/peak.ts';
import { thresholdOf } from '../peaks/verdicts.ts';
import { bestFitness } from '../totals.ts';
import { DESCENTS, JUDGE, NOISE } from '../tuning.ts';
import { isOnHillOf, peakReached, peakToTest } from './early-ending.ts';
import { findOf, marginOf } from './end.ts';
import { hasComeBack, isLevelWith, needsSecondDescent, offsetOf, secondStart } from './second-descent.ts';
import { type SolverName, SOLVERS, suitedTo } from './solvers.ts';
import type { Beginning, Descent, DescentEnd, Surroundings } from './state.ts';

/** How many of the nearest peaks a descent may join, and the iterations after which it looks for them anew. */
const KNOWN_PEAKS = 6;
const LOOK_EVERY = 4;
/** After a longer move by the judge than this, the solver goes on before the next examination. */
const FAR_MOVE = 1e-3;
/** A point at rest stands for those this near, however long its solver's last step was. */
const AT_REST = 1e-5;
const MODEL_REACH = 0.03;
/** For solvers that draw nothing, since seeding a stream costs as much as an iteration. */
const NO_STREAM = { a: 0, b: 0, c: 0, d: 0 };

export function beginDescent(id: number, start: Beginning, solver: SolverName, chosen?: SolverName): Descent {
  const { point, fitness, responses, stepSize, thorough } = start;
  const from = { point, fitness, responses };
  return {
    id,
    start,
    chosen,
    solver,
    step: { kind: 'begin', from, stepSize },
    progress: { best: from, stepSize, spread: Infinity },
    anchor: point,
    patience: thorough ? Infinity : DESCENTS.patience,
    evaluations: 0,
    judging: 0,
    sinceTest: 0,
    examinations: 0,
    // With all its fields from the start it keeps one shape, and is copied several times as quickly.
    answers: undefined,
    surface: undefined,
    first: undefined,
  };
}

/**
 * Takes a start through its solvers, a pattern search on the discrete variables, the judge and the comparison with known
 * peaks, as far as the budget goes. It uses `state` up.
 */
export function* descend(
  state: Descent,
  surroundings: Surroundings,
  budget: Budget,
): Evaluating<{ descent: Descent; end?: DescentEnd }> {
  const run = new DescentRun(state, surroundings);
  while (budget.left > 0 && !budget.closed) {
    const before = { ...state };
    before.progress = { ...state.progress };
    const left = budget.left;
    const outcome = yield* resumable(run.takeStep(), state.answers, budget);
    const spent = left - budget.left;
    if ('answers' in outcome)
      return { descent: { ...before, answers: outcome.answers, evaluations: before.evaluations + spent } };
    state.evaluations += spent;
    const whole = spent + (state.answers?.fitness.length ?? 0);
    state.sinceTest += whole;
    if (before.first || before.step.kind === 'judge' || before.step.kind === 'compare') state.judging += whole;
    state.answers = undefined;
    if (outcome.value) return { descent: state, end: outcome.value };
  }
  return { descent: state };
}

type Next = DescentEnd | undefined;

class DescentRun {
  private iterate: Iterate | undefined;
  private known: Peak[] = [];
  private iterations = 0;

  constructor(
    private readonly state: Descent,
    private readonly surroundings: Surroundings,
  ) {}

  takeStep(): Evaluating<Next> {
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
      case 'same-point':
        return this.testSamePoint();
      case 'compare':
        return this.compare(step.comparison);
    }
  }

  private get solver(): Solver {
    return SOLVERS[this.state.solver].solver;
  }

  /** Whether the solver goes by samples, and not by derivatives. */
  private get samples(): boolean {
    return this.solver.varies !== 'real';
  }

  /** The fitness that it must reach to be of interest to the search. */
  private get threshold(): number {
    const { surroundings, state } = this;
    return state.start.thorough ? -Infinity : thresholdOf(surroundings) - (surroundings.totals.bestUncertainty ?? 0);
  }

  private chart(): Chart {
    const { anchor, surface } = this.state;
    const { plan } = this.surroundings;
    return surface ? new SurfaceChart(plan, surface, this.solver.varies) : new Chart(plan, anchor, this.solver.varies);
  }

  /** The known peak that it stands on or is heading for. One that goes on from a peak must not stop there. */
  private joined(): Next {
    const { progress, start } = this.state;
    if (this.iterations++ % LOOK_EVERY === 0) {
      const isOther = ({ id }: Peak): boolean => id !== start.origin?.id;
      this.known = start.generations
        ? []
        : this.surroundings.archive.nearestSought(progress.best.point, KNOWN_PEAKS, isOther);
    }
    const peak = peakReached(progress, this.known);
    return peak && { joined: peak.id };
  }

  private *begin(from: Sample, stepSize: number): Evaluating<Next> {
    const { state, surroundings } = this;
    const { plan, totals, seed, budget } = surroundings;
    let sample = sampleOf(snap(from.point, plan.levels), from.fitness, from.responses);
    // Long lists of residuals are kept only while a solver works on them.
    if (from.responses?.residualCount && !from.responses.residuals) [sample] = yield* evaluatePoints([sample.point]);
    if (state.start.rest && state.examinations === 0 && state.evaluations <= 1) {
      state.progress = { best: sample, stepSize, spread: state.start.rest.spread };
      state.examinations++;
      return this.consider({ ...state.start.rest, best: sample, scale: surroundings.scale() });
    }
    // No sample would ever meet an equality by chance.
    if (this.samples && totals.equalities && !isDiscrete(plan)) {
      const [evaluated] = equalitiesOf(sample).length > 0 ? [sample] : yield* evaluatePoints([sample.point]);
      state.surface = yield* findSurface(plan, evaluated);
      if (!state.surface) return state.first ? this.afterAstray() : this.abandon();
      sample = { ...state.surface.at, fitness: from.fitness === UNDEFINED ? UNDEFINED : state.surface.at.fitness };
    }
    const spent = state.evaluations - (state.answers?.fitness.length ?? 0);
    const random = this.samples ? streamOf(seed, 'descent', state.id, spent).save() : NO_STREAM;
    const { offspring = defaultOffspring(plan.levels.length), shape, generations } = state.start;
    state.anchor = sample.point;
    const { point, fitness, responses } = sample;
    const learnt = state.examinations === 0 && !state.first ? shape : undefined;
    const share = budget / NOISE.leastDescents;
    const start = { point, fitness, responses, stepSize, offspring, generations, budget: share, shape: learnt };
    const chart = this.chart();
    state.progress = this.solver.begin(start, chart, random);
    state.step = { kind: 'iterate' };
    this.iterate = this.solver.resume(state.progress, chart);
    this.iterations = 0;
    if (state.first) return undefined;
    const joined = this.joined();
    // A tail that has underflowed may fill most of the box, and there is nothing to descend there.
    const tail = this.known.find(({ flat, fitness }) => flat === 'tail' && fitness === sample.fitness);
    if (tail) state.step = { kind: 'valley-test', peak: { id: tail.id, point: tail.point, fitness: tail.fitness } };
    // A guess that is as good as a certified peak has nothing left to climb.
    const isEqual = Math.abs(sample.fitness - bestFitness(totals)) < (totals.bestUncertainty ?? 0);
    if (joined || tail || !isEqual || state.solver !== 'sqp' || state.examinations > 0 || sample.responses)
      return joined;
    return this.conclude('small-step');
  }

  private *advance(): Evaluating<Next> {
    const { state } = this;
    const { progress } = state;
    const ending = yield* (this.iterate ??= this.solver.resume(progress, this.chart()))();
    if (state.first) return this.followSecond(state.first, ending);
    if (state.evaluations > (state.start.thorough ?? Infinity)) return this.abandon();
    const joined = this.joined();
    if (joined) return joined;
    if (ending || isHopeless(progress, this.threshold, state.patience)) return this.afterSolver(ending ?? 'abandoned');
    const peak = this.samples && state.sinceTest >= DESCENTS.testEvery ? peakToTest(progress, this.known) : undefined;
    if (peak) state.step = { kind: 'valley-test', peak: { id: peak.id, point: peak.point, fitness: peak.fitness } };
    return undefined;
  }

  private *testValley(peak: Sample & { id: number }): Evaluating<Next> {
    const { state } = this;
    if (yield* isOnHillOf(peak, state.progress, this.surroundings.plan)) return { joined: peak.id };
    Object.assign(state, { step: { kind: 'iterate' }, sinceTest: 0 });
    return undefined;
  }

  private afterSolver(ending: Ending | 'abandoned'): Next {
    const { state } = this;
    const discrete = this.surroundings.plan.levels.some((count) => count > 0);
    // A mean cannot be compared with single values, and a solver that has varied all axes has not given up on one level alone.
    const unfinished =
      !state.progress.best.responses?.samples &&
      state.solver !== 'pattern-search' &&
      (ending !== 'abandoned' || !this.samples);
    if (!discrete || !unfinished || ending === 'zero-residuals') return this.conclude(ending);
    state.step = { kind: 'neighbours', ending };
    return undefined;
  }

  private *tryNeighbours(ending: Ending | 'abandoned'): Evaluating<Next> {
    const { state } = this;
    const { best } = state.progress;
    const better = yield* bestNeighbour(best, this.surroundings.plan);
    if (better === best) return this.conclude(ending);
    return this.beginAgain(better, this.samples ? distance(better.point, best.point) : state.start.stepSize);
  }

  private beginAgain(from: Sample, stepSize: number): undefined {
    this.state.step = { kind: 'begin', from, stepSize };
    this.state.progress = { best: from, stepSize, spread: Infinity };
    return undefined;
  }

  private conclude(ending: Ending | 'abandoned'): Next {
    const { best, spread, sensitivities } = this.state.progress;
    if (ending === 'abandoned') return this.abandon();
    if (ending === 'infeasible') return this.handOver();
    return this.consider({
      best,
      ending,
      spread,
      sampled: this.samples,
      sensitivities,
      scale: this.surroundings.scale(),
    });
  }

  /** A certificate is paid for only where the point may be of interest, and not while better ones keep coming. */
  private consider(candidate: Candidate): Next {
    const { state, surroundings } = this;
    const { best, scale, ...rest } = candidate;
    if (rest.ending !== 'zero-residuals' && best.responses?.samples === undefined) {
      const atRest = rest.ending !== 'not-smooth' && rest.ending !== 'most-iterations';
      const margin = marginOf(candidate, atRest, surroundings);
      if (atRest) state.progress = { ...state.progress, stepSize: Math.min(state.progress.stepSize, AT_REST) };
      if (!(shortfallOf(state.progress, this.threshold) <= margin)) return atRest ? this.abandon() : this.handOver();
      const isStill = atRest || rest.spread <= JUDGE.slightNoise * scale;
      if (
        isStill &&
        state.start.origin?.id === undefined &&
        state.examinations === 0 &&
        surroundings.postpones(best.fitness)
      )
        return findOf(state, surroundings, { rested: true, rest, uncertainty: margin, stepSize: AT_REST });
    }
    state.step = { kind: 'judge', candidate };
    return undefined;
  }

  private abandon(): Find {
    // One long step may have taken a model to its top. It must not then stand for the hills within that length.
    const { stepSize } = this.state.progress;
    return findOf(
      this.state,
      this.surroundings,
      !this.samples && stepSize > MODEL_REACH ? { stepSize: MODEL_REACH } : {},
    );
  }

  /** The next solver goes on from where this one failed. */
  private handOver(): Next {
    const { state, surroundings } = this;
    const { start, progress } = state;
    const suited = suitedTo(surroundings.plan);
    const next = suited.at(suited.indexOf(state.solver) + 1);
    if (!next) return this.abandon();
    // On a rugged function a solver also stops with a small step size, but far below the top.
    const shortfall = ({ fitness }: Sample): number => this.threshold - fitness;
    const far =
      shortfall(progress.best) > Math.max(0, DESCENTS.handOver * Math.min(shortfall(start), surroundings.scale()));
    const stepSize = far ? start.stepSize : Math.min(Math.max(10 * progress.stepSize, 1e-6), start.stepSize);
    // From so small a step size, the first spreads say nothing of how far the top is.
    if (stepSize < start.stepSize) state.patience = Math.max(state.patience, DESCENTS.longPatience);
    Object.assign(state, { solver: next, surface: undefined, examinations: Math.min(state.examinations, 1) });
    return this.beginAgain(progress.best, stepSize);
  }

  private *examine(candidate: Candidate): Evaluating<Next> {
    const { state, surroundings } = this;
    const judgement = yield* judge(candidate, surroundings.plan);
    const { best } = judgement;
    state.progress = { ...state.progress, best, estimate: undefined, aim: undefined };
    state.examinations++;
    if (judgement.kind === 'certified')
      return needsSecondDescent(judgement) ? this.beginSecond(judgement, 0) : this.identify(judgement);
    if (judgement.kind === 'not-smooth' || state.examinations > JUDGE.mostExaminations) return this.handOver();
    const moved = distance(best.point, candidate.best.point) / Math.sqrt(best.point.length);
    const { sensitivities = candidate.sensitivities, basis } = judgement;
    if (!basis || moved >= FAR_MOVE) return this.beginAgain(best, moved);
    state.step = { kind: 'judge', candidate: { ...candidate, best, sensitivities, basis, sampled: false } };
    return this.joined();
  }

  private beginSecond(certified: Certified, tries: number): undefined {
    const { state } = this;
    const point = secondStart(
      certified,
      tries,
      streamOf(this.surroundings.seed, 'second', state.id, state.evaluations),
    );
    Object.assign(state, { solver: 'cma-es', first: { certified, tries } });
    return this.beginAgain({ point, fitness: UNDEFINED }, offsetOf(certified, tries));
  }

  private followSecond({ certified, tries }: NonNullable<Descent['first']>, ending: Ending | undefined): Next {
    const { state } = this;
    if (state.progress.best.fitness > certified.best.fitness + certified.certificate.error) {
      // The first had stalled, and this one goes on in its place.
      state.first = undefined;
      if (state.examinations > JUDGE.mostExaminations) return this.abandon();
      return ending && this.afterSolver(ending);
    }
    if (hasComeBack(certified, tries, state.progress)) return this.identify(certified);
    if (ending) state.step = { kind: 'same-point' };
    return undefined;
  }

  private *testSamePoint(): Evaluating<Next> {
    const { first, progress } = this.state;
    return first && (yield* isLevelWith(first.certified, progress))
      ? this.identify(first.certified)
      : this.afterAstray();
  }

  private afterAstray(): Next {
    const { state } = this;
    if (!state.first) return this.abandon();
    const { certified, tries } = state.first;
    if (tries + 1 < JUDGE.secondStarts.length) return this.beginSecond(certified, tries + 1);
    state.progress = { best: certified.best, stepSize: 0, spread: 0 };
    return findOf(state, this.surroundings, { certificate: certified.certificate, converged: false });
  }

  private identify({ best, certificate, points = [] }: Certified): Next {
    const { state, surroundings } = this;
    state.progress = { ...state.progress, best };
    // A family's first points are a long step off, and count as members only once a path has led there.
    const [members, beside] = certificate.flat ? [points, []] : [[], points];
    return this.compareFurther(findOf(state, surroundings, { certificate, converged: true, members }), beside);
  }

  private *compare(comparison: Comparison): Evaluating<Next> {
    return this.compareFurther(yield* compare(comparison, this.surroundings), []);
  }

  private compareFurther(find: Find, beside: number[][]): Next {
    const { state, surroundings } = this;
    const own = { ...find, sameHill: [...find.sameHill] };
    const rivals = rivalsOf(own, surroundings.archive);
    const isKnown = own.sameHill.some((id) => surroundings.archive.get(id)?.members.length);
    if (rivals.length === 0 && (beside.length === 0 || isKnown)) return own;
    state.step = { kind: 'compare', comparison: comparisonOf(own, rivals, beside, surroundings) };
    return undefined;
  }
}

/** The descent that is left of a find whose tests against other islands' peaks are still to be made. */
export function beginComparison(find: Find, surroundings: Surroundings): Descent {
  const own = { ...find, sameHill: [...find.sameHill] };
  const comparison = comparisonOf(own, rivalsOf(own, surroundings.archive), [], surroundings);
  const { id, point, fitness, stepSize, island, evaluation } = find.peak;
  const start = { point, fitness, stepSize, origin: { island, evaluation } };
  return { ...beginDescent(id, start, 'cma-es'), step: { kind: 'compare', comparison } };
}
