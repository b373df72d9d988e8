package dev.morrow.train;

import dev.morrow.method.Settings;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A request to train a model.
 *
 * @param placedAt decides which of two runs is the newer
 * @param settings over those of {@code plant.yaml}
 * @param until train on the days before this one; null for all
 * @param from with days, the days that the model is meant to forecast; null for those from {@code until}
 */
public record TrainingRequest(
        Instant placedAt,
        Settings settings,
        @Nullable LocalDate until,
        @Nullable LocalDate from,
        int days) {
    /** On all history, apart from any forecast: for a study. */
    public static TrainingRequest apart(Instant placedAt, Settings settings) {
        return new TrainingRequest(placedAt, settings, null, null, 1);
    }
}
