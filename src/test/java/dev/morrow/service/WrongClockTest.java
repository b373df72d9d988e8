package dev.morrow.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.morrow.Scenario;
import dev.morrow.forecast.ForecastStore;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.input.events.EventLog;
import dev.morrow.plant.Event;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.store.MemoryStore;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A plant with files alone, so that no logger tells the time. */
class WrongClockTest {
    @TempDir
    Path folder;

    private Service service;

    @BeforeEach
    void start() {
        service = new Service(
                new MemoryStore(),
                Scenario.of(20).declares("model", "{trials: 1}").write(folder));
        service.run(Scenario.at(20, "20:00"));
        service.run(Scenario.at(21, "07:00"));
    }

    private List<Instant> dayAhead(int fromDay, int toDay) {
        return new ForecastStore(service.store)
                .dayAhead("roof", Scenario.date(fromDay), Scenario.date(toDay), null).values().stream()
                        .map(IssuedForecast::issuedAt)
                        .toList();
    }

    private List<NoticeKind> alerts(Instant now) {
        return PlantSummary.load(service.store, "roof", now).status().alerts(now).stream()
                .map(Notice::kind)
                .toList();
    }

    @Test
    void afterOneRunThreeDaysAheadNoFutureDayIsKept() {
        service.run(Scenario.at(24, "08:00"));
        Instant now = Scenario.at(21, "09:00");
        service.run(now);
        assertThat(dayAhead(21, 25)).containsExactly(Scenario.at(20, "20:00"), now, now, now);
        assertThat(alerts(now)).containsExactly(NoticeKind.CLOCK_JUMPED);
        assertThat(new Runs(service.store).recent("roof", 9, now).get(0).requestedAt())
                .isEqualTo(now);
    }

    @ParameterizedTest
    @ValueSource(strings = {"forecasts/roof/day-ahead/", "events/roof/"})
    void damageThatAFastClockFoundIsToldOfWhenTheClockIsRightAgain(String stored) {
        Event repair =
                new Event(Scenario.at(3, "10:00"), Scenario.at(3, "11:00"), Event.Cause.FAULT, 0.0, null, null, null);
        new EventLog(service.store, "roof").declare(List.of(repair), Scenario.at(21, "07:00"));
        String path = service.store.list(stored).get(0);
        service.store.write(
                path, new byte[] {'{'}, service.store.read(path).orElseThrow().version());
        service.run(Scenario.at(24, "08:00"));
        service.run(Scenario.at(21, "09:00"));
        assertThat(alerts(Scenario.at(21, "09:00"))).contains(NoticeKind.STORE_DAMAGED);
        service.run(Scenario.at(22, "10:00"));
        assertThat(alerts(Scenario.at(22, "10:00"))).doesNotContain(NoticeKind.STORE_DAMAGED);
    }

    @Test
    void aRunByAClockThatIsBehindChangesNothingThatStood() {
        service.run(Scenario.at(20, "07:00"));
        service.run(Scenario.at(21, "09:00"));
        assertThat(dayAhead(21, 22)).containsExactly(Scenario.at(20, "20:00"));
    }

    @Test
    void aRunByAClockThatIsBehindFillsNoGateThatHadPassed() {
        service.run(Scenario.at(19, "07:00"));
        assertThat(service.live().covers(Scenario.date(20))).isTrue();
        assertThat(dayAhead(20, 21)).isEmpty();
    }

    @Test
    void aRenameBringsNoDayThatAFastClockPutAwayUnderTheOldName() {
        service.run(Scenario.at(24, "08:00"));
        new PlantRename(service.store, "roof", "old", null, false).run();
        Instant now = Scenario.at(21, "09:00");
        Service renamed = new Service(new MemoryStore(), folder);
        renamed.run(now);
        String live = ForecastStore.livePath("roof");
        service.store.write(live, renamed.store.read(live).orElseThrow().bytes(), null);
        new PlantRename(service.store, "old", "roof", null, true).run();
        assertThat(dayAhead(21, 25)).containsExactly(Scenario.at(20, "20:00"), now, now, now);
    }

    /** Puts beside it a plant that has had runs at those instants. */
    private void addPlant(Instant... runs) {
        Service other = new Service(new MemoryStore(), service.folder);
        List.of(runs).forEach(other::run);
        service.store.write(
                "forecasts/barn/live.json",
                other.store.read("forecasts/roof/live.json").orElseThrow().bytes(),
                null);
    }

    @Test
    void anotherPlantsRunsShowThatAPauseWasNoLeap() {
        addPlant(Scenario.at(21, "08:00"), Scenario.at(21, "19:00"));
        service.run(Scenario.at(22, "08:00"));
        service.run(Scenario.at(21, "09:00"));
        assertThat(dayAhead(22, 23)).containsExactly(Scenario.at(21, "07:00"));
    }

    @Test
    void aPlantThatWasAddedDuringTheLeapShowsNothing() {
        addPlant(Scenario.at(22, "08:00"));
        service.run(Scenario.at(22, "08:00"));
        service.run(Scenario.at(21, "09:00"));
        assertThat(dayAhead(22, 23)).containsExactly(Scenario.at(21, "09:00"));
    }

    @Test
    void whatStoodAtTheGateIsKeptThoughTheNextRunComesAfterTheWeatherHasEnded() {
        service.run(Scenario.at(60, "08:00"));
        assertThat(service.live().covers(Scenario.date(22))).isTrue();
        assertThat(dayAhead(22, 23)).containsExactly(Scenario.at(21, "07:00"));
    }
}
