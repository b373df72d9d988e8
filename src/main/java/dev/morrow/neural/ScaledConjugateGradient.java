package dev.morrow.neural;

import java.util.Arrays;

/** Møller's (1993) conjugate gradient, which estimates curvature along its direction instead of searching along it. */
final class ScaledConjugateGradient implements Descent {
    /** Larger than Møller's 1e-4, which would drown in single precision. */
    private static final double PROBE = 1e-3;

    private static final double MOST_DAMPING = 1e12;

    private final Backward backward;
    private final Samples samples;
    private final Loss loss;
    private final float[] moved;
    private final float[] column = new float[Kernel.TILE];
    private final double[] direction;
    private final double[] downhill;
    private final double[] probed;
    private double damping = 1e-6;
    private double objective;
    private int steps;

    ScaledConjugateGradient(Kernel kernel, Network start, Samples samples, Loss loss) {
        this.backward = new Backward(kernel, new Forward(kernel, start));
        this.samples = samples;
        this.loss = loss;
        moved = new float[start.weights().length];
        downhill = new double[moved.length];
        probed = new double[moved.length];
        objective = objective(start.weights());
        downhill(start.weights(), downhill);
        direction = downhill.clone();
    }

    @Override
    public boolean step(float[] weights) {
        double length = dot(direction, direction);
        double slope = dot(direction, downhill);
        if (!(length > 0)) {
            return false;
        }
        double probe = PROBE / Math.sqrt(length);
        downhill(move(weights, probe), probed);
        double curvature = (slope - dot(direction, probed)) / probe;
        if (curvature + damping * length <= 0) {
            damping = -2 * curvature / length;
        }
        while (damping < MOST_DAMPING) {
            double scaled = curvature + damping * length;
            double reached = objective(move(weights, slope / scaled));
            double agreement = 2 * scaled * (objective - reached) / (slope * slope);
            damping = agreement >= 0.75
                    ? Math.max(1e-15, damping / 4)
                    : agreement >= 0.25 ? damping : damping + scaled * (1 - Math.max(-3, agreement)) / length;
            if (agreement > 0) {
                objective = reached;
                System.arraycopy(moved, 0, weights, 0, moved.length);
                turn(weights, slope);
                return true;
            }
        }
        return false;
    }

    private void turn(float[] weights, double slope) {
        downhill(weights, probed);
        double carried = ++steps % moved.length == 0 ? 0 : (dot(probed, probed) - dot(probed, downhill)) / slope;
        for (int i = 0; i < moved.length; i++) {
            downhill[i] = probed[i];
            direction[i] = probed[i] + carried * direction[i];
        }
    }

    private float[] move(float[] weights, double distance) {
        for (int i = 0; i < moved.length; i++) {
            moved[i] = (float) (weights[i] + distance * direction[i]);
        }
        return moved;
    }

    /** Half of what Levenberg-Marquardt minimises, so that its negative gradient is Jᵀe. */
    private double objective(float[] weights) {
        return (backward.forward.cost(weights, samples, loss) + loss.penalty(weights)) / 2;
    }

    private void downhill(float[] weights, double[] out) {
        Arrays.setAll(out, i -> -loss.decay() * weights[i]);
        for (int first = 0; first < samples.rows(); first += Kernel.TILE) {
            backward.run(weights, samples, first, loss);
            for (int i = 0; i < out.length; i++) {
                backward.column(i, column, 0);
                for (int r = 0; r < Kernel.TILE; r++) {
                    out[i] += column[r] * backward.errors[r];
                }
            }
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
