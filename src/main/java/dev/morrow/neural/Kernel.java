package dev.morrow.neural;

/**
 * The inner loops of training, in single precision. No loop sums across vector lanes, so a kernel's results depend
 * neither on the vector width nor on what the JIT has compiled so far.
 */
interface Kernel {
    /** Rows worked on at a time. A tile of the Jacobian then stays in the level-2 cache. */
    int TILE = 128;

    /** Elements that a loop may run past the count it was given. Arrays leave this much room. */
    int SLACK = 64;

    /** Where the Padé approximant of tanh reaches 1. Its error there, 7e-6, is its largest. */
    float SATURATION = 6.297f;

    /** Coefficients of the [9/8] Padé approximant of tanh, in x², from Lambert's continued fraction. */
    float N1 = 4729725f / 34459425, N2 = 135135f / 34459425, N3 = 990f / 34459425, N4 = 1f / 34459425;

    float D1 = 16216200f / 34459425, D2 = 945945f / 34459425, D3 = 13860f / 34459425, D4 = 45f / 34459425;

    /** {@code out[outAt + j] = start + Σ factors[factorsAt + k] * rows[rowsAt + k * stride + j]}, for j below width. */
    void combine(float start, float[] factors, int factorsAt, int count, float[] rows, int rowsAt, int stride, float[] out, int outAt, int width);

    /** Replaces each value by its tanh, and writes the derivative to {@code slopes}. */
    void tanh(float[] values, float[] slopes, int from, int to);

    /** {@code values[i] *= factors[i]}. */
    void multiply(float[] values, float[] factors, int from, int to);

    /** {@code out[outAt + r * outStride + j] = factors[factorsAt + r] * rows[r * width + j]}, for r below count. */
    void scaleRows(float[] factors, int factorsAt, int count, float[] rows, int width, float[] out, int outAt, int outStride);

    /**
     * Adds AᵀA to the upper triangle of {@code sums}, for at most a tile of rows of A. Both have the given stride, a
     * multiple of {@link #panel()}; {@code panels} is work space from {@link #panels}.
     */
    void gram(float[] rows, int count, int columns, int stride, float[][] panels, float[] sums);

    default float[][] panels(int stride) {
        return new float[stride / panel()][TILE * panel()];
    }

    /** Columns that {@link #gram} takes at a time. */
    int panel();
}
