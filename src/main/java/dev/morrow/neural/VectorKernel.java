package dev.morrow.neural;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The Vector API's loops. No vector crosses a method boundary, since one call that the JIT fails to inline turns
 * every vector into a heap object.
 */
final class VectorKernel implements Kernel {
    private static final VectorSpecies<Float> SPECIES = species();
    private static final int LANES = SPECIES.length();
    private static final int ROW = 3 * LANES;

    private static VectorSpecies<Float> species() {
        // A native image is compiled for AVX2 but would prefer the building machine's width, and emulate it slowly.
        if (Kernels.NATIVE_IMAGE) {
            return FloatVector.SPECIES_256;
        }
        return FloatVector.SPECIES_PREFERRED.length() > SLACK / 4
                ? FloatVector.SPECIES_512
                : FloatVector.SPECIES_PREFERRED;
    }

    @Override
    public void combine(
            float start,
            float[] factors,
            int factorsAt,
            int count,
            float[] rows,
            int rowsAt,
            int stride,
            float[] out,
            int outAt,
            int width) {
        for (int j = 0; j < width; j += 4 * LANES) {
            combineFour(start, factors, factorsAt, count, rows, rowsAt + j, stride, out, outAt + j);
        }
    }

    private static void combineFour(
            float start,
            float[] factors,
            int factorsAt,
            int count,
            float[] rows,
            int rowsAt,
            int stride,
            float[] out,
            int outAt) {
        FloatVector a = FloatVector.broadcast(SPECIES, start), b = a, c = a, d = a;
        for (int k = 0, at = rowsAt; k < count; k++, at += stride) {
            FloatVector factor = FloatVector.broadcast(SPECIES, factors[factorsAt + k]);
            a = factor.fma(FloatVector.fromArray(SPECIES, rows, at), a);
            b = factor.fma(FloatVector.fromArray(SPECIES, rows, at + LANES), b);
            c = factor.fma(FloatVector.fromArray(SPECIES, rows, at + 2 * LANES), c);
            d = factor.fma(FloatVector.fromArray(SPECIES, rows, at + 3 * LANES), d);
        }
        a.intoArray(out, outAt);
        b.intoArray(out, outAt + LANES);
        c.intoArray(out, outAt + 2 * LANES);
        d.intoArray(out, outAt + 3 * LANES);
    }

    /**
     * From multiply, add and divide alone: the API's own TANH is not compiled in a native image. It clamps by blending,
     * since min and max take ten instructions each to order NaN and -0.
     */
    @Override
    public void tanh(float[] values, float[] slopes, int from, int to) {
        FloatVector one = FloatVector.broadcast(SPECIES, 1f);
        FloatVector most = FloatVector.broadcast(SPECIES, SATURATION),
                least = FloatVector.broadcast(SPECIES, -SATURATION);
        FloatVector n1 = FloatVector.broadcast(SPECIES, N1), n2 = FloatVector.broadcast(SPECIES, N2);
        FloatVector n3 = FloatVector.broadcast(SPECIES, N3), n4 = FloatVector.broadcast(SPECIES, N4);
        FloatVector d1 = FloatVector.broadcast(SPECIES, D1), d2 = FloatVector.broadcast(SPECIES, D2);
        FloatVector d3 = FloatVector.broadcast(SPECIES, D3), d4 = FloatVector.broadcast(SPECIES, D4);
        for (int i = from; i < to; i += LANES) {
            FloatVector x = FloatVector.fromArray(SPECIES, values, i);
            x = x.blend(most, most.lt(x)).blend(least, x.lt(least));
            FloatVector s = x.mul(x);
            FloatVector above = s.fma(s.fma(s.fma(s.fma(n4, n3), n2), n1), one);
            FloatVector below = s.fma(s.fma(s.fma(s.fma(d4, d3), d2), d1), one);
            FloatVector t = x.mul(above).div(below);
            t.intoArray(values, i);
            one.sub(t.mul(t)).intoArray(slopes, i);
        }
    }

    @Override
    public void multiply(float[] a, int aAt, float[] b, int bAt, float[] out, int outAt) {
        for (int r = 0; r < TILE; r += LANES) {
            FloatVector.fromArray(SPECIES, a, aAt + r)
                    .mul(FloatVector.fromArray(SPECIES, b, bAt + r))
                    .intoArray(out, outAt + r);
        }
    }

    @Override
    public int panel() {
        return 2 * LANES;
    }

    @Override
    public int panelStride() {
        return ROW;
    }

