import { clamp } from './geometry.ts';

/** The values of a discrete variable, in ascending order. */
export interface Levels {
  count: number;
  valueAt(level: number): number;
  nearest(value: number): number;
}

export function listed(values: readonly number[]): Levels {
  return {
    count: values.length,
    valueAt: (level) => values[level],
    nearest(value) {
      let [low, high] = [0, values.length - 1];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (value - values[middle] <= values[middle + 1] - value) high = middle;
        else low = middle + 1;
      }
      return low;
    },
  };
}

/** From `low` up to `high` in equal steps. If the ends meet, `high` is `low` again. */
export function stepped(low: number, high: number, step: number, periodic: boolean): Levels {
  const ratio = (high - low) / step;
  const divides = Math.abs(ratio - Math.round(ratio)) * step <= 1e-14 * Math.max(-low, high);
  const steps = divides ? Math.round(ratio) : Math.floor(ratio);
  const count = divides && periodic ? steps : steps + 1;
  const inner =
    inDecimals(low, step, steps) ??
    // Weighing the ends keeps the middle of -pi:pi at 0.
    ((k: number): number => (divides ? low * ((steps - k) / steps) + high * (k / steps) : low + k * step));
  return {
    count,
    valueAt: (level) => (divides && level === steps ? high : clamp(inner(level), low, high)),
    nearest(value) {
      const level = Math.round((value - low) / step);
      return periodic && divides && level === count ? 0 : clamp(level, 0, count - 1);
    },
  };
}

/** Counts in units of the last decimal place, so that 7 steps of 0.05 are 0.35. Undefined if there are too many digits. */
function inDecimals(low: number, step: number, steps: number): ((level: number) => number) | undefined {
  const parts = [low, step].map((value) => {
    const [digits, exponent] = value.toExponential().split('e');
    return { digits: digits.replace('.', ''), exponent: Number(exponent) - (digits.split('.').at(1)?.length ?? 0) };
  });
  const place = Math.min(parts[1].exponent, low === 0 ? Infinity : parts[0].exponent);
  const [first, stride] = parts.map(({ digits, exponent }) => Number(`${digits}e${exponent - place}`));
  if (Math.abs(first) + steps * stride > 1e15) return undefined;
  // Powers of ten are exact up to 1e22.
  if (place > 0 || place < -22) return (level) => Number(`${first + level * stride}e${place}`);
  const units = Number(`1e${-place}`);
  return (level) => (first + level * stride) / units;
}
