package dev.morrow.neural;

/** Gauss-Newton steps, damped more after each failure and less after each success (Hagan and Menhaj 1994). */
final class LevenbergMarquardt implements Descent {
    private static final double MOST_DAMPING = 1e10;
    private static final double LEAST_DAMPING = 1e-10;

    private final Forward forward;
    private final NormalEquations equations;
    private final Samples samples;
    private final Loss loss;
    private final double factor;
    private final float[] moved;
    private double damping;
    private double objective;

    LevenbergMarquardt(Kernel kernel, Network start, Samples samples, Loss loss, double damping, double factor) {
        this.forward = new Forward(kernel, start);
        this.equations = new NormalEquations(kernel, forward);
        this.samples = samples;
        this.loss = loss;
        this.damping = damping;
        this.factor = factor;
        this.moved = new float[start.weights().length];
        this.objective = objective(start.weights());
    }

    @Override
    public boolean step(float[] weights) {
        equations.build(weights, samples, loss);
        for (; damping <= MOST_DAMPING; damping *= factor) {
            if (!equations.solve((float) damping, moved)) {
                continue;
            }
            for (int i = 0; i < moved.length; i++) {
                moved[i] += weights[i];
            }
            double reached = objective(moved);
            if (reached < objective) {
                objective = reached;
                System.arraycopy(moved, 0, weights, 0, moved.length);
                damping = Math.max(LEAST_DAMPING, damping / factor);
                return true;
            }
        }
        return false;
    }

    private double objective(float[] weights) {
        return forward.cost(weights, samples, loss) + loss.penalty(weights);
    }
}
