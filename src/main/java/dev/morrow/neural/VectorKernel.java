package dev.morrow.neural;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The Vector API's loops. No vector crosses a method boundary, since one call that the JIT fails to inline turns
 * every vector into a heap object.
 */
final class VectorKernel implements Kernel {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED.length() > SLACK / 4
            ? FloatVector.SPECIES_512
            : FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int PANEL = 2 * LANES;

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

    /** From multiply, add and divide alone: the API's own TANH is not compiled in a native image. */
    @Override
    public void tanh(float[] values, float[] slopes, int from, int to) {
        FloatVector one = FloatVector.broadcast(SPECIES, 1f);
        for (int i = from; i < to; i += LANES) {
            FloatVector x =
                    FloatVector.fromArray(SPECIES, values, i).min(SATURATION).max(-SATURATION);
            FloatVector s = x.mul(x);
            FloatVector above = s.mul(N4).add(N3).mul(s).add(N2).mul(s).add(N1).fma(s, one);
            FloatVector below = s.mul(D4).add(D3).mul(s).add(D2).mul(s).add(D1).fma(s, one);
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
    public void scaleRows(
            float[] factors,
            int factorsAt,
            float[] rows,
            int stride,
            int width,
            float[] out,
            int outAt,
            int outStride) {
        for (int j = 0; j < width; j += LANES) {
            scaleVectors(factors, factorsAt, rows, j, stride, out, outAt + j, outStride);
        }
    }

    private static void scaleVectors(
            float[] factors,
            int factorsAt,
            float[] rows,
            int rowsAt,
            int stride,
            float[] out,
            int outAt,
            int outStride) {
        for (int r = 0, from = rowsAt, to = outAt; r < TILE; r++, from += stride, to += outStride) {
            FloatVector.fromArray(SPECIES, rows, from)
                    .mul(FloatVector.broadcast(SPECIES, factors[factorsAt + r]))
                    .intoArray(out, to);
        }
    }

    @Override
    public void pack(float[] rows, int column, int stride, float[] panel) {
        for (int to = 0, from = column; to < TILE * PANEL; to += PANEL, from += stride) {
            FloatVector.fromArray(SPECIES, rows, from).intoArray(panel, to);
            FloatVector.fromArray(SPECIES, rows, from + LANES).intoArray(panel, to + LANES);
        }
    }

    /**
     * Eight sums keep two FMA units busy. With more of them, or with the loop unrolled, C2 runs out of AVX2's sixteen
     * registers and it takes twice as long. Counting in long strides is what keeps C2 from unrolling it.
     */
    @Override
    public void accumulate(float[] strip, float[] panel, float[] sums, int at, int stride) {
        FloatVector a0 = FloatVector.zero(SPECIES), a1 = a0, b0 = a0, b1 = a0, c0 = a0, c1 = a0, d0 = a0, d1 = a0;
        for (int row = 0, r = 0; row < TILE * PANEL; row += PANEL, r++) {
            FloatVector low = FloatVector.fromArray(SPECIES, panel, row);
            FloatVector high = FloatVector.fromArray(SPECIES, panel, row + LANES);
            FloatVector x = FloatVector.broadcast(SPECIES, strip[r]);
            a0 = x.fma(low, a0);
            a1 = x.fma(high, a1);
            x = FloatVector.broadcast(SPECIES, strip[TILE + r]);
            b0 = x.fma(low, b0);
            b1 = x.fma(high, b1);
            x = FloatVector.broadcast(SPECIES, strip[2 * TILE + r]);
            c0 = x.fma(low, c0);
            c1 = x.fma(high, c1);
            x = FloatVector.broadcast(SPECIES, strip[3 * TILE + r]);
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

    @Override
    public int panel() {
        return PANEL;
    }
}
