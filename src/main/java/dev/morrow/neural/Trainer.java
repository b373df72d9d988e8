package dev.morrow.neural;

/** How weights are improved. */
public enum Trainer {
    /** Levenberg-Marquardt with damping from 0.001, times or divided by 10. */
    LM_FAST,
    /** Levenberg-Marquardt with damping from 1, times or divided by 2. */
    LM_SLOW,
    SCALED_CONJUGATE_GRADIENT;

    Descent descent(Kernel kernel, Network start, Samples samples, Loss loss) {
        return switch (this) {
            case LM_FAST -> new LevenbergMarquardt(kernel, start, samples, loss, 0.001, 10);
            case LM_SLOW -> new LevenbergMarquardt(kernel, start, samples, loss, 1, 2);
            case SCALED_CONJUGATE_GRADIENT -> new ScaledConjugateGradient(kernel, start, samples, loss);
        };
    }
}
