import type { Batch } from '@skerry/core';

const EMPTY = new Float64Array(0);

/**
 * The fitness that a task has been given so far, in order. A task is pure, so with its journal it can be brought
 * back to where it stood, on any worker, without an evaluation.
 */
export class Journal {
  length: number;

  constructor(private buffer: Float64Array = EMPTY) {
    this.length = buffer.length;
  }

  /** Adds what is new among `values`, which begin at evaluation `offset`. Values after a gap are of no use. */
  extend(offset: number, values: Float64Array, from = 0, to = values.length): void {
    const end = offset + to - from;
    if (offset > this.length || end <= this.length) return;
    if (end > this.buffer.length) {
      const larger = new Float64Array(Math.max(2 * end, 256));
      larger.set(this.buffer);
      this.buffer = larger;
    }
    for (let i = this.length; i < end; i++) this.buffer[i] = values[from + i - offset];
    this.length = end;
  }

  /** Fills the first rows of a batch that begins at evaluation `offset`, and returns how many. */
  replay(offset: number, batch: Batch): number {
    const rows = Math.max(0, Math.min(batch.count, this.length - offset));
    for (let row = 0; row < rows; row++) batch.fitness[row] = this.buffer[offset + row];
    return rows;
  }

  /** Starts again from `values`, keeping the memory. */
  reset(values: Float64Array = EMPTY): void {
    this.length = 0;
    this.extend(0, values);
  }

  values(from = 0): Float64Array {
    return this.buffer.slice(from, this.length);
  }
}
