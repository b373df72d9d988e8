package dev.morrow.service;

import dev.morrow.store.Documents;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** Tries a plant's last run again where no hourly schedule does, since its cause may have passed. */
public record Retries(Runs runs) {
    private static final Duration FIRST_PAUSE = Duration.ofMinutes(15);
    private static final Duration LONGEST_PAUSE = Duration.ofDays(1);

    /** A plant that has a forecast can wait for its next upload after so many. */
    private static final int MOST_WITH_FORECAST = 2;

    /** Requests a run if the last one failed or left no forecast: at once, and then after ever longer pauses. */
    public Optional<RunState> next(String plant, boolean hasForecast, Instant now) {
        return Documents.unlessDamaged(() -> runs.latest(plant, now))
                .filter(last ->
                        hasForecast ? last.status() == Runs.Status.FAILED : last.status() != Runs.Status.RUNNING)
                .flatMap(last -> runs.requestOf(plant, last.id())
                        // Whoever asked for a training or a study is told how it ended, and may ask again.
                        .filter(asked -> !hasForecast || (!asked.retrain() && asked.tries() < MOST_WITH_FORECAST))
                        .filter(asked ->
                                !asked.requestedAt().plus(pause(asked.tries())).isAfter(now))
                        .map(asked -> runs.requestAgain(plant, asked, last.status(), now)));
    }

    private static Duration pause(int tries) {
        Duration doubled = FIRST_PAUSE.multipliedBy((1L << Math.min(tries, 20)) - 1);
        return doubled.compareTo(LONGEST_PAUSE) < 0 ? doubled : LONGEST_PAUSE;
    }

    public boolean followsAFailure(RunState run) {
        return runs.requestOf(run.plant(), run.run())
                .filter(Runs.Request::afterFailure)
                .isPresent();
    }
}
