import { QR } from './qr.ts';
import { dot, norm, unit, type Vector } from './vectors.ts';

/** A singular value and its right vector, or an eigenvalue and its vector. */
export interface Mode {
  value: number;
  vector: number[];
}

const MOST_SWEEPS = 40;

/**
 * Largest first, one for each column. Pairs of columns are rotated until all are orthogonal (Hestenes, 1958), which
 * gives small singular values as exactly as large ones.
 */
export function singularValues(columns: readonly Vector[]): Mode[] {
  const n = columns.length;
  const turned = new QR(columns, 0).reduced();
  const vectors = columns.map((_, j) => unit(n, j));
  // With fewer rows than columns, what is left of some columns is rounding, and never becomes orthogonal.
  const negligible = 1e-34 * Math.max(...turned.map((column) => dot(column, column)));
  for (let sweep = 0, rotated = true; rotated && sweep < MOST_SWEEPS; sweep++) {
    rotated = false;
    for (let p = 0; p < n; p++) {
      for (let q = p + 1; q < n; q++) {
        const [alpha, beta, gamma] = [dot(turned[p], turned[p]), dot(turned[q], turned[q]), dot(turned[p], turned[q])];
        if (!(Math.abs(gamma) > 1e-15 * Math.sqrt(alpha) * Math.sqrt(beta) + negligible)) continue;
        const zeta = (beta - alpha) / (2 * gamma);
        const tangent = (zeta < 0 ? -1 : 1) / (Math.abs(zeta) + Math.sqrt(1 + zeta * zeta));
        rotate(turned[p], turned[q], tangent);
        rotate(vectors[p], vectors[q], tangent);
        rotated = true;
      }
    }
  }
  return turned.map((column, j) => ({ value: norm(column), vector: vectors[j] })).sort((a, b) => b.value - a.value);
}

/** Of a symmetric matrix, largest first. Shifted until it is positive definite, it has them as its singular values. */
export function eigenvalues(matrix: readonly Vector[]): Mode[] {
  const shift = 2 * norm(matrix.map(norm));
  const shifted = matrix.map((row, i) => row.with(i, row[i] + shift));
  return singularValues(shifted).map(({ value, vector }) => ({ value: value - shift, vector }));
}

function rotate(a: number[], b: number[], tangent: number): void {
  const cosine = 1 / Math.sqrt(1 + tangent * tangent);
  const sine = cosine * tangent;
  for (let i = 0; i < a.length; i++) {
    const first = a[i];
    a[i] = cosine * first - sine * b[i];
    b[i] = sine * first + cosine * b[i];
  }
}
