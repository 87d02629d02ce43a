import type { Genome } from './genome.ts';
import { GenotypeSet } from './genotype-set.ts';
import { copyIndividual, type Population } from './population.ts';
import type { Selection } from './regime.ts';

const INSERTION_SORT_LIMIT = 64;

/** Sorts the first `count` rows best first. Equals keep their order. */
export function sortRows(rows: Int32Array, count: number, fitness: Float64Array): void {
  if (count > INSERTION_SORT_LIMIT) {
    rows.subarray(0, count).sort((a, b) => (fitness[a] > fitness[b] ? -1 : fitness[a] < fitness[b] ? 1 : 0));
    return;
  }
  for (let i = 1; i < count; i++) {
    const row = rows[i];
    const value = fitness[row];
    let place = i;
    for (; place > 0 && fitness[rows[place - 1]] < value; place--) rows[place] = rows[place - 1];
    rows[place] = row;
  }
}

/** Selects the next population from a group whose first `size` rows are the old one, and the rest its children. */
export class Selector {
  /** The population's rows, best first. Selection reorders these, and moves only the children that survive. */
  readonly ranking: Int32Array;
  private readonly children: Int32Array;
  private readonly merged: Int32Array;
  private readonly survives: Uint8Array;
  private readonly taken: GenotypeSet;

  constructor(
    private readonly group: Population,
    private readonly size: number,
    private readonly genome: Genome,
  ) {
    const rows = group.fitness.length;
    this.ranking = new Int32Array(size);
    for (let row = 0; row < size; row++) this.ranking[row] = row;
    this.children = new Int32Array(rows - size);
    this.merged = new Int32Array(rows);
    this.survives = new Uint8Array(rows);
    this.taken = new GenotypeSet(group.genes, genome.words);
  }

  /** Brings the ranking up to date after the population was changed from outside. */
  rank(): void {
    sortRows(this.ranking, this.size, this.group.fitness);
  }

  select(selection: Selection, childCount: number): void {
    const { size, children, ranking, survives, merged } = this;
    const { fitness } = this.group;
    const worst = fitness[ranking[size - 1]];
    let entrants = 0;
    for (let row = size; row < size + childCount; row++) {
      if (selection === 'displacement' || fitness[row] > worst) children[entrants++] = row;
    }
    if (entrants === 0) return;
    sortRows(children, entrants, fitness);
    this.mergeRankings(entrants);
    survives.fill(0);
    let chosen = selection === 'displacement' ? this.markDistinct(size + entrants) : 0;
    for (let i = 0; chosen < size; i++) {
      chosen += 1 - survives[merged[i]];
      survives[merged[i]] = 1;
    }
    this.moveSurvivorsIn();
  }

  /** A child goes behind an older individual of equal fitness. */
  private mergeRankings(entrants: number): void {
    const { size, children, ranking, merged } = this;
    const { fitness } = this.group;
    for (let old = 0, young = 0; old + young < size + entrants;) {
      const oldFirst = young === entrants || (old < size && fitness[ranking[old]] >= fitness[children[young]]);
      merged[old + young] = oldFirst ? ranking[old++] : children[young++];
    }
  }

  private markDistinct(total: number): number {
    const { size, merged, survives, taken } = this;
    taken.clear();
    let chosen = 0;
    for (let i = 0; i < total && chosen < size; i++) {
      if (taken.add(merged[i]) !== merged[i]) continue;
      survives[merged[i]] = 1;
      chosen++;
    }
    return chosen;
  }

  private moveSurvivorsIn(): void {
    const { size, merged, survives, ranking, group } = this;
    let vacant = 0;
    for (let i = 0, place = 0; place < size; i++) {
      const row = merged[i];
      if (!survives[row]) continue;
      if (row < size) {
        ranking[place++] = row;
        continue;
      }
      while (survives[vacant]) vacant++;
      copyIndividual(group, row, group, vacant, this.genome);
      ranking[place++] = vacant++;
    }
  }
}
