package dev.morrow.evaluate;

import dev.morrow.plant.Column;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Series;
import dev.morrow.plant.Timeline;
import dev.morrow.stats.Estimate;
import dev.morrow.stats.Sample;
import java.util.Optional;

/**
 * A new model beside the one in use, on the days that have come since that one was trained. The new model's forecasts are
 * its held-out ones.
 *
 * @param lost whether the new model is worse by a tenth of RMSE, and by more than chance
 */
public record Contest(String incumbent, int days, double rmseKw, double incumbentRmseKw, boolean lost) {
    private static final int LEAST_DAYS = 3;

    /** A week says little, and newer data is usually the better bet. */
    private static final double TOLERANCE = 1.1;

    /** Empty if the forecasts have too few days in common. */
    public static Optional<Contest> of(
            String incumbent, Timeline timeline, double[] forecastKw, double[] incumbentKw, double[] measuredKw) {
        double[] ours = new double[measuredKw.length];
        double[] theirs = new double[measuredKw.length];
        for (int i = 0; i < ours.length; i++) {
            boolean shared = !Double.isNaN(forecastKw[i] + incumbentKw[i]);
            ours[i] = shared ? Math.pow(forecastKw[i] - measuredKw[i], 2) : Double.NaN;
            theirs[i] = shared ? Math.pow(incumbentKw[i] - measuredKw[i], 2) : Double.NaN;
        }
        double[] behind = Column.of(
                timeline.days(),
                day -> root(timeline.slice(ours, day, day + 1)) - root(timeline.slice(theirs, day, day + 1)));
        int days = Series.known(behind);
        if (days < LEAST_DAYS) {
            return Optional.empty();
        }
        boolean lost =
                root(ours) > TOLERANCE * root(theirs) && Estimate.of(behind).low() > 0;
        return Optional.of(new Contest(incumbent, days, root(ours), root(theirs), lost));
    }

    private static double root(double[] squaredErrors) {
        return Math.sqrt(Sample.mean(squaredErrors));
    }

    public String describe() {
        return "RMSE " + Decimals.fixed(rmseKw, 2) + " kW on the last " + days + " days, against "
                + Decimals.fixed(incumbentRmseKw, 2) + " kW for " + incumbent;
    }
}
