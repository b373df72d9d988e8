package dev.morrow.neural;

import static dev.morrow.neural.Kernel.TILE;

import java.util.ArrayList;
import java.util.List;

/**
 * Until the JIT has compiled them, vector loops run a hundred times slower than plain ones. So each is called until it
 * is hot, and real work waits until it is fast. Only the time changes, never a result.
 */
final class WarmUp {
    private static final int CALLS = 100;
    private static final long PATIENCE_NANOS = 4_000_000_000L;

    /** A compiled vector operation takes under 1 ns, and an uncompiled one over 15. */
    private static final int NANOS_PER_OPERATION = 5;

    private WarmUp() {}

    /** @param operations vector operations in one call */
    private record Loop(Runnable call, int operations) {
        boolean heat() {
            for (int i = 0; i < CALLS; i++) {
                call.run();
            }
            long start = System.nanoTime();
            call.run();
            return System.nanoTime() - start < (long) NANOS_PER_OPERATION * operations + 100;
        }
    }

    static Kernel of(Kernel kernel) {
        if (Kernels.NATIVE_IMAGE) {
            return kernel;
        }
        int panel = kernel.panel();
        int vectors = 2 * TILE / panel;
        float[] a = new float[TILE * kernel.panelStride()];
        float[] b = new float[a.length];
        List<Loop> cold = new ArrayList<>(List.of(
                new Loop(() -> kernel.accumulate(a, 0, a, b, 0, panel), 14 * TILE),
                new Loop(() -> kernel.combine(0, a, 0, 4, a, 0, 1, b, 0, TILE), 10 * vectors),
                new Loop(() -> kernel.scaleRows(a, 0, a, 0, 1, b, 0), 4 * TILE),
                new Loop(() -> kernel.tanh(a, b, 0, TILE), 28 * vectors),
                new Loop(() -> kernel.multiply(a, 0, a, 0, b, 0), 4 * vectors)));
        long deadline = System.nanoTime() + PATIENCE_NANOS;
        while (!cold.isEmpty() && System.nanoTime() < deadline) {
            cold.removeIf(Loop::heat);
        }
        return kernel;
    }
}
