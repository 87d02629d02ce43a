import type { Random } from '../basics/random.ts';
import { type Genome, maskBefore } from './genome.ts';

export const CROSSOVERS = ['random', 'one-point', 'two-point'] as const;
export type Crossover = (typeof CROSSOVERS)[number];

/** Writes the two children of rows `mother` and `father` to rows `child` and `child + 1`. */
export function cross(
  kind: Crossover,
  genes: Int32Array,
  genome: Genome,
  mother: number,
  father: number,
  child: number,
  random: Random,
): void {
  const { length, words } = genome;
  const twoPoint = kind === 'two-point' || (kind === 'random' && random.int32() < 0);
  // Cuts fall between bits, so a string of two bits has room for one cut only.
  let from = 1 + random.below(length - 1);
  let to = length;
  if (twoPoint && length > 2) {
    const other = 1 + random.below(length - 2);
    to = other >= from ? other + 1 : from;
    from = Math.min(from, other);
  }
  for (let w = 0; w < words; w++) {
    const first = genes[mother * words + w];
    const second = genes[father * words + w];
    const swapped = (first ^ second) & (maskBefore(from, w) ^ maskBefore(to, w));
    genes[child * words + w] = first ^ swapped;
    genes[(child + 1) * words + w] = second ^ swapped;
  }
}
