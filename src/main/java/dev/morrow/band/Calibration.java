package dev.morrow.band;

import dev.morrow.plant.Quantiles;
import dev.morrow.stats.BandScores;

/**
 * How far a band is stretched below and above its median. It follows a plant's own misses, as adaptive conformal inference
 * does (Gibbs and Candès 2021): a side that is missed more often than one time in ten grows, and one that is not shrinks.
 */
public record Calibration(double below, double above) {
    public static final Calibration NONE = new Calibration(1, 1);

    private static final double MISS = 0.1;
    private static final double RATE = 0.02;

    /** After one day, from its forecast as it was issued and what was measured, hour by hour. */
    public Calibration after(double[] power, Quantiles band, double[] measuredKw, double kwp) {
        double low = 0, high = 0;
        for (int hour = 0; hour < power.length; hour++) {
            if (power[hour] > BandScores.PRODUCING_SHARE * kwp && !Double.isNaN(measuredKw[hour])) {
                low += (measuredKw[hour] < band.at(hour, 10) ? 1 : 0) - MISS;
                high += (measuredKw[hour] > band.at(hour, 90) ? 1 : 0) - MISS;
            }
        }
        return new Calibration(moved(below, low), moved(above, high));
    }

    private static double moved(double stretch, double excessMisses) {
        return Math.max(0.6, Math.min(3, stretch * Math.exp(RATE * excessMisses)));
    }
}
