// The evolution strategy's matrix products. Vectors are rows of n numbers, end to end. They are taken four at a time,
// so that each entry of the matrix is loaded once for four products.

/** Writes the matrix times each of the first `count` vectors of `from` to the same row of `to`. */
export function multiplyRows(
  matrix: Float64Array,
  n: number,
  from: Float64Array,
  to: Float64Array,
  count: number,
): void {
  for (let row = 0; row < count; row += 4) {
    // Past the end, the last row is done again.
    const a = row * n;
    const b = Math.min(row + 1, count - 1) * n;
    const c = Math.min(row + 2, count - 1) * n;
    const d = Math.min(row + 3, count - 1) * n;
    for (let i = 0, at = 0; i < n; i++) {
      let sumA = 0;
      let sumB = 0;
      let sumC = 0;
      let sumD = 0;
      for (let j = 0; j < n; j++) {
        const entry = matrix[at++];
        sumA += entry * from[a + j];
        sumB += entry * from[b + j];
        sumC += entry * from[c + j];
        sumD += entry * from[d + j];
      }
      to[a + i] = sumA;
      to[b + i] = sumB;
      to[c + i] = sumC;
      to[d + i] = sumD;
    }
  }
}

/** Adds weight × left × rightᵀ to the matrix for each row. The number of rows must be a multiple of four. */
export function addOuterProducts(
  matrix: Float64Array,
  n: number,
  weights: Float64Array,
  left: Float64Array,
  right: Float64Array,
): void {
  for (let row = 0; row < weights.length; row += 4) {
    const a = row * n;
    const b = a + n;
    const c = b + n;
    const d = c + n;
    for (let i = 0, at = 0; i < n; i++) {
      const factorA = weights[row] * left[a + i];
      const factorB = weights[row + 1] * left[b + i];
      const factorC = weights[row + 2] * left[c + i];
      const factorD = weights[row + 3] * left[d + i];
      for (let j = 0; j < n; j++, at++) {
        matrix[at] +=
          factorA * right[a + j] + factorB * right[b + j] + (factorC * right[c + j] + factorD * right[d + j]);
      }
    }
  }
}
