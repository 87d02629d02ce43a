import { byFitness, distance, isWithin, nearest, onCircles, type SpatialIndex, spatialIndex } from '@skerry/core';
import type { KeptPeak, SearchContext } from '../planner.ts';
import { bestFitness } from '../totals.ts';
import { ARCHIVE } from '../tuning.ts';
import { samplesOf, surest } from './means.ts';
import { allowanceOf, isCounted, isFamily, isWanted, levelAsked, mostUncertainty, tiesWithBest } from './verdicts.ts';

/** `polishes` are the further searches of a peak that ties with one sought, and has not converged. */
export type Tries = Record<'translations' | 'hops' | 'restarts' | 'neighbours' | 'symmetries' | 'polishes', number>;

/** The end of a local search. One that has not converged was abandoned, and is kept only to steer later searches. */
export interface Peak extends KeptPeak {
  id: number;
  /** The part of its uncertainty that is noise. */
  noise: number;
  /** Its index among the peaks sought; −1 for a lower peak. */
  place: number;
  /** For a lower peak, the distance to the nearest better one. */
  isolation: number;
  /** Other points of its family or plateau. */
  members: number[][];
  /** How often each source has turned to it. */
  tries: Tries;
}

export interface ArchiveState {
  /** The peaks of the kind that the goal asks for, in no order. There may be very many. */
  sought: Peak[];
  /** The best of the others, best first. */
  lower: Peak[];
  /** No peak sought is below `lowest`, and none stops being global until the best passes `outdoneAbove`. */
  lowest: number;
  outdoneAbove: number;
  /** How many of them are of the kind that `plan.peaks` counts. */
  counted: number;
}

export const isSought = (peak: Peak): boolean => peak.place >= 0;

/** Every scan of the archive is several times quicker when its entries come from one literal. */
export function createPeak(id: number, kept: KeptPeak): Peak {
  const {
    point,
    fitness,
    responses,
    island,
    evaluation,
    converged,
    hits,
    uncertainty,
    stepSize,
    root,
    flat,
    certificate,
  } = kept;
  return {
    id,
    point,
    fitness,
    responses,
    island,
    evaluation,
    converged,
    hits,
    uncertainty,
    stepSize,
    root,
    flat,
    certificate,
    noise: uncertainty,
    place: -1,
    isolation: Infinity,
    members: kept.members ?? [],
    tries: { translations: 0, hops: 0, restarts: 0, neighbours: 0, symmetries: 0, polishes: 0 },
  };
}

/** What outlasts this version of the search. */
export function keptOf(peak: Peak): KeptPeak {
  const { id, noise, place, isolation, tries, ...kept } = peak;
  return kept;
}

const byRank = (a: Peak, b: Peak): number => byFitness(a, b) || a.id - b.id;

/** One peak for each hill. No operation but `all` looks at every peak sought. */
export class Archive {
  /** The best peak. */
  top: Peak | undefined;
  private readonly soughtTree: SpatialIndex<Peak>;
  private readonly lowerTree: SpatialIndex<Peak>;
  private readonly byId: Map<number, Peak>;

  constructor(
    readonly state: ArchiveState,
    private readonly search: SearchContext,
  ) {
    const peaks = [...state.sought, ...state.lower];
    this.soughtTree = spatialIndex(state.sought, search.plan);
    this.lowerTree = spatialIndex(state.lower, search.plan);
    this.byId = new Map(peaks.map((peak) => [peak.id, peak]));
    this.findTop();
  }

  get sought(): readonly Peak[] {
    return this.state.sought;
  }

  get lower(): readonly Peak[] {
    return this.state.lower;
  }

  /** Best first. */
  all(): Peak[] {
    return [...this.state.sought, ...this.state.lower].sort(byRank);
  }

  get(id: number): Peak | undefined {
    return this.byId.get(id);
  }

  nearestSought(point: number[], count: number, accept?: (peak: Peak) => boolean, reach?: number): Peak[] {
    return this.soughtTree.nearest(point, count, accept, reach);
  }

  nearest(point: number[], count: number, accept?: (peak: Peak) => boolean, reach?: number): Peak[] {
    const sought = this.soughtTree.nearest(point, count, accept, reach);
    const within = sought.length === count ? distance(sought[count - 1].point, point) : reach;
    const lower = this.lowerTree.nearest(point, count, accept, within);
    if (lower.length === 0 || sought.length === 0) return lower.length === 0 ? sought : lower;
    const { periodic } = this.search.plan;
    if (!periodic) return nearest([...sought, ...lower], point, count);
    const bent = [...sought, ...lower].map((peak) => ({ peak, point: onCircles(peak.point, periodic) }));
    return nearest(bent, onCircles(point, periodic), count).map(({ peak }) => peak);
  }

