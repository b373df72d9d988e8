package dev.morrow.neural;

import java.util.Arrays;
/** Plain loops, for a JVM without the Vector API and for jobs too short to repay its warm-up. */
final class PlainKernel implements Kernel {
    @Override
    public void combine(float start, float[] factors, int factorsAt, int count, float[] rows, int rowsAt, int stride, float[] out, int outAt, int width) {
        Arrays.fill(out, outAt, outAt + width, start);
        for (int k = 0; k < count; k++) {
            addScaled(factors[factorsAt + k], rows, rowsAt + k * stride, out, outAt, width);
        }
    }

    private static void addScaled(float factor, float[] row, int rowAt, float[] out, int outAt, int width) {
        for (int j = 0; j < width; j++) {
            out[outAt + j] += factor * row[rowAt + j];
        }
    }

    @Override
    public void tanh(float[] values, float[] slopes, int from, int to) {
        for (int i = from; i < to; i++) {
            float x = values[i] > SATURATION ? SATURATION : values[i] < -SATURATION ? -SATURATION : values[i];
            float s = x * x;
            float t = x * (1 + s * (N1 + s * (N2 + s * (N3 + s * N4)))) / (1 + s * (D1 + s * (D2 + s * (D3 + s * D4))));
            values[i] = t;
            slopes[i] = 1 - t * t;
        }
    }

    @Override
    public void multiply(float[] values, float[] factors, int from, int to) {
        for (int i = from; i < to; i++) {
            values[i] *= factors[i];
        }
    }

    @Override
    public void scaleRows(float[] factors, int factorsAt, int count, float[] rows, int width, float[] out, int outAt, int outStride) {
        for (int r = 0; r < count; r++) {
            float factor = factors[factorsAt + r];
            for (int j = 0; j < width; j++) {
                out[outAt + r * outStride + j] = factor * rows[r * width + j];
            }
        }
    }

    @Override
    public void gram(float[] rows, int count, int columns, int stride, float[][] panels, float[] sums) {
        float[] tile = panels[0];
        for (int i = 0; i < columns; i++) {
            Arrays.fill(tile, i, columns, 0);
            for (int r = 0; r < count; r++) {
                addScaled(rows[r * stride + i], rows, r * stride + i, tile, i, columns - i);
            }
            addScaled(1, tile, i, sums, i * stride + i, columns - i);
        }
    }

    @Override
    public float[][] panels(int stride) {
        return new float[1][stride];
    }

    @Override
    public int panel() {
        return 4;
    }
}
