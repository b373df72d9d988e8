package dev.morrow.neural;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
/**
 * Until the JIT has compiled them, vector loops run a hundred times slower than plain ones. So each is called on a
 * tiny input until it is hot, and real work waits until it is fast. Only the time changes, never a result.
 */
final class WarmUp {
    private static final int CALLS = 500;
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

    private void heat(Kernel kernel) {
        List<ObjIntConsumer<Kernel>> cold = new ArrayList<>(List.of(
                (k, size) -> k.gram(a, 2 * size, size == 1 ? 4 : panel, panel, b, c),
                (k, size) -> k.combine(0, a, 0, 2 * size, b, 0, 1, c, 0, 2 * panel),
                (k, size) -> k.tanh(a, b, 0, size * panel),
                (k, size) -> k.multiply(a, b, 0, size * panel),
                (k, size) -> k.scaleRows(a, 0, 2 * size, b, panel / 2, c, 0, panel)));
        long deadline = System.nanoTime() + PATIENCE_NANOS;
        while (!cold.isEmpty() && System.nanoTime() < deadline) {
            cold.removeIf(loop -> {
                for (int call = 0; call < CALLS; call++) {
                    loop.accept(kernel, 1);
                }
                return nanos(loop, kernel) < nanos(loop, Kernels.PLAIN);
            });
        }
    }

    private static long nanos(ObjIntConsumer<Kernel> loop, Kernel kernel) {
        long best = Long.MAX_VALUE;
        for (int attempt = 0; attempt < 3; attempt++) {
            long start = System.nanoTime();
            loop.accept(kernel, 16);
            best = Math.min(best, System.nanoTime() - start);
        }
        return best;
    }
}