  /**
   * Adds the end of a local search. Of it and the peaks on its hill (`sameHill`, and abandoned searches close by), only
   * the best stays. Returns the peak that stands for the hill, and whether a peak sought stood there before.
   */
  add(newcomer: Peak, sameHill: readonly number[]): { peak: Peak; known: boolean } {
    const worst = this.state.lower.at(ARCHIVE.mostLowerPeaks - 1);
    const useless = worst && newcomer.fitness < worst.fitness && this.search.plan.goal !== 'landscape';
    if (useless && !isWanted(newcomer, this.search)) return { peak: newcomer, known: false };
    const near = newcomer.converged ? [] : this.nearestSought(newcomer.point, 2, undefined, reachOf(newcomer));
    const overlapping = [...near, ...this.lowerTree.nearest(newcomer.point, 4)].filter((peak) =>
      overlaps(peak, newcomer),
    );
    const reached = [...new Set([...sameHill.flatMap((id) => this.get(id) ?? []), ...overlapping])];
    // Neither a rough end nor a point on the plain below them may fuse several converged peaks.
    const distinct = reached.filter(
      (peak) =>
        peak.converged &&
        (!newcomer.converged ||
          (!newcomer.root && peak.fitness > newcomer.fitness + newcomer.uncertainty + peak.uncertainty)),
    );
    const [closest] = newcomer.converged || reached.length === 1 ? nearest(distinct, newcomer.point, 1) : [];
    const absorbed = reached.filter((peak) => peak === closest || !distinct.includes(peak));
    const known = absorbed.some(isSought);
    const peak = combined(newcomer, absorbed);
    const wasTop = absorbed.some((other) => other === this.top);
    for (const other of absorbed) this.remove(other);
    this.insert(peak);
    if (wasTop && this.top !== peak) this.findTop();
    this.noteTop(peak);
    return { peak, known };
  }

  /** Tells the totals how exactly the best value is known, and whether there is a root. */
  private noteTop(peak: Peak): void {
    const { totals } = this.search;
    if (samplesOf(peak) > 0) return;
    const solved = peak.root === true && peak.certificate !== undefined && !totals.solvable;
    if (solved) totals.solvable = true;
    const uncertainty = peak.converged ? peak.uncertainty : 0;
    const before = totals.bestUncertainty ?? 0;
    // Sorting looks at every peak, so a small change is not worth it.
    if (!solved && (this.top !== peak || totals.solvable || (uncertainty >= before / 10 && uncertainty <= 10 * before)))
      return;
    Object.assign(totals, { bestUncertainty: uncertainty, mostUncertainty: mostUncertainty(peak) });
    this.state.outdoneAbove = -Infinity;
    this.resort();
  }

  insert(peak: Peak): void {
    this.byId.set(peak.id, peak);
    if (!this.top || byRank(peak, this.top) <= 0) this.top = peak;
    const { lower } = this.state;
    for (let i = lower.length - 1; i >= 0 && lower[i].fitness < peak.fitness; i--) {
      const other = lower[i];
      if (isWithin(other.point, peak.point, other.isolation)) other.isolation = distance(other.point, peak.point);
    }
    if (isWanted(peak, this.search)) {
      this.soughtTree.add(peak);
      this.seek(peak);
    } else {
      this.addLower([peak]);
    }
  }

  /** Call it whenever the best fitness may have risen. */
  review(): void {
    const { state, search } = this;
    if (search.plan.goal === 'landscape' || bestFitness(search.totals) <= state.outdoneAbove) return;
    const peaks = state.sought;
    Object.assign(state, { sought: [], lowest: Infinity, outdoneAbove: Infinity, counted: 0 });
    for (const peak of peaks) {
      if (isWanted(peak, search)) {
        this.seek(peak);
      } else {
        this.soughtTree.remove(peak);
        peak.place = -1;
      }
    }
    this.addLower(peaks.filter((peak) => !isSought(peak)));
  }

  /** Sorts the peaks again after their uncertainties have changed, or the best fitness has fallen. */
  resort(): void {
    const { state, search } = this;
    for (const peak of [...state.sought, ...state.lower]) {
      if (isSought(peak) === isWanted(peak, search) || !this.byId.has(peak.id)) continue;
      this.remove(peak);
      peak.place = -1;
      this.insert(peak);
    }
    state.lowest = state.sought.reduce((lowest, { fitness }) => Math.min(lowest, fitness), Infinity);
    this.findTop();
  }

  holds(count: number): boolean {
    const { state, search } = this;
    if (state.counted < count || search.plan.goal !== 'landscape' || levelAsked(search) < Infinity)
      return state.counted >= count;
    return state.sought.filter((peak) => isCounted(peak, search) && tiesWithBest(peak, search)).length >= count;
  }

