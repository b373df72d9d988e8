package dev.morrow.neural;

/**
 * The inner loops of training, in single precision. No loop sums across vector lanes, so a kernel's results depend
 * neither on the vector width nor on what the JIT has compiled so far.
 */
interface Kernel {
    /** Rows worked on at a time, so that all that is made of them stays in the cache. */
    int TILE = 128;

    /** Columns of a tile that {@link #accumulate} takes on its left. */
    int STRIP = 4;

    /** Elements that a loop may run past the count it was given. Arrays leave this much room. */
    int SLACK = 64;

    /** Where the Padé approximant of tanh reaches 1. Its error there, 7e-6, is its largest. */
    float SATURATION = 6.297f;

    /** Coefficients of the [9/8] Padé approximant of tanh, in x², from Lambert's continued fraction. */
    float N1 = 4729725f / 34459425, N2 = 135135f / 34459425, N3 = 990f / 34459425, N4 = 1f / 34459425;

    float D1 = 16216200f / 34459425, D2 = 945945f / 34459425, D3 = 13860f / 34459425, D4 = 45f / 34459425;

    /** {@code out[outAt + j] = start + Σ factors[factorsAt + k] * rows[rowsAt + k * stride + j]}, for j below width. */
    void combine(
            float start,
            float[] factors,
            int factorsAt,
            int count,
            float[] rows,
            int rowsAt,
            int stride,
            float[] out,
            int outAt,
            int width);

    /** Replaces each value by its tanh, and writes the derivative to {@code slopes}. */
    void tanh(float[] values, float[] slopes, int from, int to);

    /** {@code out[outAt + r] = a[aAt + r] * b[bAt + r]}, for a tile of r. */
    void multiply(float[] a, int aAt, float[] b, int bAt, float[] out, int outAt);

    /**
     * {@code out[outAt + r * outStride + j] = factors[factorsAt + r] * rows[r * stride + j]}, for a tile of r and j below
     * width.
     */
    void scaleRows(
            float[] factors, int factorsAt, float[] rows, int stride, int width, float[] out, int outAt, int outStride);

    /** Columns of a tile that {@link #accumulate} takes on its right. */
    int panel();

    /** Copies a panel of a tile's rows, from the given column on, and lays its rows end to end. */
    void pack(float[] rows, int column, int stride, float[] panel);

    /** {@code sums[at + i * stride + j] += Σ strip[i * TILE + r] * panel[r * panel() + j]}. */
    void accumulate(float[] strip, float[] panel, float[] sums, int at, int stride);
}
