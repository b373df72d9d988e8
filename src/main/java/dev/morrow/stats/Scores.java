package dev.morrow.stats;

import dev.morrow.plant.Series;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How far a forecast was from what was measured. A metric that is undefined on the data is null.
 *
 * @param biasKw mean of forecast minus measured
 * @param nmaePct MAE over kWp
 * @param rmsePct RMSE over kWp
 * @param nrmsePct RMSE over the highest measured power
 * @param wmaePct summed error over summed production; also called WMAPE
 * @param emaePct summed error over the summed larger of forecast and measured
 * @param omaePct summed error over summed nameplate clear-sky production
 * @param mapePct over the intervals that produced at least 1 % of kWp
 * @param skillPct RMSE saved against persistence, on the intervals that have both
 */
public record Scores(
        int intervals,
        @Nullable Double maeKw,
        @Nullable Double rmseKw,
        @Nullable Double biasKw,
        @Nullable Double nmaePct,
        @Nullable Double rmsePct,
        @Nullable Double nrmsePct,
        @Nullable Double wmaePct,
        @Nullable Double emaePct,
        @Nullable Double omaePct,
        @Nullable Double mapePct,
        @Nullable Double skillPct) {
    private static final int LEAST_DAYS = 5;
    private static final double PRODUCING_SHARE = 0.01;

    /** All arrays are in kW, on one grid. Intervals that lack a forecast or a measurement are left out. */
    public static Scores of(double[] forecast, double[] measured, double[] persistence, double[] clearSky, double kwp) {
        int count = 0, producing = 0;
        double absolute = 0, squared = 0, signed = 0, relative = 0, peak = 0;
        double produced = 0, envelope = 0, clear = 0, ours = 0, theirs = 0;
        for (int i = 0; i < forecast.length; i++) {
            double error = forecast[i] - measured[i];
            if (Double.isNaN(error)) {
                continue;
            }
            count++;
            absolute += Math.abs(error);
            squared += error * error;
            signed += error;
            peak = Math.max(peak, measured[i]);
            produced += measured[i];
            envelope += Math.max(measured[i], forecast[i]);
            clear += clearSky[i];
            if (measured[i] >= PRODUCING_SHARE * kwp) {
                producing++;
                relative += Math.abs(error) / measured[i];
            }
            if (!Double.isNaN(persistence[i])) {
                ours += error * error;
                theirs += (persistence[i] - measured[i]) * (persistence[i] - measured[i]);
            }
        }
        double rmse = Math.sqrt(squared / count);
        return new Scores(
                count,
                defined(absolute / count),
                defined(rmse),
                defined(signed / count),
                defined(100 * absolute / count / kwp),
                defined(100 * rmse / kwp),
                defined(100 * rmse / peak),
                defined(100 * absolute / produced),
                defined(100 * absolute / envelope),
                defined(100 * absolute / clear),
                defined(100 * relative / producing),
                defined(100 * (1 - Math.sqrt(ours / theirs))));
    }

    /**
     * The error of a day's energy, in percent of what was measured, that two days in three stay within. Null with too few
     * days to tell.
     */
    public static @Nullable Double usualDayErrorPct(double[] forecastKwh, double[] measuredKwh) {
        double[] errors = IntStream.range(0, measuredKwh.length)
                .filter(day -> measuredKwh[day] > 0)
                .mapToDouble(day -> 100 * Math.abs(forecastKwh[day] / measuredKwh[day] - 1))
                .toArray();
        return Series.known(errors) < LEAST_DAYS ? null : defined(Sample.quantile(errors, 2.0 / 3));
    }

    public static @Nullable Double defined(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
