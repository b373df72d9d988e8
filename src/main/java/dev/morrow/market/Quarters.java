package dev.morrow.market;

import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;

/** Lays spans of a file on quarter hours. */
final class Quarters {
    static final int SECONDS = Step.QUARTER.seconds();
    private static final long MOST_YEARS = 20;

    private Quarters() {}

    /** All missing, from one instant up to another. */
    static Series spanning(String file, Instant first, Instant end) {
        if (Duration.between(first, end).toDays() > 366 * MOST_YEARS) {
            throw BadInputException.in(
                    file,
                    "its times run from " + first + " to " + end + ", which is over " + MOST_YEARS + " years",
                    "Look for a mistyped year");
        }
        long origin = Math.floorDiv(first.getEpochSecond(), SECONDS) * SECONDS;
        return new Series(
                origin, SECONDS, Series.missing((int) ((end.getEpochSecond() - origin + SECONDS - 1) / SECONDS)));
    }

    static void fill(Series series, Instant start, Instant end, double value) {
        Arrays.fill(
                series.values(),
                (int) ((start.getEpochSecond() - series.origin()) / SECONDS),
                (int) ((end.getEpochSecond() - series.origin()) / SECONDS),
                value);
    }

    static boolean isEdge(Instant instant) {
        return instant.getEpochSecond() % SECONDS == 0;
    }
}
