import type * as Plot from '@observablehq/plot';
import { isUnordered, isWide, power, Space, type Variable, wordOf } from '@skerry/core';
import type { Solution } from '@skerry/islands';
import { digitsFor, magnitude, real, shortened } from '../tables/format.ts';
import { printable } from '../tables/table.ts';
import { thinned, valueAxis } from './figure.ts';

/** A variable that is not fixed, and how it is drawn. */
export interface Axis {
  variable: Variable;
  /** Where a point lies on the `scale`. */
  place: (point: Solution) => number;
  /** The same from 0 to 1, as the search sees it. */
  share: (point: Solution) => number;
  scale: Plot.ScaleOptions;
}

const MOST_TICKS = 7;
const LONGEST_WORD = 9;

/** Choices and wide ranges are drawn as they are searched: evenly by value, most of their points would coincide. */
export function axisOf(variable: Variable, index: number): Axis {
  const { name, bounds, type, choices } = variable;
  const space = new Space([variable]);
  const unit = (value: number): number => space.encode([value])[0];
  const share = ({ x }: Solution): number => unit(x[index]);
  const plain = { label: shortened(name, 60), nice: false, grid: false };
  if (!isWide(variable) && !choices && type !== 'boolean') {
    const scale: Plot.ScaleOptions =
      type === 'log'
        ? { ...plain, domain: bounds, type: 'log', ticks: 5, tickFormat: '~g' }
        : valueAxis(name, { ...plain, domain: bounds });
    return { variable, place: ({ x }) => x[index], share, scale };
  }
  const levels = isUnordered(variable) ? (choices ?? [0, 1]).map((_, i) => i) : (choices as number[] | undefined);
  const values = levels ? thinned(levels, MOST_TICKS) : decades(bounds, unit);
  const texts = new Map(values.map((value) => [unit(value), valueText(variable, value)]));
  const tickFormat = (u: number): string => texts.get(u) ?? '';
  return { variable, place: share, share, scale: { ...plain, domain: [0, 1], ticks: [...texts.keys()], tickFormat } };
}

/** Round values of a wide range whose labels do not collide. */
function decades([low, high]: Variable['bounds'], unit: (value: number) => number): number[] {
  const reach = Math.max(-low, high);
  const top = magnitude(reach);
  const sizes = [reach, reach / 2].map((size) => Math.floor(size / power(10, magnitude(size))) + `e${magnitude(size)}`);
  for (let exponent = top; exponent >= 0; exponent--) sizes.push(`1e${exponent}`);
  const kept: number[] = [];
  for (const value of [0, ...sizes.flatMap((size) => [Number(size), -Number(size)])]) {
    if (value >= low && value <= high && kept.every((other) => Math.abs(unit(other) - unit(value)) > 0.11))
      kept.push(value);
  }
  return kept.sort((a, b) => a - b);
}

/** A value in the little room that an axis has. */
export function valueText(variable: Variable, value: number): string {
  const { bounds, type, choices } = variable;
  const word = type === 'boolean' ? String(value === 1) : wordOf(variable, value);
  if (word !== undefined) return shortened(printable(word), LONGEST_WORD);
  if (isWide(variable) && Math.abs(value) >= 1e5) return Number(value.toPrecision(3)).toExponential().replace('+', '');
  return real(value, choices ? 7 : Math.max(3, digitsFor(value, bounds[1] - bounds[0], 3)));
}
