import { filled, norm, unit, type Vector } from './vectors.ts';

/**
 * A P = Q R by Householder reflections, with the longest column that is left taken next (Businger and Golub, 1965).
 * Unlike the normal equations, it does not square the condition of a least-squares problem.
 */
export class QR {
  /** For each column of R, the column of A that it stands for. */
  readonly order: number[];
  /** The columns that are longer than `tolerance` times the first, once the earlier ones are taken out of them. */
  readonly rank: number;
  /** Above the diagonal R, and from there down the vectors of the reflections. */
  private readonly packed: number[][];
  private readonly diagonal: number[] = [];

  constructor(columns: readonly Vector[], tolerance = 1e-13) {
    const packed = (this.packed = columns.map((column) => column.slice()));
    const order = (this.order = columns.map((_, j) => j));
    const rows = columns.at(0)?.length ?? 0;
    for (let k = 0; k < Math.min(rows, columns.length); k++) {
      let [pivot, longest] = [k, -1];
      for (let j = k; j < packed.length; j++) {
        const length = lengthFrom(packed[j], k);
        if (length > longest) [pivot, longest] = [j, length];
      }
      if (!(longest > tolerance * Math.abs(this.diagonal.at(0) ?? 0))) break;
      [packed[k], packed[pivot], order[k], order[pivot]] = [packed[pivot], packed[k], order[pivot], order[k]];
      const column = packed[k];
      const entry = column[k] < 0 ? longest : -longest;
      for (let i = k; i < rows; i++) column[i] /= -entry;
      column[k] += 1;
      this.diagonal.push(entry);
      for (let j = k + 1; j < packed.length; j++) reflect(column, k, packed[j]);
    }
    this.rank = this.diagonal.length;
  }

  /** The first `rank` entries of Qᵀ b. */
  project(b: Vector): number[] {
    const turned = b.slice();
    for (let k = 0; k < this.rank; k++) reflect(this.packed[k], k, turned);
    return turned.slice(0, this.rank);
  }

  /** Column `index` of Q. Those from `rank` on are orthogonal to every column of A. */
  basisVector(index: number, length: number): number[] {
    const vector = unit(length, index);
    for (let k = this.rank - 1; k >= 0; k--) reflect(this.packed[k], k, vector);
    return vector;
  }

  /** The columns of R in the order of A's. They have the lengths and angles of A's, in `rank` entries. */
  reduced(): number[][] {
    const columns: number[][] = [];
    this.order.forEach((original, j) => {
      columns[original] = this.diagonal.map((entry, i) => (i < j ? this.packed[j][i] : i === j ? entry : 0));
    });
    return columns;
  }

  /** An x for which A x is nearest to b. It uses only the first `rank` columns. */
  solve(b: Vector): number[] {
    const { packed, diagonal, order, rank } = this;
    const rest = this.project(b);
    const x = filled(order.length, 0);
    for (let k = rank - 1; k >= 0; k--) {
      const entry = (x[order[k]] = rest[k] / diagonal[k]);
      for (let i = 0; i < k; i++) rest[i] -= entry * packed[k][i];
    }
    return x;
  }

  /** The y with Rᵀ y = Pᵀ c, in the first `rank` entries. */
  solveTriangle(c: Vector): number[] {
    const y: number[] = [];
    for (let k = 0; k < this.rank; k++) {
      let rest = c[this.order[k]];
      for (let i = 0; i < k; i++) rest -= this.packed[k][i] * y[i];
      y.push(rest / this.diagonal[k]);
    }
    return y;
  }

  /** The shortest y whose product with each of the first `rank` columns is that column's entry of c. */
  solveTransposed(c: Vector, length: number): number[] {
    const y = [...this.solveTriangle(c), ...filled(length - this.rank, 0)];
    for (let k = this.rank - 1; k >= 0; k--) reflect(this.packed[k], k, y);
    return y;
  }
}

function lengthFrom(column: Vector, from: number): number {
  let square = 0;
  for (let i = from; i < column.length; i++) square += column[i] * column[i];
  return square > 1e-280 && square < 1e280 ? Math.sqrt(square) : norm(column.slice(from));
}

/** Applies I − v vᵀ / v_k to the entries of `target` from k on. */
function reflect(v: Vector, k: number, target: number[]): void {
  let product = 0;
  for (let i = k; i < v.length; i++) product += v[i] * target[i];
  product /= v[k];
  for (let i = k; i < v.length; i++) target[i] -= product * v[i];
}
