import type { Random } from '../basics/random.ts';
import type { Genome } from './genome.ts';

const OPERATORS = ['bit-flip', 'gene', 'inversion'] as const;
export const MUTATIONS = [...OPERATORS, 'random'] as const;
export type Mutation = (typeof MUTATIONS)[number];

/**
 * Strikes each bit of `count` rows from row `first` with chance `rate`. A strike flips the bit, draws its gene again,
 * or reverses the stretch between it and another bit.
 */
export function mutate(
  kind: Mutation,
  rate: number,
  genes: Int32Array,
  genome: Genome,
  first: number,
  count: number,
  random: Random,
): void {
  if (rate === 0) return;
  const { length, words, bits } = genome;
  const total = count * length;
  // The gap between strikes is geometric: one draw for each strike instead of one for each bit.
  const gapScale = 1 / Math.log1p(-rate);
  for (let position = -1; ;) {
    position += 1 + Math.floor(Math.log(random.uniform()) * gapScale);
    if (position >= total) return;
    const row = (position / length) | 0;
    const bit = (position - row * length) | 0;
    const at = (first + row) * words;
    const operator = kind === 'random' ? OPERATORS[random.below(OPERATORS.length)] : kind;
    if (operator === 'bit-flip') flip(genes, at, bit);
    else if (operator === 'gene') genome.writeGene(genes, at, (bit / bits) | 0, random.int32());
    else reverse(genes, at, bit, random.below(length));
  }
}

function flip(genes: Int32Array, at: number, bit: number): void {
  genes[at + (bit >> 5)] ^= 1 << (bit & 31);
}

function reverse(genes: Int32Array, at: number, oneEnd: number, otherEnd: number): void {
  for (let i = Math.min(oneEnd, otherEnd), j = Math.max(oneEnd, otherEnd); i < j; i++, j--) {
    const differ = ((genes[at + (i >> 5)] >>> (i & 31)) ^ (genes[at + (j >> 5)] >>> (j & 31))) & 1;
    if (differ) {
      flip(genes, at, i);
      flip(genes, at, j);
    }
  }
}
