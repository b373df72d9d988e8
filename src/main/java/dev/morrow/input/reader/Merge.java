package dev.morrow.input.reader;

import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Series;
import java.time.Instant;
import java.util.List;
import java.util.stream.LongStream;

/** Joins the series of several files by time. */
public final class Merge {
    private static final int MOST_INTERVALS = 30_000_000;

    private Merge() {}

    @FunctionalInterface
    public interface Cell {
        void set(int index, double value);
    }

    /** Where they overlap, the later in the list counts. */
    public static Series of(List<Series> parts) {
        List<Series> filled =
                parts.stream().filter(part -> part.values().length > 0).toList();
        if (filled.size() == 1) {
            return filled.get(0);
        }
        Series whole = grid(filled);
        filled.forEach(part -> each(part, whole, (i, value) -> whole.values()[i] = value));
        return whole;
    }

    /** An empty series that spans all parts, at the longest step on which each of them lies. */
    public static Series grid(List<Series> parts) {
        if (parts.isEmpty()) {
            return Series.EMPTY;
        }
        long origin = parts.stream().mapToLong(Series::origin).min().orElseThrow();
        long end = parts.stream().mapToLong(Series::end).max().orElseThrow();
        long step = parts.stream()
                .flatMapToLong(part -> LongStream.of(part.stepSeconds(), part.origin() - origin))
                .reduce(0, Merge::greatestCommonDivisor);
        if ((end - origin) / step > MOST_INTERVALS) {
            throw new BadInputException(
                    "the files run from " + Instant.ofEpochSecond(origin) + " to " + Instant.ofEpochSecond(end)
                            + " in steps of " + step + " s, which is over Morrow's limit. Look for a mistyped year.");
        }
        return new Series(origin, (int) step, Series.missing((int) ((end - origin) / step)));
    }

    private static long greatestCommonDivisor(long a, long b) {
        return b == 0 ? a : greatestCommonDivisor(b, a % b);
    }

    /** Visits each interval of the grid on which the part has a value. */
    public static void each(Series part, Series grid, Cell cell) {
        int first = (int) ((part.origin() - grid.origin()) / grid.stepSeconds());
        int each = part.stepSeconds() / grid.stepSeconds();
        int end = Math.min(part.values().length * each, grid.values().length - first);
        for (int i = Math.max(0, -first); i < end; i++) {
            if (!Double.isNaN(part.values()[i / each])) {
                cell.set(first + i, part.values()[i / each]);
            }
        }
    }
}
