import { power } from '../basics/power.ts';

/** Ranks from 1 for the smallest; equals share their mean rank. `ties` is Σ (t³ − t) over the groups of t equals. */
export function midranks(values: readonly number[]): { ranks: number[]; ties: number } {
  const order = values.map((_, i) => i).sort((a, b) => (values[a] < values[b] ? -1 : values[a] > values[b] ? 1 : 0));
  const ranks = new Array<number>(values.length);
  let ties = 0;
  for (let from = 0, to = 0; from < order.length; from = to) {
    do to++;
    while (to < order.length && values[order[to]] === values[order[from]]);
    for (let i = from; i < to; i++) ranks[order[i]] = (from + to + 1) / 2;
    ties += power(to - from, 3) - (to - from);
  }
  return { ranks, ties };
}

/** Vargha and Delaney's A12: the chance that a value of `a` is above one of `b`, with ties counted half. */
export function a12(a: readonly number[], b: readonly number[]): number {
  const { ranks } = midranks([...a, ...b]);
  const sum = a.reduce((total, _, i) => total + ranks[i], 0);
  return (sum - (a.length * (a.length + 1)) / 2) / (a.length * b.length);
}
