package dev.morrow.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.morrow.Plants;
import dev.morrow.Scenario;
import dev.morrow.expected.Incident;
import dev.morrow.history.AsOf;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.store.MemoryStore;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A service whose plant has a sensor, and lost two fifths on day 30. */
class IncidentServiceTest {
    @TempDir
    Path folder;

    @Test
    void itGoesOnFromACheckpointToWhatTheWholeHistoryShowsAndNoticesACorrectedPast() {
        Scenario.of(200)
                .hasSensor()
                .keeps(0.6, 30)
                .declares("model", "{trials: 1, history_days: 30}")
                .write(folder);
        Service service = new Service(new MemoryStore(), folder);
        Instant now = Scenario.at(200, "00:30");
        service.run(now);
        Incident whole = AsOf.inHindsight(Plants.read(folder))
                .watched()
                .orElseThrow()
                .incidents()
                .get(0);
        assertThat(service.record().lit().lostKwh()).isCloseTo(whole.lostKwh(), within(1e-6));
        assertThat(service.live().notices())
                .filteredOn(notice -> notice.kind() == NoticeKind.UNDERPERFORMING)
                .singleElement()
                .extracting(Notice::since)
                .isEqualTo(whole.since());
        service.run(now.plusSeconds(3600));
        assertThat(service.calls(now.plusSeconds(7200)))
                .anyMatch(call -> call.matches("read .*/watch-.*"))
                .noneMatch(call -> call.matches("write .*/watch-.*|read .*/months/2025-04.*"));

        Plants.save(
                folder.resolve("events.csv"),
                "start,end,cause,available_pct\n2025-04-30T00:00,2025-06-01T00:00,maintenance,60\n");
        service.run(now.plusSeconds(10_800));
        assertThat(service.record().lit().lostKwh()).isBetween(0.5 * whole.lostKwh(), 0.9 * whole.lostKwh());
    }
}
