package dev.morrow.plant;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Directions in compass degrees, which are averaged as unit vectors: the mean of 350° and 10° is 0°, not 180°. */
public final class Bearings {
    private Bearings() {}

    /** Applies a way of averaging plain numbers to directions. */
    public static double[] mean(double[] degrees, UnaryOperator<double[]> averaging) {
        double[] east = averaging.apply(Column.map(degrees, each -> Math.sin(Math.toRadians(each))));
        double[] north = averaging.apply(Column.map(degrees, each -> Math.cos(Math.toRadians(each))));
        double[] means = new double[east.length];
        // Rounded, so that the mean of one direction is that very number.
        Arrays.setAll(means, i -> {
            double mean = Math.rint(1e9 * Math.toDegrees(Math.atan2(east[i], north[i])));
            return (mean < 0 ? mean + 360e9 : mean + 0.0) / 1e9;
        });
        return means;
    }

    /** The direction that lies the given share of the shorter way from one to another. */
    public static double toward(double from, double to, double share) {
        return (from + share * Math.IEEEremainder(to - from, 360) + 360) % 360;
    }
}
