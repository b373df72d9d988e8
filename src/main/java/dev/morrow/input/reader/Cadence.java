package dev.morrow.input.reader;

import dev.morrow.plant.Column;
import dev.morrow.stats.Sample;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * How far apart a file's rows are.
 *
 * @param seconds the usual distance; where that changes part-way, the shortest that lasts
 * @param regular false for a logger that writes when it likes
 * @param phase of the rows' grid, in seconds after a multiple of the distance
 * @param patience the longest silence that is never a gap
 */
record Cadence(int seconds, boolean regular, int phase, int patience) {
    Cadence(int seconds, boolean regular, int phase) {
        this(seconds, regular, phase, seconds == DAY ? DAY + 3600 : seconds);
    }

    static final int DAY = 86_400;

    private static final int MINUTE = 60;
    private static final int[] ROUND = {
        60, 120, 180, 240, 300, 360, 600, 720, 900, 1200, 1800, 3600, 7200, 10_800, 21_600, DAY
    };
    private static final int[] GRIDS = {60, 300, 900, 1800, 3600};

    /** From distinct, sorted times. A lone row counts as an hour. */
    static Cadence of(long[] times) {
        if (times.length < 2) {
            return new Cadence(3600, true, phase(times, 3600));
        }
        int[] votes = new int[ROUND.length];
        for (int row = 1; row < times.length; row++) {
            int kind = kind(times[row] - times[row - 1]);
            if (kind >= 0) {
                votes[kind]++;
            }
        }
        int most = Arrays.stream(votes).max().orElse(0);
        IntPredicate lasting = kind -> votes[kind] == most || (votes[kind] >= 20 && votes[kind] >= most / 200);
        int seconds = ROUND[Column.first(0, votes.length, lasting)];
        if (seconds == DAY) {
            return new Cadence(DAY, true, phase(times, 3600));
        }
        int phase = phase(times, seconds);
        long onGrid = Arrays.stream(times)
                .filter(time -> Math.abs(time - snap(time, seconds, phase)) <= Math.min(seconds / 10, 20))
                .count();
        if (most > 0 && onGrid >= 0.95 * times.length) {
            return new Cadence(seconds, true, phase);
        }
        double usual = Sample.quantile(Column.of(times.length - 1, row -> (double) (times[row + 1] - times[row])), 0.5);
        int grid = GRIDS[Column.first(0, GRIDS.length - 1, i -> GRIDS[i] >= 0.8 * usual)];
        return new Cadence(
                grid, false, 0, Math.max(3 * grid, Math.max(15 * MINUTE, Math.min(3600, 3 * longestLasting(times)))));
    }

    /** The distance that half of all logged time is spent at or below. Bursts have most of the rows, and little of the time. */
    private static int longestLasting(long[] times) {
        long[] spent = new long[3601];
        for (int row = 1; row < times.length; row++) {
            long distance = times[row] - times[row - 1];
            if (distance <= 3600) {
                spent[(int) distance] += distance;
            }
        }
        Arrays.parallelPrefix(spent, Long::sum);
        return Column.first(0, spent.length, distance -> 2 * spent[distance] >= spent[3600]);
    }

    private static int kind(long distance) {
        for (int kind = 0; kind < ROUND.length; kind++) {
            if (Math.abs(distance - ROUND[kind]) <= ROUND[kind] / 20) {
                return kind;
            }
        }
        return -1;
    }

    /** To the minute, since loggers stamp a few seconds early or late. */
    private static int phase(long[] times, int seconds) {
        int[] votes = new int[seconds / MINUTE];
        for (long time : times) {
            votes[Math.floorMod(time + MINUTE / 2, seconds) / MINUTE]++;
        }
        return MINUTE * Column.lowest(votes.length, minute -> -votes[minute]);
    }

    private static long snap(long time, int seconds, int phase) {
        return Math.floorDiv(time - phase + seconds / 2, seconds) * seconds + phase;
    }

    long snap(long time) {
        return regular ? snap(time, gridSeconds(), phase) : time;
    }

    /** Days differ in length, so daily totals are laid on hours. */
    int gridSeconds() {
        return seconds == DAY ? 3600 : seconds;
    }
}
