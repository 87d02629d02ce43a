import { dot, filled, norm, scaled, type Vector } from './vectors.ts';

/** The span of some vectors, as a QR factoring that grows by Gram-Schmidt. */
export class Span {
  private readonly basis: number[][] = [];
  private readonly triangle: number[][] = [];

  constructor(vectors: readonly Vector[] = []) {
    for (const vector of vectors) this.add(vector);
  }

  add(vector: Vector): void {
    const { rest, along } = this.orthogonalise(vector);
    const length = norm(rest);
    this.basis.push(scaled(rest, 1 / length));
    this.triangle.push([...along, length]);
  }

  /** A vector as the span's own vectors times `weights`, and a rest that is orthogonal to them. */
  split(vector: Vector): { rest: number[]; weights: number[] } {
    const { rest, along: weights } = this.orthogonalise(vector);
    for (let k = weights.length - 1; k >= 0; k--) {
      weights[k] /= this.triangle[k][k];
      for (let i = 0; i < k; i++) weights[i] -= weights[k] * this.triangle[k][i];
    }
    return { rest, weights };
  }

  /** Twice, since once leaves a rest that is not quite orthogonal. */
  private orthogonalise(vector: Vector): { rest: number[]; along: number[] } {
    const rest = vector.slice();
    const along = filled(this.basis.length, 0);
    for (let pass = 0; pass < 2; pass++) {
      this.basis.forEach((direction, k) => {
        const share = dot(direction, rest);
        along[k] += share;
        for (let j = 0; j < rest.length; j++) rest[j] -= share * direction[j];
      });
    }
    return { rest, along };
  }
}
