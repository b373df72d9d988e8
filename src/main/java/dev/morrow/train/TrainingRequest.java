package dev.morrow.train;

import dev.morrow.history.History;
import dev.morrow.method.Settings;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A request to train a model.
 *
 * @param placedAt it sees the readings that have ended by then, and it decides which of two runs is the newer
 * @param settings over those of {@code plant.yaml}
 * @param until train on the days before this one; null for all
 * @param from with days, the days that the model is meant to forecast; null for those from {@code until}
 */
public record TrainingRequest(
        Instant placedAt,
        Settings settings,
        @Nullable LocalDate until,
        @Nullable LocalDate from,
        int days,
        Purpose purpose) {
    /** What the model is for. */
    public enum Purpose {
        /** It may become the current one. */
        USE,
        /** It must not. */
        EXPERIMENT,
        /** Nor will it ever forecast within a day, so it learns no same-day correction. */
        DAY_AHEAD_BACKTEST
    }

    public boolean isExperiment() {
        return purpose != Purpose.USE;
    }

    /** On all history, apart from any forecast: for a study. */
    public static TrainingRequest apart(Instant placedAt, Settings settings) {
        return new TrainingRequest(placedAt, settings, null, null, 1, Purpose.USE);
    }

    /** The day after the last that it may learn from. */
    public LocalDate until(History history) {
        if (until != null) {
            return until;
        }
        LocalDate today = LocalDate.ofInstant(placedAt, history.plant().timezone());
        return history.index(settings.over(history.spec().settings()))
                .lastPowerDayBefore(today.plusDays(1))
                .map(day -> day.plusDays(1))
                .orElse(today);
    }
}
