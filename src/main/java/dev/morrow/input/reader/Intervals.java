package dev.morrow.input.reader;

import dev.morrow.input.reader.ReadOptions.Label;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Series;
import java.time.Instant;
import java.util.Arrays;
import java.util.Set;

/** Lays a file's rows on a regular grid, as time-weighted means over intervals. */
final class Intervals {
    private static final int LONGEST_RHYTHM = 3900;

    private final long[] times;
    private final Cadence cadence;
    private final long origin;
    private final int step;
    private final int size;

    /** @param times distinct and sorted */
    Intervals(InputFile file, long[] times) {
        this(file, times, Cadence.of(times));
    }

    Intervals(InputFile file, long[] times, Cadence cadence) {
        this.times = times;
        this.cadence = cadence;
        step = cadence.gridSeconds();
        int margin = Math.max(LONGEST_RHYTHM, cadence.patience());
        origin = Math.floorDiv(times[0] - margin - cadence.phase(), step) * step + cadence.phase();
        long count = (times[times.length - 1] + margin - origin) / step + 2;
        if (count > Math.min(Limits.INTERVALS, Limits.INTERVALS_OF_GAPS + 100L * times.length)) {
            throw BadInputException.in(
                    file.name(),
                    "its times run from " + Instant.ofEpochSecond(times[0]) + " to "
                            + Instant.ofEpochSecond(times[times.length - 1]) + " in steps of " + step
                            + " s, which is over Morrow's limit",
                    "Look for a mistyped year, or export at a longer step");
        }
        size = (int) count;
    }

    Cadence cadence() {
        return cadence;
    }

    long time(int row) {
        return cadence.snap(times[row]);
    }

    /** Seconds that the row's interval lasts, after its time or before it. */
    long length(int row, Label label) {
        int direction = label == Label.END ? -1 : 1;
        long distance = distance(row, direction);
        if (distance > 0 && distance <= cadence.patience()) {
            return distance;
        }
        // A stretch of rows at a longer step, as when a portal thins out old data, is not a run of gaps.
        long before = distance(row, -direction);
        if (alike(distance, before) || alike(distance, distance(row + direction, direction))) {
            return distance;
        }
        return alike(before, distance(row - direction, -direction)) && (distance == 0 || distance >= before)
                ? before
                : cadence.seconds();
    }

    /** Whether each row is one interval of the grid, and would be so without any of the later ones. */
    boolean isEven(Label label) {
        int usual = 0;
        for (int row = 0; row < times.length; row++) {
            usual += distance(row, -1) == step ? 1 : 0;
            if (time(row) != times[row] || length(row, label) != step || 2 * usual < row + Math.min(row, 1)) {
                return false;
            }
        }
        return cadence.regular();
    }

    /** Two distances of one rhythm, of about an hour at most. */
    private static boolean alike(long distance, long other) {
        return distance > 0 && distance <= LONGEST_RHYTHM && 4 * Math.abs(distance - other) <= distance;
    }

    private long distance(int row, int direction) {
        int other = row + direction;
        return Math.min(row, other) < 0 || Math.max(row, other) >= times.length ? 0 : Math.abs(time(other) - time(row));
    }

    /** Values that are means over their rows' intervals, or samples at their instants. */
    Series means(double[] values, Label label) {
        Grid grid = new Grid();
        for (int row = 0; row < times.length; row++) {
            long length = length(row, label);
            switch (label) {
                case START -> grid.add(time(row), time(row) + length, values[row]);
                case END -> grid.add(time(row) - length, time(row), values[row]);
                case INSTANT -> {
                    if (length == distance(row, 1)) {
                        grid.add(time(row), time(row + 1), (values[row] + values[row + 1]) / 2);
                    }
                }
            }
        }
        return grid.series();
    }

    /** Mean power from the power or the energy of each row's interval. All energy is kept, however the intervals overlap or fall on the grid. */
    Series power(double[] values, Unit unit, Label label) {
        if (!unit.energy) {
            return means(values, label);
        }
        Grid grid = new Grid();
        for (int row = 0; row < times.length; row++) {
            long length = length(row, label);
            long from = time(row) - (label == Label.END ? length : 0);
            grid.add(from, from + length, values[row] * 3600 / (double) length);
        }
        return grid.totals();
    }

    /** Values that are means over so many seconds from their times, however far apart those are. */
    Series ofLength(double[] values, int seconds) {
        Grid grid = new Grid();
        for (int row = 0; row < times.length; row++) {
            grid.add(times[row], times[row] + seconds, values[row]);
        }
        return grid.series();
    }

    /** For each interval, the latest mark of any row that has a say in it under one of the labels. */
    Series latest(long[] marks, Set<Label> labels) {
        double[] latest = Series.missing(size);
        for (int row = 0; row < times.length; row++) {
            long from = time(row) - (labels.equals(Set.of(Label.START)) ? 0 : length(row, Label.END));
            long to = time(row) + (labels.equals(Set.of(Label.END)) ? 0 : length(row, Label.START));
            for (int cell = (int) ((from - origin) / step); origin + (long) cell * step < to; cell++) {
                latest[cell] = latest[cell] > marks[row] ? latest[cell] : marks[row];
            }
        }
        return new Series(origin, step, latest);
    }

    /** Sums up stretches of time, each with its own value. */
    final class Grid {
        private final double[] sums = new double[size];
        private final float[] covered = new float[size];

        void add(long from, long to, double value) {
            for (long at = from; at < to && !Double.isNaN(value); ) {
                int cell = (int) ((at - origin) / step);
                long until = Math.min(to, origin + (cell + 1L) * step);
                sums[cell] += value * ((double) (until - at) / step);
                covered[cell] += (float) (until - at);
                at = until;
            }
        }

        /** Time that nothing covers adds nothing to its interval. */
        Series totals() {
            Arrays.setAll(sums, cell -> covered[cell] == 0 ? Double.NaN : sums[cell]);
            return new Series(origin, step, sums);
        }

        /** An interval that is less than half covered is missing. */
        Series series() {
            for (int cell = 0; cell < size; cell++) {
                sums[cell] = 2 * covered[cell] < step ? Double.NaN : sums[cell] * (step / (double) covered[cell]);
            }
            return new Series(origin, step, sums);
        }
    }

    Grid grid() {
        return new Grid();
    }
}
