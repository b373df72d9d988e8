package dev.morrow.health;

import dev.morrow.plant.Column;
import dev.morrow.stats.Ridge;
import java.util.Arrays;

/**
 * What a healthy plant makes of what physics expects, as a logarithm. Haze, the weather model's bias and a low sun's shade
 * would all pass for changes of the plant, so a Kalman filter regresses it on each day's traits. Its constant drifts slowly.
 *
 * @param covariance of the weights, row after row
 * @param days how many it has seen
 */
public record BaseYield(double[] weights, double[] covariance, int days) {
    private static final int TRAITS = 4;
    private static final double DRIFT_PER_DAY = 0.006;

    static final BaseYield UNKNOWN = new BaseYield(
            new double[TRAITS], Column.of(TRAITS * TRAITS, at -> at == 0 ? 1 : at % (TRAITS + 1) == 0 ? 0.15 : 0), 0);

    /** Each is near 0 on a usual day. */
    private static double[] traits(DayYield day) {
        return new double[] {
            1,
            Math.log(Math.max(0.1, day.noonSun()) / 0.7),
            Math.min(1.1, day.clearSkyIndex()) - 0.8,
            Double.isNaN(day.humidity()) ? 0 : day.humidity() / 100 - 0.6
        };
    }

    double expected(DayYield day) {
        return Ridge.predict(weights, traits(day));
    }

    double variance(DayYield day) {
        return Ridge.predict(spread(traits(day)), traits(day));
    }

    /** Under a low sun, shade comes and goes with the season far faster. */
    BaseYield drifted(DayYield day) {
        double[] wider = covariance.clone();
        wider[0] += Math.pow(DRIFT_PER_DAY * Math.max(1, 0.45 / Math.max(0.1, day.noonSun())), 2);
        return new BaseYield(weights, wider, days);
    }

    /** After a day that was off by so much, and that counts with the given precision. */
    BaseYield corrected(DayYield day, double off, double precision) {
        double[] spread = spread(traits(day));
        double[] narrower = Column.of(
                covariance.length, at -> covariance[at] - precision * spread[at / TRAITS] * spread[at % TRAITS]);
        return new BaseYield(Column.of(TRAITS, a -> weights[a] + precision * spread[a] * off), narrower, days + 1);
    }

    private double[] spread(double[] traits) {
        return Column.of(
                TRAITS, a -> Ridge.predict(Arrays.copyOfRange(covariance, a * TRAITS, (a + 1) * TRAITS), traits));
    }
}
