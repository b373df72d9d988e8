package dev.morrow.neural;

import java.util.function.IntConsumer;
import java.util.concurrent.locks.LockSupport;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
/**
 * Until the JIT has compiled them, vector loops run a hundred times slower than plain ones. So each is called on a
 * tiny input until it is hot, and real work waits until it is fast. Only the time changes, never a result.
 */
final class WarmUp {
    private static final int CALLS = 500;

    /** After this many calls the JIT has been asked for all it will compile, and more would only take its core. */
    private static final int ENOUGH_CALLS = 20_000;

    /** A compiled vector operation takes under 1 ns, and an uncompiled one over 15. */
    private static final int NANOS_PER_OPERATION = 5;
    private static final long PATIENCE_NANOS = 4_000_000_000L;

    private final int panel;
    private final float[] a;
    private final float[] b;
    private final float[] c;

    private WarmUp(int panel) {
        this.panel = panel;
        a = new float[Kernel.TILE * panel + Kernel.SLACK];
        b = new float[a.length];
        c = new float[a.length];
    }

    static Kernel of(Kernel kernel) {
        if (System.getProperty("org.graalvm.nativeimage.imagecode") == null) {
            new WarmUp(kernel.panel()).heat(kernel);
        }
        return kernel;
    }

    /** @param operations vector operations in a call of size 16 */
    private record Loop(IntConsumer call, int operations) {
        boolean isFast() {
            call.accept(16);
            long start = System.nanoTime();
            call.accept(16);
            return System.nanoTime() - start < (long) NANOS_PER_OPERATION * operations;
        }
    }

    private void heat(Kernel kernel) {
        float[][] panels = kernel.panels(panel);
        List<Loop> cold = new ArrayList<>(List.of(
                new Loop(size -> kernel.gram(a, 2 * size, 4, panel, panels, c), 600),
                new Loop(size -> kernel.combine(0, a, 0, 2 * size, b, 0, 1, c, 0, 2 * panel), 300),
                new Loop(size -> kernel.scaleRows(a, 0, 2 * size, b, panel / 2, c, 0, panel), 130),
                new Loop(size -> kernel.tanh(a, b, 0, size * panel), 900),
                new Loop(size -> kernel.multiply(a, b, 0, size * panel), 130)));
        long deadline = System.nanoTime() + PATIENCE_NANOS;
        for (int calls = 0; !cold.isEmpty() && System.nanoTime() < deadline; calls += CALLS) {
            for (Loop loop : cold) {
                for (int call = 0; call < (calls < ENOUGH_CALLS ? CALLS : 0); call++) {
                    loop.call.accept(1);
                }
            }
            LockSupport.parkNanos(calls < ENOUGH_CALLS ? 0 : 2_000_000);
            cold.removeIf(Loop::isFast);
        }
    }
}
