import {
  byFitness,
  distance,
  isWithin,
  type KnownPeaks,
  nearest,
  onCircles,
  type SpatialIndex,
  spatialIndex,
} from '@skerry/core';
import type { Standing } from '../findings.ts';
import { bestFitness } from '../totals.ts';
import { ARCHIVE, JUDGE } from '../tuning.ts';
import { combined } from './combined.ts';
import { samplesOf } from './means.ts';
import { isSought, type Peak } from './peak.ts';
import {
  allowanceOf,
  equalsBest,
  isCounted,
  isFamily,
  isWanted,
  levelAsked,
  mostUncertainty,
  tiesWithBest,
} from './verdicts.ts';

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

export const emptyArchive = (): ArchiveState => ({
  sought: [],
  lower: [],
  lowest: Infinity,
  outdoneAbove: Infinity,
  counted: 0,
});

const byRank = (a: Peak, b: Peak): number => byFitness(a, b) || a.id - b.id;

/** One peak for each hill. No operation but `all` looks at every peak sought. */
export class Archive implements KnownPeaks {
  /** The best peak. */
  top: Peak | undefined;
  /** False only if no peak is a family. */
  hasFamily = false;
  private readonly soughtTree: SpatialIndex<Peak>;
  private readonly lowerTree: SpatialIndex<Peak>;
  private readonly byId = new Map<number, Peak>();

