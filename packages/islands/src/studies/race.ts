import { friedman, raceStep } from '@skerry/core';
import type { Measure, RaceResult } from '../common/study-types.ts';
import { ownRuns, runAt } from './design.ts';
import { countedPeaks, scoresAmong } from './measures.ts';
import type { Records } from './records.ts';

/** A race makes at most this share of the full study's runs, or else those of a full study of so many arms. */
const SHARE = 0.4;
const FREE_ARMS = 8;
/** The blocks before the first test, and the seeds, as far as the runs allow. */
const FIRST_BLOCKS = 5;
const FIRST_SEEDS = 3;

/**
 * F-race, a seed at a time on all problems. Its course follows from the finished runs alone, so it is the same on any
 * workers, and a resume finds its place again.
 */
export class Race {
  private survivors: number[];
  private readonly dropped: number[] = [];
  /** For each problem and seed so far, a score for each survivor. */
  private blocks: number[][] = [];
  private seed = 0;
  /** The runs that it may still make on each problem. */
  private left: number;
  private readonly firstTest: number;

  constructor(private readonly records: Records) {
    const { arms, seeds, problems } = records.design;
    this.survivors = arms.map((_, i) => i);
    this.left = Math.max(Math.floor(Math.max(SHARE * arms.length, FREE_ARMS) * seeds), arms.length);
    const wanted = Math.ceil(Math.min(FIRST_BLOCKS, seeds / 5) / problems.length);
    this.firstTest = Math.min(Math.max(FIRST_SEEDS, wanted), seeds, Math.floor(this.left / arms.length));
  }

  /** Takes in the runs that have finished, and gives those that its next test waits for. None, once it is over. */
  advance(): number[] {
    while (this.seedsLeft > 0) {
      const missing = this.missingIn(Math.max(1, this.firstTest - this.seed));
      if (missing.length > 0) return missing;
      this.step();
    }
    return [];
  }

  /** The runs that it has yet to make, if it drops no more arms. */
  remaining(): number[] {
    this.advance();
    return this.missingIn(this.seedsLeft);
  }

  result(): RaceResult {
    this.advance();
    const { arms, cells, seeds } = this.records.design;
    const ranks = this.blocks.length > 0 ? friedman(this.blocks).meanRanks : this.survivors;
    const order = this.survivors.map((_, i) => i).sort((a, b) => ranks[a] - ranks[b]);
    return {
      survivors: order.map((i) => arms[this.survivors[i]]),
      dropped: this.dropped.map((arm) => arms[arm]),
      fullRuns: cells.length * seeds,
    };
  }

  private get seedsLeft(): number {
    const { length } = this.survivors;
    return length < 2 ? 0 : Math.min(this.records.design.seeds - this.seed, Math.floor(this.left / length));
  }

  private missingIn(seeds: number): number[] {
    const { problems, arms } = this.records.design;
    const runs: number[] = [];
    for (let seed = this.seed; seed < this.seed + seeds; seed++)
      for (let problem = 0; problem < problems.length; problem++)
        for (const arm of this.survivors) runs.push(runAt({ problem, arm, seed }, problems.length, arms.length));
    return runs.filter((run) => !this.records.has(run));
  }

  private step(): void {
    const { problems, alpha } = this.records.design;
    problems.forEach((_, problem) => this.blocks.push(this.blockOn(problem)));
    this.left -= this.survivors.length;
    if (++this.seed < this.firstTest) return;
    const { meanRanks, worse } = raceStep(this.blocks, alpha);
    const losers = worse.flatMap((is, i) => (is ? [i] : [])).sort((a, b) => meanRanks[b] - meanRanks[a]);
    if (losers.length === 0) return;
    this.dropped.push(...losers.map((i) => this.survivors[i]));
    this.survivors = this.survivors.filter((_, i) => !worse[i]);
    this.blocks = this.blocks.map((block) => block.filter((_, i) => !worse[i]));
  }

  /** A run's score is the number of runs that it beats, by the first measure in which the two differ. */
  private blockOn(problem: number): number[] {
    const { records, survivors, seed } = this;
    const runs = survivors.map((arm) => [records.samples[problem][arm].runs[seed]]);
    const measured = scoresAmong(records, problem, runs);
    const columns = this.measuresOf(problem).map((measure) => measured.get(measure)?.map(([score = 0]) => score) ?? []);
    const beats = (a: number, b: number): boolean => {
      const deciding = columns.find((scores) => scores[a] !== scores[b]);
      return deciding !== undefined && deciding[a] > deciding[b];
    };
    return survivors.map((_, a) => survivors.filter((_, b) => beats(a, b)).length);
  }

  private measuresOf(problem: number): Measure[] {
    const { design } = this.records;
    const { target, peaks } = design.problems[problem];
    // A run that stops at a goal is judged by how soon it got there.
    if (peaks !== undefined) return ['evaluationsToTarget', 'best', 'peaks'];
    if (target !== null) return ['evaluationsToTarget', 'best'];
    // Peaks that are global only by a run's own account count for nothing below another run's best.
    const first: Measure[] = countedPeaks(design, problem) === 'global' ? ['best', 'peaks'] : ['peaks', 'best'];
    return [...first, 'peakArea', 'evaluationsToTarget'];
  }
}

/** The runs that a study may yet have to make. */
export function remainingRuns(records: Records): number[] {
  const { design } = records;
  return design.config.race ? new Race(records).remaining() : ownRuns(design).filter((run) => !records.has(run));
}
