/** A range is wide if it reaches this far, and comes within a thousandth of that of zero. */
const LEAST_REACH = 2000;

/**
 * The scale of a wide range, where the answer may as well be 3 as half the bound. Half of the unit interval is spread
 * evenly over the orders of magnitude from about 0.1 up, and half evenly over the range. One passes smoothly into the
 * other, so that solvers see no kink. It also gives small values all their digits.
 */
export class WideScale {
  /** The logarithm of the reach: the length of each half, in the coordinate t. */
  private readonly half: number;
  private readonly slope: number;
  private readonly from: number;
  private readonly to: number;

  static suits(low: number, high: number): boolean {
    const reach = Math.max(-low, high);
    return reach >= LEAST_REACH && Math.max(low, -high) <= reach / 1000;
  }

  constructor(low: number, high: number) {
    const reach = Math.max(-low, high);
    this.half = Math.log(reach);
    this.slope = reach / this.half;
    this.from = this.coordinateOf(low);
    this.to = this.coordinateOf(high);
  }

  fromUnit(u: number): number {
    return this.valueAt(this.from + u * (this.to - this.from));
  }

  toUnit(value: number): number {
    return (this.coordinateOf(value) - this.from) / (this.to - this.from);
  }

  /** The same in closed form, for solvers. It differs in the last digits, which stored starting points depend on. */
  toUnitQuickly(value: number): number {
    const z = Math.abs(value) / this.slope;
    const t = z / 2 + Math.asinh(Math.sinh(z / 2) * Math.exp(this.half));
    return (Math.sign(value) * t - this.from) / (this.to - this.from);
  }

  /** The derivative of `fromUnit`. */
  slopeAt(u: number): number {
    const t = this.from + u * (this.to - this.from);
    return this.slope * (this.to - this.from) * (logistic(t - this.half) + logistic(-t - this.half));
  }

  private valueAt(t: number): number {
    return this.slope * (softplus(t - this.half) - softplus(-t - this.half));
  }

  private coordinateOf(value: number): number {
    let [low, high] = [0, value === 0 ? 0 : 2 * this.half + 1];
    for (let halvings = 0; halvings < 100; halvings++) {
      const middle = (low + high) / 2;
      if (this.valueAt(middle) < Math.abs(value)) low = middle;
      else high = middle;
    }
    return Math.sign(value) * high;
  }
}

function softplus(z: number): number {
  return Math.max(z, 0) + Math.log1p(Math.exp(-Math.abs(z)));
}

const logistic = (z: number): number => 1 / (1 + Math.exp(-z));
