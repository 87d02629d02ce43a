import { drawMany, type Draws } from './cec2026-draws.ts';

const dot = (a: readonly number[], b: readonly number[]): number => a.reduce((sum, value, i) => sum + value * b[i], 0);

function unit(vector: readonly number[]): number[] {
  const length = Math.sqrt(dot(vector, vector));
  return vector.map((value) => value / length);
}

/** Turns each group of two or more variables by a random angle in a random plane. */
export class Rotation {
  /** The groups' variables, one group after another, and where each group ends. */
  private readonly variables: Int32Array;
  private readonly ends: Int32Array;
  /** Four numbers for each of `variables`: its part in the plane's two axes, and in how far each axis moves. */
  private readonly planes: Float64Array;

  constructor(allGroups: readonly number[][], { uniform, normal }: Draws) {
    const groups = allGroups.filter((group) => group.length > 1);
    const planes: number[] = [];
    const ends: number[] = [];
    for (const { length } of groups) {
      const first = unit(drawMany(length, normal));
      const slanted = drawMany(length, normal);
      const along = dot(first, slanted);
      const second = unit(slanted.map((value, i) => value - along * first[i]));
      const angle = uniform() * Math.PI;
      const sine = Math.sin(angle);
      const shrink = Math.cos(angle) - 1;
      first.forEach((u, i) => planes.push(u, second[i], shrink * u - sine * second[i], sine * u + shrink * second[i]));
      ends.push(planes.length / 4);
    }
    this.variables = new Int32Array(groups.flat());
    this.ends = new Int32Array(ends);
    this.planes = new Float64Array(planes);
  }

  /** In place. */
  turn(z: Float64Array): void {
    const { variables, ends, planes } = this;
    for (let group = 0, start = 0; group < ends.length; group++) {
      const end = ends[group];
      let first = 0;
      let second = 0;
      for (let i = start; i < end; i++) {
        const value = z[variables[i]];
        first += value * planes[4 * i];
        second += value * planes[4 * i + 1];
      }
      for (let i = start; i < end; i++) z[variables[i]] += first * planes[4 * i + 2] + second * planes[4 * i + 3];
      start = end;
    }
  }
}
