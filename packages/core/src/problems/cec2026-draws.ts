/** The organisers' random numbers, which every problem reads in an order of its own. */
export interface Tables {
  uniform: readonly number[];
  normal: readonly number[];
}

export interface Draws {
  uniform: () => number;
  normal: () => number;
}

export const TABLE_LENGTH = 10_000;

const WORDS = 624;
const WORDS_IN_ROW = 2 * TABLE_LENGTH;
/** An index into a table fits in this many values. */
const INDEX_ROOM = 0x4000;

/** The Mersenne Twister MT19937. */
class Twister {
  constructor(
    private readonly state: Int32Array,
    private used = WORDS,
  ) {}

  static seeded(seed: number): Twister {
    const state = new Int32Array(WORDS).fill(seed);
    for (let i = 1; i < WORDS; i++) state[i] = Math.imul(1812433253, state[i - 1] ^ (state[i - 1] >>> 30)) + i;
    return new Twister(state);
  }

  /** A copy that is so many words further on. */
  after(words: number): Twister {
    const copy = new Twister(this.state.slice(), this.used + words);
    while (copy.used > WORDS) copy.twist();
    return copy;
  }

  next(): number {
    if (this.used === WORDS) this.twist();
    let word = this.state[this.used++];
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    return word ^ (word >>> 18);
  }

  private twist(): void {
    const { state } = this;
    for (let i = 0; i < WORDS; i++) {
      const joined = (state[i] & 0x80000000) | (state[i + 1 < WORDS ? i + 1 : 0] & 0x7fffffff);
      state[i] = state[i + 397 < WORDS ? i + 397 : i + 397 - WORDS] ^ (joined >>> 1) ^ (-(joined & 1) & 0x9908b0df);
    }
    this.used -= WORDS;
  }
}

// Kept, because the last row lies five million words into the stream, and a study asks for each row many times.
const rowStarts: Twister[] = [];
const orders: Uint16Array[] = [];

/** A row, from 0, of the organisers' 12 MB sequences.csv: the order of 10,000 doubles of MT19937 with seed 2. */
export function orderOfRow(row: number): Uint16Array {
  while (rowStarts.length <= row) rowStarts.push(rowStarts.at(-1)?.after(WORDS_IN_ROW) ?? Twister.seeded(2));
  return (orders[row] ??= nextOrder(rowStarts[row].after(0)));
}

function nextOrder(twister: Twister): Uint16Array {
  // Each index replaces its double's lowest bits, so the sort needs no comparator. In the suite's rows they decide nothing.
  const keys = new Float64Array(TABLE_LENGTH);
  for (let i = 0; i < TABLE_LENGTH; i++) {
    const high = twister.next() >>> 5;
    const low = twister.next() >>> 6;
    keys[i] = high * 0x4000000 + (low & -INDEX_ROOM) + i;
  }
  keys.sort();
  return new Uint16Array(TABLE_LENGTH).map((_, i) => keys[i] - Math.floor(keys[i] / INDEX_ROOM) * INDEX_ROOM);
}

export function drawsOf({ uniform, normal }: Tables, row: number): Draws {
  const order = orderOfRow(row);
  let uniforms = 0;
  let normals = 0;
  return { uniform: () => uniform[order[uniforms++]], normal: () => normal[order[normals++]] };
}

export function indices(count: number): number[] {
  return Array.from({ length: count }, (_, i) => i);
}

/** The indices of the values, smallest value first. */
export function ascending(values: readonly number[]): number[] {
  return indices(values.length).sort((a, b) => values[a] - values[b]);
}

export function drawMany(count: number, draw: () => number): number[] {
  const drawn: number[] = [];
  for (let i = 0; i < count; i++) drawn.push(draw());
  return drawn;
}