  private seek(peak: Peak): void {
    const { state } = this;
    peak.place = state.sought.push(peak) - 1;
    state.lowest = Math.min(state.lowest, peak.fitness);
    state.counted += Number(isCounted(peak, this.search));
    if (peak.fitness >= levelAsked(this.search)) return;
    const tied = peak.fitness + allowanceOf(peak, this.search);
    const plausible = peak.fitness / (this.search.totals.plausibleRatio ?? 1);
    state.outdoneAbove = Math.min(state.outdoneAbove, Math.max(tied, plausible));
  }

  private addLower(peaks: Peak[]): void {
    const { lower } = this.state;
    for (const peak of peaks.sort(byRank)) {
      const after = lower.findLastIndex((other) => byRank(other, peak) < 0);
      lower.splice(after + 1, 0, peak);
      this.lowerTree.add(peak);
      const dropped = lower.length > ARCHIVE.mostLowerPeaks ? lower.pop() : undefined;
      if (dropped) this.forget(dropped);
    }
    for (const peak of peaks.filter(({ id }) => this.byId.has(id))) {
      const [better] = this.nearest(peak.point, 1, (other) => byRank(other, peak) < 0);
      peak.isolation = better ? distance(better.point, peak.point) : Infinity;
    }
  }

  private remove(peak: Peak): void {
    const { sought, lower } = this.state;
    this.forget(peak);
    if (isSought(peak)) this.state.counted -= Number(isCounted(peak, this.search));
    const last = isSought(peak) ? sought.pop() : void lower.splice(lower.indexOf(peak), 1);
    if (last && last !== peak) sought[(last.place = peak.place)] = last;
  }

  private forget(peak: Peak): void {
    (isSought(peak) ? this.soughtTree : this.lowerTree).remove(peak);
    this.byId.delete(peak.id);
  }

  private findTop(): void {
    this.top = this.state.lower.at(0);
    for (const peak of this.state.sought) if (!this.top || byRank(peak, this.top) < 0) this.top = peak;
  }
}

const reachOf = ({ converged, stepSize, point }: Peak): number =>
  converged ? 0 : 2 * stepSize * Math.sqrt(point.length);

/** Whether an abandoned search had stopped within reach of the other peak. */
function overlaps(a: Peak, b: Peak): boolean {
  return isWithin(a.point, b.point, Math.max(reachOf(a), reachOf(b)));
}

/** That one of them lies on a tail counts most, then a root, a family, and a model from derivatives. */
function standingOf({ converged, root, flat, certificate }: Peak): number {
  const facts = [
    converged,
    flat === 'tail',
    root === true,
    isFamily(certificate),
    certificate?.evidence === 'derivatives',
  ];
  return facts.reduce((standing, fact) => 2 * standing + Number(fact), 0);
}

/** The best of them, credited to the first that converged. */
function combined(newcomer: Peak, absorbed: readonly Peak[]): Peak {
  const members = [...absorbed, newcomer];
  const [highest] = [...members].sort(byFitness);
  // Of equals, the one of which most is known.
  const equals = members.filter(({ root, fitness, uncertainty }) => root || fitness + uncertainty >= highest.fitness);
  const best = surest(members) ?? equals.sort((a, b) => standingOf(b) - standingOf(a) || byFitness(a, b))[0];
  const [first] = absorbed.filter(({ converged }) => converged).sort((a, b) => a.evaluation - b.evaluation);
  // A converged peak stays one when an abandoned search beats it by no more than its uncertainty.
  const top = first && !best.converged && best.fitness <= first.fitness + first.uncertainty ? first : best;
  const { island, evaluation } = first && top.converged ? first : top;
  const hits = absorbed.reduce((sum, other) => sum + (other.converged || !top.converged ? other.hits : 0), 0);
  const peak = createPeak((first ?? top).id, { ...top, island, evaluation, hits: Math.max(1, hits + newcomer.hits) });
  peak.noise = top.noise;
  for (const source of Object.keys(peak.tries) as (keyof Tries)[])
    peak.tries[source] = Math.max(...members.map(({ tries }) => tries[source]));
  const level = members.filter(
    ({ certificate, fitness }) => isFamily(certificate) || (certificate?.flat && fitness === top.fitness),
  );
  peak.members = spreadOut(
    top.point,
    level.flatMap(({ point, members }) => [...members, point]),
  );
  return peak;
}

/** As many of the points as can be kept, evenly spread. */
function spreadOut(first: number[], points: readonly number[][]): number[][] {
  const extent = points.reduce((most, point) => Math.max(most, distance(point, first)), 0);
  for (let spacing = extent / 32; ; spacing *= 1.5) {
    const kept = [first];
    for (const point of points) if (kept.every((other) => distance(other, point) > spacing)) kept.push(point);
    if (kept.length <= ARCHIVE.mostMembers) return kept.slice(1);
  }
}
