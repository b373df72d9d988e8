package dev.morrow.health;

import dev.morrow.history.SnowCover;
import dev.morrow.method.Conditions;
import dev.morrow.plant.Column;
import dev.morrow.plant.Weather;
import dev.morrow.stats.Sample;

/**
 * One day's energies in kWh per kWp: what was made, what physics expected, and what a clear sky would have given.
 *
 * @param madeWhileDown with expectedWhileDown, over the intervals flagged as an outage or snow; the others leave those out
 * @param noonSun the sine of the sun's highest elevation
 * @param shapeMisfit the share of the energy that came at other hours than expected
 * @param bestHour the highest share of a clear sky's power that it reached with the sun well up; missing without such a reading
 */
record DayYield(
        double made,
        double expected,
        double clear,
        double madeWhileDown,
        double expectedWhileDown,
        double noonSun,
        double humidity,
        double shapeMisfit,
        double bestHour,
        boolean frost) {
    /** What physics expects under a clear sky, as a share of nameplate power. */
    private static final double AFTER_LOSSES = 0.85;

    /** As a share of the day's highest clear-sky power. */
    private static final double WELL_UP = 0.6;

    private static final double BRIGHT = 0.7;

    static DayYield of(Conditions conditions, double[] physicsKw, double[] clearKw, int day) {
        double made = 0, expected = 0, clear = 0, madeDown = 0, expectedDown = 0;
        int from = conditions.timeline().start(day), to = conditions.timeline().start(day + 1);
        double perKwp =
                conditions.timeline().step().hours() / conditions.plant().kwp();
        for (int i = from; i < to; i++) {
            if (!Double.isNaN(conditions.powerKw()[i] + physicsKw[i])) {
                made += perKwp * conditions.powerKw()[i];
                expected += perKwp * physicsKw[i];
                clear += perKwp * clearKw[i];
            } else if (!Double.isNaN(conditions.downKw()[i] + physicsKw[i])) {
                madeDown += perKwp * conditions.downKw()[i];
                expectedDown += perKwp * physicsKw[i];
            }
        }
        double misplaced = 0;
        for (int i = from; i < to; i++) {
            double off = conditions.powerKw()[i] - made / expected * physicsKw[i];
            misplaced += Double.isNaN(off) ? 0 : perKwp * Math.abs(off) / 2;
        }
        double noonSun = Sample.max(conditions.sky().up(), from, to);
        double humidity = Sample.mean(conditions.weather().get(Weather.HUMIDITY), from, to);
        boolean frost = Sample.mean(conditions.weather().get(Weather.TEMPERATURE), from, to) < SnowCover.FROST_CELSIUS;
        double misfit = made > 0 ? misplaced / made : 1;
        double wellUp = WELL_UP * Sample.max(clearKw, from, to);
        double[] shares = Column.of(
                to - from,
                i -> clearKw[from + i] > wellUp ? conditions.powerKw()[from + i] / clearKw[from + i] : Double.NaN);
        double best = Sample.max(shares, 0, shares.length);
        return new DayYield(made, expected, clear, madeDown, expectedDown, noonSun, humidity, misfit, best, frost);
    }

    boolean wasForecastBright() {
        return clearSkyIndex() > BRIGHT;
    }

    /** As it was forecast. */
    double clearSkyIndex() {
        return clear > 0 ? expected / (AFTER_LOSSES * clear) : 0.8;
    }
}
