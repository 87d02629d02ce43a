import tychei from 'seedrandom/lib/tychei.js';
import { power } from './power.ts';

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

/** Makes random bits of a counter, by two rounds of shifting and multiplying (Wellons's constants). */
export function scrambled(counter: number): number {
  counter = Math.imul(counter ^ (counter >>> 16), 0x21f0aaad);
  counter = Math.imul(counter ^ (counter >>> 15), 0x735a2d97);
  return counter ^ (counter >>> 15);
}

// The ziggurat of Marsaglia and Tsang (2000): layers of equal area cover the bell. The lowest includes the tail.
const LAYERS = 128;
const TAIL = 3.442619855899;
const LAYER_AREA = 9.91256303526217e-3;
const bell = (x: number): number => Math.exp(-0.5 * x * x);
/** Each layer's half width, from the lowest. A layer lies wholly under the bell as far as the next one's. */
const WIDTHS = new Float64Array(LAYERS + 1);
WIDTHS[0] = LAYER_AREA / bell(TAIL);
WIDTHS[1] = TAIL;
for (let i = 1; i < LAYERS - 1; i++) WIDTHS[i + 1] = Math.sqrt(-2 * Math.log(LAYER_AREA / WIDTHS[i] + bell(WIDTHS[i])));
const FLOORS = WIDTHS.map(bell);

/**
 * A stream whose state is plain data: Tyche-i (Neves and Araujo, 2011). seedrandom turns a seed into the first state. The
 * steps are repeated here, since its state lives in a closure where each draw costs a call.
 */
export class Random {
  private a = 0;
  private b = 0;
  private c = 0;
  private d = 0;

  constructor(from: string | RandomState) {
    const { a, b, c, d } = typeof from === 'string' ? tychei(from, { state: true }).state() : from;
    this.a = a | 0;
    this.b = b | 0;
    this.c = c | 0;
    this.d = d | 0;
  }

  save(): RandomState {
    return { a: this.a, b: this.b, c: this.c, d: this.d };
  }

  int32(): number {
    let { a, b, c, d } = this;
    b = (b << 25) ^ (b >>> 7) ^ c;
    c = (c - d) | 0;
    d = (d << 24) ^ (d >>> 8) ^ a;
    a = (a - b) | 0;
    this.b = b = (b << 20) ^ (b >>> 12) ^ c;
    this.c = c = (c - d) | 0;
    this.d = (d << 16) ^ (c >>> 16) ^ a;
    return (this.a = (a - b) | 0);
  }

  uniform(): number {
    return asUniform(this.int32());
  }

  /** Between two positive numbers, as likely in any power of ten as in another. */
  logUniform(low: number, high: number): number {
    return low * power(high / low, this.uniform());
  }

  /** A whole number from 0 to `limit` − 1. */
  below(limit: number): number {
    return (this.uniform() * limit) | 0;
  }

  /** Fills `out` with standard normal values. Nearly all take one draw: 7 bits pick a layer, and 25 a place in it. */
  normals(out: Float64Array): void {
    for (let i = 0; i < out.length;) {
      const bits = this.int32();
      const layer = bits & (LAYERS - 1);
      const x = (bits - layer + LAYERS / 2) * (2 * PER_INT32) * WIDTHS[layer];
      if (Math.abs(x) < WIDTHS[layer + 1]) out[i++] = x;
      else if (layer === 0) out[i++] = Math.sign(x) * this.tail();
      else if (FLOORS[layer] + this.uniform() * (FLOORS[layer + 1] - FLOORS[layer]) < bell(x)) out[i++] = x;
    }
  }

  private tail(): number {
    for (;;) {
      const beyond = -Math.log(this.uniform()) / TAIL;
      if (-2 * Math.log(this.uniform()) > beyond * beyond) return TAIL + beyond;
    }
  }
}

/** The stream of one island or task. JSON keeps seed "1" of island 12 apart from seed "11" of island 2. */
export function streamOf(seed: string, ...identity: (string | number)[]): Random {
  return new Random(JSON.stringify([seed, ...identity]));
}
