package dev.morrow.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.morrow.store.MemoryStore;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetriesTest {
    private static final Instant UPLOAD = Instant.parse("2025-06-10T06:00:00Z");

    private final Runs runs = new Runs(new MemoryStore());
    private final Retries retries = new Retries(runs);
    private final RunState first = runs.request("roof", "upload", "event", UPLOAD, false, UPLOAD);

    private List<Long> triesInThreeDays(boolean hasForecast) {
        runs.end(first, Runs.Status.FAILED, "a bad file", List.of(), UPLOAD);
        List<Long> minutes = new ArrayList<>();
        for (long minute = 15; minute < 3 * 1440; minute += 15) {
            Instant now = UPLOAD.plus(Duration.ofMinutes(minute));
            retries.next("roof", hasForecast, now).ifPresent(again -> {
                assertThat(retries.followsAFailure(again)).isTrue();
                minutes.add(Duration.between(UPLOAD, now).toMinutes());
                runs.end(again, Runs.Status.FAILED, "a bad file", List.of(), now);
            });
        }
        return minutes;
    }

    @Test
    void aPlantWithoutAForecastIsTriedEverMoreRarely() {
        assertThat(retries.followsAFailure(first)).isFalse();
        assertThat(triesInThreeDays(false)).containsExactly(15L, 30L, 75L, 180L, 405L, 870L, 1815L, 3255L);
    }

    @Test
    void aPlantWithAForecastIsTriedTwice() {
        assertThat(triesInThreeDays(true)).containsExactly(15L, 30L);
    }

    @Test
    void aTrainingThatWasAskedForIsNotRepeated() {
        Instant later = UPLOAD.plusSeconds(60);
        runs.end(
                runs.request("roof", "retrain", "asked", later, true, later),
                Runs.Status.FAILED,
                "no",
                List.of(),
                later);
        assertThat(retries.next("roof", true, later.plusSeconds(900))).isEmpty();
    }

    @Test
    void theFirstFailureIsNewsThoughTheRunBeforeItWaitedForAFile() {
        runs.end(first, Runs.Status.WAITING, null, List.of(), UPLOAD);
        RunState second = retries.next("roof", false, UPLOAD.plusSeconds(900)).orElseThrow();
        assertThat(retries.followsAFailure(second)).isFalse();
        runs.end(second, Runs.Status.FAILED, "a bad file", List.of(), UPLOAD.plusSeconds(901));
        assertThat(retries.next("roof", false, UPLOAD.plusSeconds(1800))).get().matches(retries::followsAFailure);
    }

    @Test
    void aPlantWithoutAForecastIsTriedAgainWithAnOrdinaryRun() {
        Instant later = UPLOAD.plusSeconds(60);
        runs.end(
                runs.request("roof", "study", "asked", later, true, later), Runs.Status.FAILED, "no", List.of(), later);
        assertThat(retries.next("roof", false, later.plusSeconds(900)).map(RunState::retrain))
                .contains(false);
    }

    @ParameterizedTest
    @CsvSource({
        "FAILED, true, true",
        "SUPERSEDED, false, true",
        "WAITING, false, true",
        "SUCCEEDED, true, false",
        "WAITING, true, false"
    })
    void aRunIsTriedAgainIfItFailedOrLeftNoForecast(Runs.Status status, boolean hasForecast, boolean tried) {
        Instant sweep = UPLOAD.plusSeconds(900);
        assertThat(retries.next("roof", hasForecast, sweep)).as("while it runs").isEmpty();
        runs.end(first, status, null, List.of(), UPLOAD);
        assertThat(retries.next("roof", hasForecast, sweep).isPresent()).isEqualTo(tried);
    }
}
