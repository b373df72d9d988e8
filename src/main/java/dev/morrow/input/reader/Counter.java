package dev.morrow.input.reader;

import dev.morrow.plant.Series;
import dev.morrow.stats.Sample;
import java.util.Optional;
import java.util.Set;

/** Energy counters, daily or lifetime: telling one from energy per interval, and turning one into power. */
final class Counter {

    /** Across a longer silence the energy is known, but not when it came. */
    private static final int LONGEST_MEASURED_SECONDS = 3 * 3600;

    private Counter() {}

    /**
     * How a column moves.
     *
     * @param slides falls that follow a fall: a counter drops at once, while power sinks all afternoon
     */
    record Motion(int rises, int slides, double lowest, double highest) {
        static Motion of(double[] values) {
            int rises = 0, slides = 0;
            double previous = Double.NaN;
            boolean fell = false;
            for (double value : values) {
                if (Math.abs(value - previous) > 0) {
                    rises += value > previous ? 1 : 0;
                    slides += value < previous && fell ? 1 : 0;
                    fell = value < previous;
                }
                previous = Double.isNaN(value) ? previous : value;
            }
            return new Motion(
                    rises, slides, Sample.min(values, 0, values.length), Sample.max(values, 0, values.length));
        }

        boolean sinks() {
            return slides > 0.04 * rises;
        }
    }

    static boolean isNamedOne(Heading heading) {
        return heading.mentions(Words.COUNTER);
    }

    /** Empty where a few hours of rising numbers could be either. */
    static Optional<Boolean> isOne(double[] values, long[] times, Heading heading) {
        Motion motion = Motion.of(values);
        if (motion.sinks()
                || (heading.mentions(Set.of("interval")) && !isNamedOne(heading))
                || (!(motion.highest > 0) && !isNamedOne(heading))) {
            return Optional.of(false);
        }
        boolean wholeDay = times[times.length - 1] - times[0] >= 18 * 3600 && values.length >= 6;
        if (isNamedOne(heading)
                || (motion.rises > 0 && motion.lowest > 0.9 * motion.highest && motion.rises >= values.length / 2)
                || (wholeDay && motion.rises >= 3)) {
            return Optional.of(true);
        }
        return motion.rises == 0 && !wholeDay ? Optional.of(false) : Optional.empty();
    }

    /**
     * Mean power between readings. All the energy counted is kept; where it had to be spread over a long silence,
     * {@code spread} is marked.
     *
     * @param first of the believed rows, the one to start from
     */
    static Series power(CounterRises rises, int first, long[] times, Intervals intervals, Intervals.Grid spread) {
        Intervals.Grid power = intervals.grid();
        for (int index = first + 1; index < rises.size(); index++) {
            long from = intervals.cadence().snap(times[rises.row(index - 1)]);
            long to = intervals.cadence().snap(times[rises.row(index)]);
            power.add(from, to, rises.kwh(index) * 3600 / (double) (to - from));
            spread.add(from, to, isSilence(to - from, intervals.cadence().patience()) && rises.kwh(index) > 0 ? 1 : 0);
        }
        return power.series();
    }

    static boolean isSilence(long seconds, int patience) {
        return seconds > Math.max(LONGEST_MEASURED_SECONDS, patience);
    }
}
