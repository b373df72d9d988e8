package dev.morrow.monitor;

import static java.util.Objects.requireNonNullElse;

import dev.morrow.evaluate.Scoring;
import dev.morrow.plant.Notice;
import java.time.Instant;
import java.util.List;

/**
 * How the forecasts really issued have fared lately, up to the last day with power.
 *
 * @param scoring the day-ahead forecasts of those days, hourly, beside what was measured
 * @param skillFell whether the last week's forecasts lost to persistence
 * @param alerts about the plant
 * @param problems with its data
 * @param lasting those of the problems that only the whole history shows; they are looked for whenever a model is trained
 */
public record TrackRecord(
        Instant updatedAt,
        Scoring scoring,
        boolean skillFell,
        List<Notice> alerts,
        List<Notice> problems,
        List<Notice> lasting) {
    public TrackRecord {
        // Format 1 did not record them.
        lasting = requireNonNullElse(lasting, List.of());
    }

    public List<Notice> notices() {
        return Notice.dated(Notice.merged(List.of(alerts, problems)), List.of(), updatedAt);
    }
}