  constructor(
    readonly state: ArchiveState,
    readonly standing: Standing,
  ) {
    this.soughtTree = spatialIndex(state.sought, standing.plan);
    this.lowerTree = spatialIndex(state.lower, standing.plan);
    for (const peak of [...state.sought, ...state.lower]) this.register(peak);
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

  /** Whether a peak would beat the best, and whether by enough to earn its finder more of the budget. Creeping along a valley does not. */
  gainOf(fitness: number, scale: number): { isRecord: boolean; isAdvance: boolean } {
    const { top, lower } = this;
    if (!top) return { isRecord: true, isAdvance: true };
    const usual = lower.at(lower.length >> 1)?.fitness ?? top.fitness;
    const isRecord = fitness > top.fitness + JUDGE.nearlyBest * scale;
    return { isRecord, isAdvance: isRecord && fitness - top.fitness > ARCHIVE.leastAdvance * (top.fitness - usual) };
  }

  nearestSought(point: number[], count: number, accept?: (peak: Peak) => boolean, reach?: number): Peak[] {
    return this.soughtTree.nearest(point, count, accept, reach);
  }

  nearest(point: number[], count: number, accept?: (peak: Peak) => boolean, reach?: number): Peak[] {
    const sought = this.soughtTree.nearest(point, count, accept, reach);
    const within = sought.length === count ? distance(sought[count - 1].point, point) : reach;
    const lower = this.lowerTree.nearest(point, count, accept, within);
    if (lower.length === 0 || sought.length === 0) return lower.length === 0 ? sought : lower;
    const { periodic } = this.standing.plan;
    if (!periodic) return nearest([...sought, ...lower], point, count);
    const bent = [...sought, ...lower].map((peak) => ({ peak, point: onCircles(peak.point, periodic) }));
    return nearest(bent, onCircles(point, periodic), count).map(({ peak }) => peak);
  }

  /**
   * Adds the end of a descent. Of it and the peaks on its hill (`sameHill`, and unconverged ones close by), only the best
   * stays. Returns the peak that stands for the hill, and whether that is news: a peak sought where none stood before.
   */
  add(newcomer: Peak, sameHill: readonly number[]): { peak: Peak; isNew: boolean } {
    const { point, fitness, converged } = newcomer;
    const worst = this.state.lower.at(ARCHIVE.mostLowerPeaks - 1);
    if (worst && fitness < worst.fitness && sameHill.length === 0 && !isWanted(newcomer, this.standing))
      return { peak: newcomer, isNew: false };
    const near = [...this.nearestSought(point, 2), ...this.lowerTree.nearest(point, 4)];
    const overlapping = near.filter((peak) => overlaps(peak, newcomer));
    const reached = [...new Set([...sameHill.flatMap((id) => this.get(id) ?? []), ...overlapping])];
    // Neither a rough end nor a point on the plain below them may fuse several converged peaks.
    const distinct = reached.filter(
      (peak) =>
        peak.converged &&
        (!converged || (!newcomer.root && peak.fitness > fitness + newcomer.uncertainty + peak.uncertainty)),
    );
    const [closest] = converged || distinct.length === 1 ? nearest(distinct, point, 1) : [];
    const absorbed = reached.filter((peak) => peak === closest || !distinct.includes(peak));
    const known = absorbed.some(isSought);
    const peak = combined(newcomer, absorbed);
    const wasTop = absorbed.some((other) => other === this.top);
    for (const other of absorbed) this.remove(other);
    this.insert(peak);
    if (wasTop && this.top !== peak) this.findTop();
    this.noteTop(peak);
    return { peak, isNew: isSought(peak) && !known };
  }

  /** Counts descents that were heading for a known peak. One that began at `from` has shown that to be no peak of its own. */
  join(id: number, hits: number, from?: number): void {
    const [peak, origin] = [this.get(id), this.get(from ?? id)];
    if (peak) peak.hits += hits;
    if (!peak || !origin || origin === peak || origin.converged) return;
    this.remove(origin);
    if (origin === this.top) this.findTop();
  }

  insert(peak: Peak): void {
    this.register(peak);
    if (!this.top || byRank(peak, this.top) <= 0) this.top = peak;
    const { lower } = this.state;
    const { tolerance, goal } = this.standing.plan;
    const others = tolerance !== null && goal === 'peaks' ? this.nearestSought(peak.point, 8) : [];
    for (let i = lower.length - 1; i >= 0 && lower[i].fitness < peak.fitness; i--) others.push(lower[i]);
    for (const other of others) {
      if (other.fitness >= peak.fitness || !isWithin(other.point, peak.point, other.isolation)) continue;
      if (!equalsBest(other, this.standing)) other.isolation = distance(other.point, peak.point);
    }
    if (!isWanted(peak, this.standing)) return this.addLower([peak]);
    this.soughtTree.add(peak);
    this.seek(peak);
    this.isolate(peak);
  }

  /** Call it whenever the best fitness may have risen. */
  review(): void {
    const { state, standing } = this;
    if (standing.plan.goal === 'landscape' || bestFitness(standing.totals) <= state.outdoneAbove) return;
    const peaks = state.sought;
    Object.assign(state, { ...emptyArchive(), lower: state.lower });
    for (const peak of peaks) {
      if (isWanted(peak, standing)) {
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
    const { state, standing } = this;
    for (const peak of [...state.sought, ...state.lower]) {
      if (isSought(peak) === isWanted(peak, standing) || !this.byId.has(peak.id)) continue;
      this.remove(peak);
      peak.place = -1;
      this.insert(peak);
    }
    state.lowest = state.sought.reduce((lowest, { fitness }) => Math.min(lowest, fitness), Infinity);
    this.findTop();
  }

  holds(count: number): boolean {
    const { state, standing } = this;
    if (state.counted < count || standing.plan.goal !== 'landscape' || levelAsked(standing) < Infinity)
      return state.counted >= count;
    return state.sought.filter((peak) => isCounted(peak, standing) && tiesWithBest(peak, standing)).length >= count;
  }

  /** Tells the totals how exactly the best value is known, and whether there is a root. */
  private noteTop(peak: Peak): void {
    const { totals } = this.standing;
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

  private register(peak: Peak): void {
    this.byId.set(peak.id, peak);
    this.hasFamily ||= isFamily(peak.certificate);
  }

  private seek(peak: Peak): void {
    const { state, standing } = this;
    peak.place = state.sought.push(peak) - 1;
    state.lowest = Math.min(state.lowest, peak.fitness);
    state.counted += Number(isCounted(peak, standing));
    if (peak.fitness >= levelAsked(standing)) return;
    // A share of the best value changes with it.
    const tied = standing.plan.relative ? bestFitness(standing.totals) : peak.fitness + allowanceOf(peak, standing);
    const plausible = peak.fitness / (standing.totals.plausibleRatio ?? 1);
    state.outdoneAbove = Math.min(state.outdoneAbove, standing.plan.relative ? tied : Math.max(tied, plausible));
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
    for (const peak of peaks) if (this.byId.has(peak.id)) this.isolate(peak);
  }

  private isolate(peak: Peak): void {
    const isEqual = peak === this.top || equalsBest(peak, this.standing);
    const [better] = isEqual ? [] : this.nearest(peak.point, 1, (other) => byRank(other, peak) < 0);
    peak.isolation = better ? distance(better.point, peak.point) : Infinity;
  }

  private remove(peak: Peak): void {
    const { sought, lower } = this.state;
    this.forget(peak);
    if (isSought(peak)) this.state.counted -= Number(isCounted(peak, this.standing));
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

/** Whether an unconverged descent had stopped within reach of the other peak. */
function overlaps(a: Peak, b: Peak): boolean {
  return isWithin(a.point, b.point, Math.max(reachOf(a), reachOf(b)));
}
