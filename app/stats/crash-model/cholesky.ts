/** A column with less than this share of its square left unexplained by the earlier ones adds nothing. */
const REDUNDANT = 1e-11;

/**
 * Factors a symmetric matrix from its lower triangle, row by row, and names the first column that the
 * earlier ones already span, which a library's decomposition does not.
 */
export class Cholesky {
  /** −1 where the matrix is positive definite. */
  readonly redundant: number = -1;
  private readonly lower: Float64Array;

  constructor(
    matrix: Float64Array,
    private readonly size: number,
  ) {
    const lower = (this.lower = matrix.slice());
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) {
        let rest = lower[i * size + j];
        for (let k = 0; k < j; k++) rest -= lower[i * size + k] * lower[j * size + k];
        if (j === i && !(rest > REDUNDANT * matrix[i * size + i])) {
          this.redundant = i;
          return;
        }
        lower[i * size + j] = j === i ? Math.sqrt(rest) : rest / lower[j * size + j];
      }
    }
  }

  solve(right: Float64Array): Float64Array {
    const { lower, size } = this;
    const x = right.slice();
    for (let i = 0; i < size; i++) {
      for (let k = 0; k < i; k++) x[i] -= lower[i * size + k] * x[k];
      x[i] /= lower[i * size + i];
    }
    for (let i = size - 1; i >= 0; i--) {
      for (let k = i + 1; k < size; k++) x[i] -= lower[k * size + i] * x[k];
      x[i] /= lower[i * size + i];
    }
    return x;
  }

  inverse(): Float64Array {
    const { size } = this;
    const inverse = new Float64Array(size * size);
    for (let i = 0; i < size; i++) {
      inverse.set(this.solve(new Float64Array(size).fill(1, i, i + 1)), i * size);
    }
    return inverse;
  }
}
