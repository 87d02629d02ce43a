/** Square matrices are flat, row by row. */

/** Turns the lower triangle of a symmetric A into L, where A = L Lᵀ. False if a pivot falls to `least` of its entry. */
export function factor(matrix: Float64Array, n: number, least = 1e-13): boolean {
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = matrix[i * n + j];
      for (let k = 0; k < j; k++) rest -= matrix[i * n + k] * matrix[j * n + k];
      if (i === j && !(rest > least * matrix[i * n + i])) return false;
      matrix[i * n + j] = i === j ? Math.sqrt(rest) : rest / matrix[j * n + j];
    }
  }
  return true;
}

/** Replaces v by L⁻¹ v. */
export function solveLower<V extends Float64Array | number[]>(lower: Float64Array, v: V): V {
  for (let i = 0, n = v.length; i < n; i++) {
    for (let k = 0; k < i; k++) v[i] -= lower[i * n + k] * v[k];
    v[i] /= lower[i * n + i];
  }
  return v;
}

/** Replaces v by L⁻ᵀ v. */
export function solveUpper<V extends Float64Array | number[]>(lower: Float64Array, v: V): V {
  for (let n = v.length, i = n - 1; i >= 0; i--) {
    for (let k = i + 1; k < n; k++) v[i] -= lower[k * n + i] * v[k];
    v[i] /= lower[i * n + i];
  }
  return v;
}

/** Σ v vᵀ over the vectors, in the lower triangle. */
export function gram(vectors: readonly Float64Array[]): Float64Array {
  const n = vectors[0].length;
  const sum = new Float64Array(n * n);
  const zero = new Float64Array(n);
  // Four at a time, so that each entry is loaded and stored once for four products.
  for (let k = 0; k < vectors.length; k += 4) {
    const [a, b = zero, c = zero, d = zero] = vectors.slice(k, k + 4);
    for (let i = 0; i < n; i++) {
      const ai = a[i];
      const bi = b[i];
      const ci = c[i];
      const di = d[i];
      for (let j = 0, at = i * n; j <= i; j++, at++) sum[at] += ai * a[j] + bi * b[j] + (ci * c[j] + di * d[j]);
    }
  }
  return sum;
}

/** L for a matrix that is given by its rows. Undefined unless it is clearly positive definite. */
export function cholesky(rows: readonly (readonly number[])[], least?: number): Float64Array | undefined {
  const n = rows.length;
  const lower = new Float64Array(n * n);
  for (let i = 0; i < n; i++) for (let j = 0; j <= i; j++) lower[i * n + j] = rows[i][j];
  return factor(lower, n, least) ? lower : undefined;
}
