import { fisherTail } from './distributions.ts';

/**
 * The 95% confidence region of a least-squares fit holds the parameters whose sum of squares is at most this many times
 * the least (Beale, 1960).
 */
export function confidenceRatio(parameters: number, observations: number): number {
  const freedom = observations - parameters;
  let [low, high] = [0, 1000];
  for (let halvings = 0; halvings < 50; halvings++) {
    const middle = (low + high) / 2;
    if (fisherTail(middle, parameters, freedom) > 0.05) low = middle;
    else high = middle;
  }
  return 1 + (parameters * high) / freedom;
}
