package dev.morrow.monitor;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.evaluate.Scoring;
import dev.morrow.plant.Notice;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the forecasts really issued have fared lately, up to the last day with power.
 *
 * @param scoring the day-ahead forecasts of those days, hourly, beside what was measured
 * @param skillFell whether the last week's forecasts lost to persistence
 * @param alerts about the plant
 * @param problems with its data
 * @param lasting those of the problems that only the whole history shows; they are looked for whenever a model is trained
 * @param lit null without observed light
 */
public record TrackRecord(
        Instant updatedAt,
        Scoring scoring,
        boolean skillFell,
        List<Notice> alerts,
        List<Notice> problems,
        List<Notice> lasting,
        @Nullable Lit lit) {
    /**
     * How the plant fared beside its observed light.
     *
     * @param expectedKwh on each day of the scoring, less what was declared
     * @param lostKwh so far in an incident that is open
     */
    public record Lit(double[] expectedKwh, @Nullable Double lostKwh) {}

    public TrackRecord {
        // Format 1 did not record them.
        lasting = requireNonNullElse(lasting, List.of());
    }

    public List<Notice> notices() {
        return Notice.dated(Notice.merged(List.of(alerts, problems)), List.of(), updatedAt);
    }
}
