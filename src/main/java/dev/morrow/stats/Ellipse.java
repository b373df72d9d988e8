package dev.morrow.stats;

import org.hipparchus.distribution.continuous.ChiSquaredDistribution;

/** The region that holds 95 % of a two-dimensional normal distribution (Moreira et al. 2021, eqs. 16-17). */
public record Ellipse(double meanX, double meanY, double varianceX, double covariance, double varianceY) {
    private static final double SQUARED_RADIUS = new ChiSquaredDistribution(2).inverseCumulativeProbability(0.95);

    /** From pairs with no value missing. */
    public static Ellipse of(double[] x, double[] y) {
        double deviationX = Sample.deviation(x);
        double deviationY = Sample.deviation(y);
        double covariance = Sample.correlation(x, y) * deviationX * deviationY;
        double shared = Double.isNaN(covariance) ? 0 : covariance;
        return new Ellipse(Sample.mean(x), Sample.mean(y), deviationX * deviationX, shared, deviationY * deviationY);
    }

    /** The larger first. */
    double[] eigenvalues() {
        double half = Math.hypot((varianceX - varianceY) / 2, covariance);
        return new double[] {(varianceX + varianceY) / 2 + half, Math.max(0, (varianceX + varianceY) / 2 - half)};
    }

    /** False for a point with a value missing. */
    public boolean excludes(double x, double y) {
        double dx = x - meanX;
        double dy = y - meanY;
        return varianceY * dx * dx - 2 * covariance * dx * dy + varianceX * dy * dy
                > SQUARED_RADIUS * (varianceX * varianceY - covariance * covariance);
    }

    /** The point of its outline at the given angle. */
    public double[] outline(double radians) {
        double[] eigenvalues = eigenvalues();
        double turn = Math.atan2(2 * covariance, varianceX - varianceY) / 2;
        double along = Math.sqrt(SQUARED_RADIUS * eigenvalues[0]) * Math.cos(radians);
        double across = Math.sqrt(SQUARED_RADIUS * eigenvalues[1]) * Math.sin(radians);
        return new double[] {
            meanX + along * Math.cos(turn) - across * Math.sin(turn),
            meanY + along * Math.sin(turn) + across * Math.cos(turn)
        };
    }
}
