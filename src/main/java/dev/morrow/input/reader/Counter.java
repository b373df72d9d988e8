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
     */
    static Series power(double[] kwh, Intervals intervals, Intervals.Grid spread) {
        Intervals.Grid power = intervals.grid();
        int last = -1;
        double level = Double.NaN;
        for (int row = 0; row < kwh.length; row++) {
            if (Double.isNaN(kwh[row])
                    || (kwh[row] == 0 && level > 0 && kwh[row - 1] != 0 && isDropout(kwh, row, level))) {
                row = kwh[row] == 0 ? nextPositive(kwh, row) - 1 : row;
                continue;
            }
            boolean reset = kwh[row] < 0.9 * level;
            if (last >= 0) {
                long from = intervals.time(last), to = intervals.time(row);
                boolean silence = to - from
                        > Math.max(LONGEST_MEASURED_SECONDS, intervals.cadence().patience());
                // A reset hides what was counted just before it, and a new meter need not start from 0.
                boolean unknown = reset
                        && (to - from > intervals.cadence().patience()
                                || kwh[row] > 0.5 * level
                                || kwh[row] > 5 * nextRise(kwh, row) + 0.01 * Math.min(level, 10));
                double energy = unknown ? Double.NaN : reset ? kwh[row] : Math.max(0, kwh[row] - level);
                power.add(from, to, energy * 3600 / (double) (to - from));
                spread.add(from, to, silence && energy > 0 ? 1 : 0);
            }
            level = last < 0 || reset ? kwh[row] : Math.max(level, kwh[row]);
            last = row;
        }
        return power.series();
    }

    /** A sleeping inverter may report 0 and then carry on from where it was. */
    private static boolean isDropout(double[] kwh, int row, double level) {
        int next = nextPositive(kwh, row);
        return next < kwh.length && kwh[next] >= level && level > 5 * Math.max(kwh[next] - level, nextRise(kwh, next));
    }

    private static int nextPositive(double[] kwh, int from) {
        int row = from;
        while (row < kwh.length && !(kwh[row] > 0)) {
            row++;
        }
        return row;
    }

    private static double nextRise(double[] kwh, int row) {
        return row + 1 < kwh.length && kwh[row + 1] > kwh[row] ? kwh[row + 1] - kwh[row] : 0;
    }
}
