package dev.morrow.monitor;

import dev.morrow.evaluate.Scoring;
import java.time.Instant;
import java.util.List;

/**
 * How the forecasts really issued have fared lately, up to the last day with power.
 *
 * @param scoring the day-ahead forecasts of those days, hourly, beside what was measured
 * @param skillFell whether the last week's forecasts lost to persistence
 * @param alerts about the plant
 * @param problems with its data
 */
public record TrackRecord(
        Instant updatedAt, Scoring scoring, boolean skillFell, List<String> alerts, List<String> problems) {}
