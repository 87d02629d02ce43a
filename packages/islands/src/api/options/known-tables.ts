import type { Problem, Tally } from '../../runtime/problem.ts';
import type { KnownTable } from '../../runtime/session/known-table.ts';
import { type SessionSettings, warnerOf } from '../../runtime/session/session.ts';
import { mayReturnConstraints, withUncheckedAsStarts } from './known-unchecked.ts';

/** A table that is read sooner than this shows no progress, and is never cut short. */
const QUIET_MS = 500;
const PROGRESS_MS = 100;
/** Work is begun again only while little of it is lost: for so many reports of answers, or so long. */
const EARLY_TALLIES = 20;
const EARLY_MS = 10_000;

/** Ends an attempt that took rows for feasible without knowing it. */
export class FalseStart extends Error {}

/** Runs a search or a study, and begins it again after a false start. */
export async function withKnownTables<T>(attempt: (tables: KnownTables) => Promise<T>): Promise<T> {
  const tables = new KnownTables();
  for (;;) {
    try {
      return await attempt(tables);
    } catch (error) {
      if (!(error instanceof FalseStart)) throw error;
    }
  }
}

/** The tables of known points of one call. Reading them counts toward its time limit, and heeds its signal. */
export class KnownTables {
  private readonly began = performance.now();
  /** In the order of their problems. They are kept for a second attempt, since a pipe can be read only once. */
  private readonly tables: KnownTable[] = [];
  private settings: SessionSettings = {};
  private next = 0;
  private cutShort = false;
  private toldAt = 0;

  /** Begins an attempt. */
  begin(settings: SessionSettings): this {
    this.settings = settings;
    this.next = 0;
    return this;
  }

  async read(path: string, problem: Problem): Promise<KnownTable> {
    const { readKnown } = await import('./known-points.ts');
    const began = performance.now();
    const watch = (done: number): boolean =>
      this.cutShort || (done < 1 && performance.now() - began > QUIET_MS && this.watch(path, done, problem.budget));
    return (this.tables[this.next++] ??= await readKnown(path, problem, watch));
  }

  /** The settings for the work that follows. A folder with part of a table could not be resumed, so none is made. */
  afterReading<T extends SessionSettings & { out?: string }>(settings: T): T {
    if (this.tables.length === 0) return settings;
    if (this.cutShort) return { ...settings, timeLimit: 0, out: undefined };
    const { timeLimit } = settings;
    const left = timeLimit !== undefined && { timeLimit: Math.max(0, timeLimit - this.seconds) };
    return { ...settings, ...left, onTally: this.checker() };
  }

  private get seconds(): number {
    return (performance.now() - this.began) / 1000;
  }

  private watch(path: string, done: number, budget: number): boolean {
    const { settings, seconds } = this;
    if (settings.signal?.aborted || seconds >= (settings.timeLimit ?? Infinity)) {
      warnerOf(settings)(`Stopped while reading ${path}, so nothing was evaluated or stored.`);
      return (this.cutShort = true);
    }
    if (performance.now() - this.toldAt < PROGRESS_MS) return false;
    this.toldAt = performance.now();
    const idle = { evaluations: 0, rate: 0, done: 0, workers: 0, busy: 0, getPeaks: () => [] };
    const unknown = { secondsLeft: null, best: null, peaks: null, runs: null };
    const progress = { ...idle, ...unknown, budget, seconds, reading: { path, done } };
    settings.onProgress?.(Object.defineProperty(progress, 'getPeaks', { enumerable: false }));
    return false;
  }

  /** Hears how many constraint values evaluations have, and so learns of rows that lack some. */
  private checker(): (problem: Problem, tally: Tally) => Error | undefined {
    const began = performance.now();
    const checked = new Map<unknown, number>();
    let tallies = 0;
    return (problem, { answered, constraints = 0 }) => {
      if (answered) tallies++;
      const points = problem.known?.points;
      if (constraints <= (checked.get(points) ?? 0) || !mayReturnConstraints(problem)) return undefined;
      checked.set(points, constraints);
      const index = this.tables.findIndex((table) => table.points === points);
      if (index < 0) return undefined;
      const table = withUncheckedAsStarts({ ...this.tables[index], notices: [] }, constraints, problem.budget);
      if (!table) return undefined;
      if (tallies > EARLY_TALLIES && performance.now() - began > EARLY_MS) {
        warnerOf(this.settings)(
          `The objective has now returned constraints that rows of ${table.path} lack. A peak at such a row may be infeasible.`,
        );
        return undefined;
      }
      // The other notices have been given.
      this.tables.forEach((other, i) => (this.tables[i] = i === index ? table : { ...other, notices: [] }));
      return new FalseStart();
    };
  }
}
