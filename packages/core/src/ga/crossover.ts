import type { Random } from '../basics/random.ts';
import { type Genome, maskBefore } from './genome.ts';
import { lookUp, namesOf } from './table.ts';

/** Writes the two children of rows `mother` and `father` to rows `child` and `child + 1`. */
export type CrossoverOperator = (
  genes: Int32Array,
  genome: Genome,
  mother: number,
  father: number,
  child: number,
  random: Random,
) => void;

const onePoint: CrossoverOperator = (genes, genome, mother, father, child, random) => {
  const cut = 1 + random.below(genome.length - 1);
  swapStretch(genes, genome.words, mother, father, child, cut, genome.length);
};

const twoPoint: CrossoverOperator = (genes, genome, mother, father, child, random) => {
  const { length, words } = genome;
  // Cuts fall between bits, so a string of two bits has room for one cut only.
  if (length <= 2) return onePoint(genes, genome, mother, father, child, random);
  const cut = 1 + random.below(length - 1);
  const other = 1 + random.below(length - 2);
  swapStretch(genes, words, mother, father, child, Math.min(cut, other), other >= cut ? other + 1 : cut);
};

const oneOrTwoPoint: CrossoverOperator = (genes, genome, mother, father, child, random) => {
  if (random.int32() < 0) twoPoint(genes, genome, mother, father, child, random);
  else onePoint(genes, genome, mother, father, child, random);
};

const TABLE = {
  random: oneOrTwoPoint,
  'one-point': onePoint,
  'two-point': twoPoint,
} satisfies Record<string, CrossoverOperator>;

export const CROSSOVERS = namesOf(TABLE);
export type Crossover = (typeof CROSSOVERS)[number];

export const crossoverNamed = (name: string): CrossoverOperator => lookUp('crossover', TABLE, name);

/** The children are their parents with the bits from `from` up to `to` exchanged. */
function swapStretch(
  genes: Int32Array,
  words: number,
  mother: number,
  father: number,
  child: number,
  from: number,
  to: number,
): void {
  for (let w = 0; w < words; w++) {
    const first = genes[mother * words + w];
    const second = genes[father * words + w];
    const swapped = (first ^ second) & (maskBefore(from, w) ^ maskBefore(to, w));
    genes[child * words + w] = first ^ swapped;
    genes[(child + 1) * words + w] = second ^ swapped;
  }
}
