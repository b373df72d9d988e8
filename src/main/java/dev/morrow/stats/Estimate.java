package dev.morrow.stats;

import dev.morrow.plant.Series;
import org.hipparchus.distribution.continuous.TDistribution;

/** A mean with its 95 % Student-t interval, whose ends are missing for fewer than two values. */
public record Estimate(double mean, double low, double high) {
    public static Estimate of(double[] values) {
        int count = Series.known(values);
        double mean = Sample.mean(values);
        double t = count < 2 ? Double.NaN : new TDistribution(count - 1.0).inverseCumulativeProbability(0.975);
        double margin = t * Sample.deviation(values) / Math.sqrt(count);
        return new Estimate(mean, mean - margin, mean + margin);
    }

    public boolean overlaps(Estimate other) {
        return low <= other.high && other.low <= high;
    }
}
