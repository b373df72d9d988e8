package dev.morrow.expected;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.plant.Column;
import dev.morrow.plant.Timeline;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A span in which a plant made less than expected, beyond chance, and nothing that was declared explains it.
 *
 * @param until null while it lasts
 * @param share of its expected power that the plant last made in it
 */
public record Incident(
        Instant since, Instant noticedAt, @Nullable Instant until, double lostKwh, double share) {
    public Incident with(double moreKwh, double otherShare) {
        return new Incident(since, noticedAt, until, lostKwh + moreKwh, otherShare);
    }

    Incident endedAt(Instant end) {
        return new Incident(since, noticedAt, end, lostKwh, share);
    }

    /** The intervals that start within it. */
    public int[] rows(Timeline timeline) {
        long end = requireNonNullElse(until, Instant.MAX).getEpochSecond();
        return Column.rows(
                timeline.size(),
                i -> timeline.epochSecond(i) >= since.getEpochSecond() && timeline.epochSecond(i) < end);
    }
}
