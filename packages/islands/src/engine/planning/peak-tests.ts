import { PEAK_PROBES, type Sample, unboxed } from '@skerry/core';
import type { Lookahead } from '../lookahead.ts';
import { type Archive, createPeak, isSought, type Peak } from '../peaks/archive.ts';
import { levelOf, peaksAt, peaksToCompare, peaksToConnect, questionsFor } from '../peaks/comparison.ts';
import type { Connect } from '../peaks/family.ts';
import { chanceGap, samplesOf } from '../peaks/means.ts';
import { isRoot, isWanted, uncertaintyOf } from '../peaks/verdicts.ts';
import { axesOf } from '../plan.ts';
import type { Order, SearchContext } from '../planner.ts';
import type { Finished, Work } from '../tasks/search-task.ts';
import { LOCAL_SEARCH, NOISE } from '../tuning.ts';
import type { LocalSearch } from './state.ts';

export const bestOf = ({ state, start }: LocalSearch): Sample => state?.progress.best ?? start;

export function peakOf(local: LocalSearch, search: SearchContext): Peak {
  const { id, state, start, certified } = local;
  const { point, fitness, responses } = bestOf(local);
  const certificate = certified?.certificate;
  const noise = certificate ? uncertaintyOf(certificate, fitness) : 0;
  const peak = createPeak(id, {
    point: unboxed(point),
    fitness,
    responses,
    island: start.island,
    evaluation: certified ? (local.reachedAt ?? search.totals.evaluations) : start.evaluation,
    converged: certified !== null,
    hits: Number(start.independent === true),
    uncertainty: noise + (certified ? chanceGap(certified.best, search.totals.best) : 0),
    stepSize: Math.max((state?.progress ?? start).stepSize, LOCAL_SEARCH.leastStepSize),
    root: search.plan.residuals && certificate !== undefined && isRoot(certificate),
    flat: certificate?.flat,
    certificate,
    members: certified?.points,
  });
  peak.noise = noise;
  peak.tries.restarts = start.restarts ?? 0;
  return peak;
}

/** Finds out whether a certified point is a known peak: by its place, by valley tests, and by following its family. */
export class PeakTests {
  constructor(
    private readonly archive: Archive,
    private readonly search: SearchContext,
  ) {}

  private untested({ separated, sameHill }: LocalSearch, newcomer: Peak): Peak[] {
    const peaks = peaksToCompare(newcomer, this.archive, this.search);
    return peaks.filter(({ id }) => !separated.includes(id) && !sameHill.includes(id));
  }

  nextTask(local: LocalSearch, { depth, eager }: Lookahead): Order<Work> {
    const { start } = local;
    const newcomer = peakOf(local, this.search);
    if (local.connecting === 'due') local.connecting = this.connectionOf(local, newcomer);
    if (local.connecting) {
      const budget = Math.max(depth * this.search.plan.levels.length, local.connecting.answers?.fitness.length ?? 0);
      return { work: local.connecting, budget, island: start.island };
    }
    const peaks = this.untested(local, newcomer);
    const ofMeans = samplesOf(newcomer) > 0;
    const questions = questionsFor(newcomer, peaks, this.search);
    const work = {
      kind: 'compare' as const,
      id: local.id,
      peaks: peaks.map(({ id }) => id),
      questions,
      eager,
      ofMeans,
    };
    return {
      work,
      budget: peaks.length * PEAK_PROBES.length * (ofMeans ? NOISE.mostProbeSamples : 1),
      load: Math.max(peaks.length, depth),
      island: start.island,
    };
  }

  mergeComparison(local: LocalSearch, { output, peaks }: Extract<Finished, { kind: 'compare' }>): Peak | undefined {
    output.forEach((verdict, i) => {
      if (verdict !== 'undecided') (verdict === 'valley' ? local.separated : local.sameHill).push(peaks[i]);
    });
    return this.afterTests(local);
  }

  mergeConnection(local: LocalSearch, { output, ...work }: Extract<Finished, { kind: 'connect' }>): Peak | undefined {
    local.connecting = 'answers' in output ? { ...work, answers: output.answers } : undefined;
    if ('answers' in output || !local.certified) return undefined;
    local.certified = { ...local.certified, points: output.value.points };
    local.connected.push(local.id, ...work.known.map(({ id }) => id));
    local.sameHill.push(...output.value.connected);
    return this.afterTests(local);
  }

  /** Its peak, once that has been tested against the known ones, also those that came meanwhile. */
  afterTests(local: LocalSearch): Peak | undefined {
    const { archive, search } = this;
    const newcomer = peakOf(local, search);
    const same = peaksAt(newcomer, archive);
    local.sameHill.push(...same.map(({ id }) => id));
    // A lower peak only steers the search, so it is not worth a test.
    if (same.some(isSought) || !isWanted(newcomer, search)) return newcomer;
    if (this.untested(local, newcomer).length > 0) return undefined;
    if (!this.connectionOf(local, newcomer)) return newcomer;
    local.connecting = 'due';
    return undefined;
  }

  private connectionOf({ id, sameHill, connected }: LocalSearch, newcomer: Peak): Connect | undefined {
    const others = peaksToConnect(newcomer, this.archive).filter(
      (peak) => !sameHill.includes(peak.id) && !connected.includes(peak.id),
    );
    const level = levelOf([newcomer, ...others]);
    const trace = sameHill.length + connected.length === 0;
    // The first of its value is traced only if it is sure to stay of interest.
    if (!level || (others.length === 0 && !(trace && newcomer.root))) return undefined;
    const known = others.map(({ id, point, members }) => ({ id, points: [point, ...members] }));
    return {
      kind: 'connect',
      id,
      axes: axesOf(this.search.plan),
      level,
      points: [newcomer.point, ...newcomer.members],
      known,
      trace,
    };
  }
}
