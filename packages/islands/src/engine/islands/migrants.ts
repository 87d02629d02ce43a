import { distance, type Evolution, type Individual } from '@skerry/core';
import type { Epoch, EpochOutput } from './epoch.ts';

const areSame = (a: Individual, b: Individual): boolean =>
  a.evaluation === b.evaluation && a.island === b.island && distance(a.point, b.point) === 0;

/** Offers an epoch's migrants to its island as they fall due, and chooses those that leave. */
export class Migrants {
  readonly output: Pick<EpochOutput, 'accepted' | 'departures' | 'emigrants'>;
  private readonly offered: number[];

  constructor(private readonly epoch: Epoch) {
    this.offered = epoch.arrivals.map(() => 0);
    this.output = { accepted: epoch.arrivals.map(() => 0), departures: [], emigrants: [] };
  }

  /** @param delay The generations since the epoch began. */
  admit(evolution: Evolution, delay: number): void {
    const { arrivals, replacement, refinement } = this.epoch;
    const { offered, output } = this;
    // In the mix, other methods go on from the best peaks. A population that one took over would find no hills of its own.
    const staysApart = refinement?.shared === true && !evolution.method.nextStart;
    for (let i = 0; i < arrivals.length && evolution.isFounded; i++) {
      const { migrants, delays } = arrivals[i];
      while (offered[i] < migrants.length && (delays?.[offered[i]] ?? 0) <= delay) {
        const migrant = migrants[offered[i]++];
        if ((staysApart && migrant.fitness > evolution.bestFitness) || !evolution.admit(replacement, migrant)) continue;
        output.accepted[i]++;
        evolution.method.admit?.(migrant);
      }
    }
  }

  /** Call it when the island has aged. */
  send(evolution: Evolution, before: number, age: number): void {
    const { emigration, migrants, interval, until, latestOnly } = this.epoch.sending;
    const { departures, emigrants } = this.output;
    for (
      let due = before - (before % interval) + interval;
      due <= Math.min(age, until) && migrants > 0;
      due += interval
    ) {
      if (latestOnly) departures.length = emigrants.length = 0;
      departures.push(due);
      const leaving = evolution.emigrants(emigration, migrants);
      // A population that has shrunk to fit its budget may have too few.
      for (let i = 0; i < migrants; i++) {
        // The same individual often leaves time after time, and one object crosses to another thread only once.
        const [last, emigrant] = [emigrants.at(-migrants), leaving[i % leaving.length]];
        emigrants.push(last && areSame(last, emigrant) ? last : emigrant);
      }
    }
  }
}
