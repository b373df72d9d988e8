package dev.morrow.expected;

import dev.morrow.plant.Column;
import dev.morrow.plant.Levels;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Decides what level a forecast takes from an open incident. An incident is told on less than a bid is cut on: an outage of some
 * hours, or frost on the modules, says nothing of tomorrow.
 *
 * @param hours those since the incident's last step
 * @param share of its expected power that the plant made in them
 */
record Following(List<Reference.Judged> hours, double share) {
    /** A plant that makes less is off, or its logger is. It may be back at any time. */
    static final double LEAST_SHARE = 0.15;

    /** The end of a deeper loss shows in the last good hour, long before it is sure. */
    private static final double DEEP = 0.78;

    /** In kWh per kWp. */
    private static final double GOOD_HOUR = 0.45;

    /** With the dusk before it. */
    private static final long FIRST_DAY_SECONDS = 36 * 3600;

    Levels.Level level(long now, boolean freezing) {
        int last = hours.size() - 1;
        while (last > 0 && sum(last, Reference.Judged::expected) < GOOD_HOUR) {
            last--;
        }
        if (share < DEEP
                && sum(last, one -> one.hour().made()) > (1 + share) / 2 * sum(last, Reference.Judged::expected)) {
            return new Levels.Level(now, hours.get(last).hour().start(), 1);
        }
        long since = hours.get(0).hour().start();
        boolean doubtful = now - since < FIRST_DAY_SECONDS && (freezing || !isSteady());
        return new Levels.Level(now, since, share < LEAST_SHARE || doubtful ? 1 : share);
    }

    /** A part that has tripped takes the same share of every hour. */
    private boolean isSteady() {
        double scatter = Math.min(0.2, hours.get(0).fit().scatter());
        return sum(0, one -> Math.abs(one.hour().made() - share * one.expected()))
                < (0.1 * (1 - share) + 2 * scatter * share) * sum(0, Reference.Judged::expected);
    }

    private double sum(int first, ToDoubleFunction<Reference.Judged> value) {
        return Column.sum(first, hours.size(), i -> value.applyAsDouble(hours.get(i)));
    }
}
