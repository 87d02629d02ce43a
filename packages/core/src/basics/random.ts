import tychei from 'seedrandom/lib/tychei.js';

export interface RandomState {
  a: number;
  b: number;
  c: number;
  d: number;
}

const PER_INT32 = 2 ** -32;

/** Uniform in the open interval (0, 1), so that its logarithm is finite. */
export function asUniform(int32: number): number {
  return (int32 + 0.5) * PER_INT32 + 0.5;
}

/** A seedrandom stream whose state is plain data. Tyche-i draws ten times as fast as the default ARC4. */
export class Random {
  readonly int32: () => number;
  readonly save: () => RandomState;

  constructor(from: string | RandomState) {
    const stream = typeof from === 'string' ? tychei(from, { state: true }) : tychei(0, { state: from });
    this.int32 = stream.int32;
    this.save = stream.state;
  }

  uniform(): number {
    return asUniform(this.int32());
  }

  /** A whole number from 0 to `limit` − 1. */
  below(limit: number): number {
    return (this.uniform() * limit) | 0;
  }

  /** Fills `out` with standard normal values, by Marsaglia's polar method. */
  normals(out: Float64Array): void {
    for (let i = 0; i < out.length;) {
      const u = 2 * this.uniform() - 1;
      const v = 2 * this.uniform() - 1;
      const s = u * u + v * v;
      if (s >= 1) continue;
      const factor = Math.sqrt((-2 * Math.log(s)) / s);
      out[i++] = u * factor;
      if (i < out.length) out[i++] = v * factor;
    }
  }
}

/** The stream of one island or task. JSON keeps seed "1" of island 12 apart from seed "11" of island 2. */
export function streamOf(seed: string, ...identity: (string | number)[]): Random {
  return new Random(JSON.stringify([seed, ...identity]));
}
