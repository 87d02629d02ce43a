import { power } from '../basics/power.ts';
import type { Part } from './parts.ts';
import type { Objective } from './problem.ts';

export interface Component {
  part: Part;
  /** Where this component has its optimum. */
  centre: number[];
  /** How far its influence reaches (σ). */
  reach: number;
  /** How much it is stretched (λ). */
  stretch: number;
  /** Rows of the matrix that turns it; none leaves it as it is. */
  rotation?: number[][];
}

const HEIGHT = 2000;
const CORNER = 5;

/** Blends components on [−5, 5]ⁿ as Li, Engelbrecht and Epitropakis (2013) do. Each centre is a global maximum of 0. */
export function compose(components: readonly Component[]): Objective {
  const dimension = components[0].centre.length;
  const z = new Float64Array(dimension);
  const offset = new Float64Array(dimension);
  const weights = new Float64Array(components.length);
  const matrices = components.map(({ rotation }) => rotation && Float64Array.from(rotation.flat()));

  function partAtOffset(k: number): number {
    const { part, stretch } = components[k];
    const matrix = matrices[k];
    for (let i = 0; i < dimension; i++) offset[i] /= stretch;
    if (!matrix) return part(offset);
    for (let j = 0; j < dimension; j++) {
      let sum = 0;
      for (let i = 0; i < dimension; i++) sum += offset[i] * matrix[i * dimension + j];
      z[j] = sum;
    }
    return part(z);
  }

  const scales = components.map((_, k) => {
    offset.fill(CORNER);
    return HEIGHT / partAtOffset(k);
  });

  return (x) => {
    let largest = 0;
    for (let k = 0; k < components.length; k++) {
      const { centre, reach } = components[k];
      let squared = 0;
      for (let i = 0; i < dimension; i++) squared += (x[i] - centre[i]) * (x[i] - centre[i]);
      weights[k] = Math.exp(-squared / (2 * dimension * reach * reach));
      largest = Math.max(largest, weights[k]);
    }
    const damping = 1 - power(largest, 10);
    let total = 0;
    let sum = 0;
    for (let k = 0; k < components.length; k++) {
      const weight = weights[k] === largest ? largest : weights[k] * damping;
      if (weight === 0) continue;
      for (let i = 0; i < dimension; i++) offset[i] = x[i] - components[k].centre[i];
      total += weight;
      sum += weight * scales[k] * partAtOffset(k);
    }
    return -sum / total;
  };
}
