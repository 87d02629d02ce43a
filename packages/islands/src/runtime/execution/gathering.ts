import type { Chunk } from '../tasks/task.ts';
import { Assignment } from './assignment.ts';

/** A call is made of about so many chunks, so that it can be filled nearly to the brim. */
const CHUNKS_IN_CALL = 8;

interface Waiting {
  chunk: Assignment<Chunk>;
  /** The task that it is a part of. */
  owner: Assignment;
}

/** Joins the ready points of many tasks into few calls, for an objective that takes batches and is paid for by the call. */
export class Gathering {
  private readonly waiting: Waiting[] = [];

  /** @param parallelism The most points in one call. */
  constructor(readonly parallelism: number) {}

  get isEmpty(): boolean {
    return this.waiting.length === 0;
  }

  chunkSize(slots: number): number {
    return Math.ceil(this.parallelism / slots / CHUNKS_IN_CALL);
  }

  add(chunk: Assignment<Chunk>, owner: Assignment): void {
    this.waiting.push({ chunk, owner });
  }

  /** One slot's share of the waiting points, those of the oldest tasks first. It passes its result on to each chunk. */
  take(idleSlots: number): Assignment<Chunk> {
    const { waiting, parallelism } = this;
    waiting.sort((a, b) => a.chunk.rank - b.chunk.rank);
    const share = waiting.reduce((sum, { chunk }) => sum + chunk.task.count, 0) / idleSlots;
    let count = 0;
    const end = waiting.findIndex(({ chunk }) => count >= share || (count += chunk.task.count) > parallelism);
    const taken = waiting.splice(0, end < 0 ? Infinity : end);
    const chunks = taken.map(({ chunk }) => chunk);
    const whole = new Assignment(chunks[0].problem, joined(chunks.map(({ task }) => task)), chunks[0].rank);
    for (const owner of new Set(taken.map(({ owner }) => owner))) owner.parts.push(whole);
    whole.settle = (death) => {
      let from = 0;
      for (const { chunk, owner } of taken) {
        const to = from + chunk.task.count;
        const { fitness, responses } = whole.result ?? {};
        if (fitness) chunk.result = { fitness: fitness.slice(from, to), responses: responses?.slice(from, to) };
        // The point that killed a thread is found only among points that go out alone.
        else owner.suspect = true;
        chunk.settle?.(death);
        from = to;
      }
    };
    return whole;
  }
}

function joined(chunks: readonly Chunk[]): Chunk {
  const count = chunks.reduce((sum, chunk) => sum + chunk.count, 0);
  const dimension = chunks[0].points.length / chunks[0].count;
  const whole: Chunk = { kind: 'chunk', points: new Float64Array(count * dimension), count };
  let row = 0;
  for (const chunk of chunks) {
    whole.points.set(chunk.points, row * dimension);
    if (chunk.seeds) (whole.seeds ??= new Int32Array(count)).set(chunk.seeds, row);
    row += chunk.count;
  }
  if (chunks.some(({ tolerances }) => tolerances))
    whole.rowTolerances = chunks.flatMap(({ count, tolerances = [] }) => new Array<number[]>(count).fill(tolerances));
  return whole;
}