    @Override
    public void scaleRows(
            float[] factors, int factorsAt, float[] rows, int rowsAt, int width, float[] panel, int column) {
        for (int j = 0; j < width; j += LANES) {
            scaleVectors(factors, factorsAt, rows, rowsAt + j, panel, column + j);
        }
    }

    private static void scaleVectors(
            float[] factors, int factorsAt, float[] rows, int rowsAt, float[] panel, int column) {
        for (int row = 0, r = factorsAt; row < TILE * ROW; row += 4 * ROW, r += 4) {
            int from = rowsAt + row, to = column + row;
            FloatVector a = FloatVector.broadcast(SPECIES, factors[r]);
            FloatVector b = FloatVector.broadcast(SPECIES, factors[r + 1]);
            FloatVector c = FloatVector.broadcast(SPECIES, factors[r + 2]);
            FloatVector d = FloatVector.broadcast(SPECIES, factors[r + 3]);
            a.mul(FloatVector.fromArray(SPECIES, rows, from)).intoArray(panel, to);
            b.mul(FloatVector.fromArray(SPECIES, rows, from + ROW)).intoArray(panel, to + ROW);
            c.mul(FloatVector.fromArray(SPECIES, rows, from + 2 * ROW)).intoArray(panel, to + 2 * ROW);
            d.mul(FloatVector.fromArray(SPECIES, rows, from + 3 * ROW)).intoArray(panel, to + 3 * ROW);
        }
    }

    /**
     * Eight sums keep two FMA units busy. One index for both panels lets C2 drop every bounds check. It takes two rows a
     * turn so that C2 unrolls it no further: with more rows or more sums, it runs out of AVX2's sixteen registers.
     */
    @Override
    public void accumulate(float[] left, int strip, float[] right, float[] sums, int at, int stride) {
        FloatVector a0 = FloatVector.zero(SPECIES), a1 = a0, b0 = a0, b1 = a0, c0 = a0, c1 = a0, d0 = a0, d1 = a0;
        for (int row = 0; row < TILE * ROW; row += 2 * ROW) {
            FloatVector low = FloatVector.fromArray(SPECIES, right, row);
            FloatVector high = FloatVector.fromArray(SPECIES, right, row + LANES);
            FloatVector x = FloatVector.broadcast(SPECIES, left[strip + row]);
            a0 = x.fma(low, a0);
            a1 = x.fma(high, a1);
            x = FloatVector.broadcast(SPECIES, left[strip + row + 1]);
            b0 = x.fma(low, b0);
            b1 = x.fma(high, b1);
            x = FloatVector.broadcast(SPECIES, left[strip + row + 2]);
            c0 = x.fma(low, c0);
            c1 = x.fma(high, c1);
            x = FloatVector.broadcast(SPECIES, left[strip + row + 3]);
            d0 = x.fma(low, d0);
            d1 = x.fma(high, d1);

            low = FloatVector.fromArray(SPECIES, right, row + ROW);
            high = FloatVector.fromArray(SPECIES, right, row + ROW + LANES);
            x = FloatVector.broadcast(SPECIES, left[strip + row + ROW]);
            a0 = x.fma(low, a0);
            a1 = x.fma(high, a1);
            x = FloatVector.broadcast(SPECIES, left[strip + row + ROW + 1]);
            b0 = x.fma(low, b0);
            b1 = x.fma(high, b1);
            x = FloatVector.broadcast(SPECIES, left[strip + row + ROW + 2]);
            c0 = x.fma(low, c0);
            c1 = x.fma(high, c1);
            x = FloatVector.broadcast(SPECIES, left[strip + row + ROW + 3]);
            d0 = x.fma(low, d0);
            d1 = x.fma(high, d1);
        }
        int b = at + stride, c = b + stride, d = c + stride;
        a0.add(FloatVector.fromArray(SPECIES, sums, at)).intoArray(sums, at);
        a1.add(FloatVector.fromArray(SPECIES, sums, at + LANES)).intoArray(sums, at + LANES);
        b0.add(FloatVector.fromArray(SPECIES, sums, b)).intoArray(sums, b);
        b1.add(FloatVector.fromArray(SPECIES, sums, b + LANES)).intoArray(sums, b + LANES);
        c0.add(FloatVector.fromArray(SPECIES, sums, c)).intoArray(sums, c);
        c1.add(FloatVector.fromArray(SPECIES, sums, c + LANES)).intoArray(sums, c + LANES);
        d0.add(FloatVector.fromArray(SPECIES, sums, d)).intoArray(sums, d);
        d1.add(FloatVector.fromArray(SPECIES, sums, d + LANES)).intoArray(sums, d + LANES);
    }
}
