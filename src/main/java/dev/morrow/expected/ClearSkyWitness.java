package dev.morrow.expected;

import java.util.List;

/**
 * Tells a change of the plant from one of its sensor, by their best hours. A clear sky is a measure that needs no sensor.
 *
 * @param hours those since the change
 * @param usual what the better days before it reached
 * @param factor the plant's power over what was expected, since then
 */
record ClearSkyWitness(List<Reference.Judged> hours, Hour.Clearness usual, double factor) {
    /** No hour under a cloud's edge gives so many times the usual best. */
    private static final double IMPOSSIBLE = 1.3;

    /** A plant has not reached its best in a dull month. */
    private static final double LEAST_BEST = 0.8;

    /** Of a rise: whether the plant makes more than it did, or the sensor reads no less. */
    boolean showsPlantRose() {
        return Reference.bestOf(hours)
                .filter(best -> best.plant() > Math.sqrt(factor) * usual.plant()
                        || best.light() > Math.pow(factor, -0.3) * usual.light())
                .isPresent();
    }

    /** Of a drop: whether the plant is as good as ever, and the sensor reads more than it could before. */
    boolean showsSensorRose() {
        return factor > 0.6
                && Reference.bestOf(hours)
                        .filter(best -> best.plant() > Math.pow(factor, 0.3) * usual.plant()
                                && best.light() > Math.pow(factor, -0.5) * usual.light())
                        .isPresent();
    }

    /** Of a drop: whether in two hours the plant was near its best, and yet more was expected than any sky gives. */
    boolean refutesExpected() {
        return hours.stream()
                        .filter(one -> {
                            Hour.Clearness own = one.hour().clearness();
                            return own != null
                                    && own.plant() > 0.8 * usual.plant()
                                    && own.plant() * one.expected()
                                            > IMPOSSIBLE
                                                    * Math.max(LEAST_BEST, usual.plant())
                                                    * one.hour().made();
                        })
                        .count()
                >= 2;
    }
}
