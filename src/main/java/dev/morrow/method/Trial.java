package dev.morrow.method;

import dev.morrow.neural.Regressor;
import java.util.function.Function;

/**
 * One independent fit, and the work it took.
 *
 * @param iterations Jacobians computed, or an optimiser's generations
 * @param layers units per layer; empty where no network was trained
 */
public record Trial<F>(F fit, int iterations, int rows, int[] layers) {
    /** Of a network that was trained on so many rows. */
    public static <F> Trial<F> of(F kept, Regressor.Fit fit, int rows) {
        return new Trial<>(
                kept, fit.iterations(), rows, fit.regressor().network().layers());
    }

    /** The same work, with its result wrapped. */
    public <G> Trial<G> map(Function<F, G> wrap) {
        return new Trial<>(wrap.apply(fit), iterations, rows, layers);
    }
}
