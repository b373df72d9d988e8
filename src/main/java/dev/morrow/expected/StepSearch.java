package dev.morrow.expected;

import dev.morrow.plant.Column;
import dev.morrow.stats.Ridge;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * Looks through the last hours for the one from which a plant has made another share of its expected power. A step must be the
 * larger, the less light has fallen since and the more the plant scatters. Each start is judged by what had been learned before it.
 */
record StepSearch(List<Reference.Judged> hours, double share) {
    /** In deviations of as much light. Errors have long tails, and last for days. */
    private static final double BEYOND_CHANCE = 5;
    /** A repair is to be expected, and so needs less. */
    private static final double REPAIR_BEYOND_CHANCE = 3.3;

    static final double LEAST_STEP = 0.09;
    /** A cloud can stand over the plant and not its sensor for hours, so a smaller step must show on a second day too. */
    private static final double LEAST_STEP_IN_A_DAY = 0.35;

    /** In kWh per kWp. Rows shade each other at dusk and dawn, by more than is learned. */
    private static final double LEAST_EXPECTED = 0.9;

    private static final double SENSOR_SCATTER = 0.06;
    private static final double LEARNED_DAYS = 20;
    private static final long LEAST_SECONDS = 3 * 3600;
    /** So that one deep dip does not pass for a lasting step. */
    private static final double LEAST_AGREEING = 0.65;
    /** Below this share, all is as good as off. */
    static final double OFF = 0.05;

    /** From that hour on, it made that share. */
    record Step(int first, double share) {}

    Optional<Step> down() {
        return best(
                LEAST_SECONDS,
                now -> now < share * (1 - LEAST_STEP) && share > 2 * OFF ? 1 - now / share : 0,
                BEYOND_CHANCE);
    }

    Optional<Step> up(long leastSeconds, double leastFactor) {
        double before = Math.max(OFF, share);
        return best(
                leastSeconds,
                now -> now > Math.max(leastFactor * before, 3 * OFF) ? 1 - before / now : 0,
                BEYOND_CHANCE);
    }

    /** Where full power explains the hours better than the present share does. */
    Optional<Step> repair() {
        return best(
                        LEAST_SECONDS - 3600,
                        now -> {
                            double level = Math.min(now, 1);
                            return level > (1 + 2 * share) / 3 && level > 0.8
                                    ? Math.sqrt(Math.max(0, Math.pow(level - share, 2) - Math.pow(1 - level, 2)))
                                    : 0;
                        },
                        REPAIR_BEYOND_CHANCE)
                .filter(step -> step.first > 0);
    }

    /** @param size of the step to a share, or 0 if that is not of the kind sought */
    private Optional<Step> best(long leastSeconds, DoubleUnaryOperator size, double threshold) {
        double[] terms = new double[Terms.COUNT];
        double made = 0, most = 0, deviations = 0;
        long seconds = 0;
        Step best = null;
        for (int first = hours.size() - 1; first >= 0 && hours.get(first).fit().isReady(); first--) {
            Hour hour = hours.get(first).hour();
            for (int term = 0; term < terms.length; term++) {
                terms[term] += hour.terms()[term];
            }
            made += hour.made();
            seconds += hour.end() - hour.start();
            double expected = Ridge.predict(hours.get(first).fit().weights(), terms);
            double own = expected
                            > LEAST_EXPECTED
                                    * Math.max(1, hours.get(first).fit().scatter() / SENSOR_SCATTER)
                    ? size.applyAsDouble(made / expected)
                    : 0;
            double days = terms[Terms.LIGHT] / Reference.USUAL_DAY;
            if (own * Math.sqrt(days) > most && seconds >= leastSeconds) {
                most = own * Math.sqrt(days);
                // Errors are factors, so that a halving is as rare as a doubling.
                deviations = Math.max(own, -Math.log(Math.max(0.4, 1 - own)))
                        / deviation(hours.get(first).fit().scatter(), days);
                best = new Step(first, made / expected);
            }
        }
        return deviations > threshold ? Optional.ofNullable(best).filter(this::lasts) : Optional.empty();
    }

    /** Of so many usual days' energy. What was learned is itself uncertain, and a coarse source has the longer tails. */
    private static double deviation(double scatter, double days) {
        return Math.max(scatter, 1.5 * scatter - 0.5 * SENSOR_SCATTER) * Math.sqrt(1 / days + 1 / LEARNED_DAYS);
    }

    /** Whether most of its hours, and the last, are nearer to the new share than to the old. */
    private boolean lasts(Step step) {
        double[] weights = hours.get(step.first).fit().weights();
        double middle = (share + step.share) / 2;
        IntPredicate agrees = i ->
                (hours.get(i).hour().made() < middle * hours.get(i).hour().expected(weights)) == (step.share < share);
        IntToDoubleFunction light = i -> hours.get(i).hour().light();
        int count = hours.size() - step.first;
        LocalDate began = hours.get(step.first).hour().day();
        boolean large = Math.abs(step.share - share) > LEAST_STEP_IN_A_DAY * Math.max(share, step.share);
        int nextDay = Column.first(
                step.first, hours.size(), i -> hours.get(i).hour().day().isAfter(began));
        return (large
                        || Column.sum(nextDay, hours.size(), i -> agrees.test(i) ? light.applyAsDouble(i) : 0)
                                > Reference.USUAL_DAY / 4)
                && agrees.test(hours.size() - 1)
                && Column.count(count, i -> agrees.test(step.first + i)) >= LEAST_AGREEING * count
                && Column.sum(step.first, hours.size(), i -> agrees.test(i) ? light.applyAsDouble(i) : 0)
                        >= LEAST_AGREEING * Column.sum(step.first, hours.size(), light);
    }
}
