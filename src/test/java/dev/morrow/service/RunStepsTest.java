package dev.morrow.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.morrow.FakeOpenMeteo;
import dev.morrow.Plants;
import dev.morrow.forecast.ForecastStore;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.input.SimulatedPlant;
import dev.morrow.input.openmeteo.Client;
import dev.morrow.method.Settings;
import dev.morrow.monitor.TrackRecord;
import dev.morrow.pipeline.LocalRunner;
import dev.morrow.pipeline.Progress;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Step;
import dev.morrow.registry.ModelRegistry;
import dev.morrow.store.Json;
import dev.morrow.store.MemoryStore;
import dev.morrow.store.Store;
import dev.morrow.train.Job;
import dev.morrow.train.Round;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A service that lives through some days of a plant's life. */
class RunStepsTest {
    private final Store store = new MemoryStore();
    private final SimulatedPlant world =
            SimulatedPlant.of(Plants.ROME, Step.HOUR, Plants.FIRST, Plants.FIRST.plusDays(70), 7);

    @TempDir
    Path folder;

    private Service service;

    /** The evening of the given day, with power up to the day before and no sensor. Returns the model that forecast. */
    private String live(int day) throws IOException {
        LocalDate today = Plants.FIRST.plusDays(day);
        world.write(folder, today);
        Files.delete(folder.resolve("measured.csv"));
        Plants.append(folder.resolve("plant.yaml"), "model: {trials: 3}");
        service.run(today.atTime(18, 0).toInstant(ZoneOffset.UTC));
        return service.live().model();
    }

    @BeforeEach
    void start() {
        service = new Service(store, folder);
    }

    @Test
    void lostWeatherRaisesAnAlertThoughThePlantsSummaryIsGoneAsAfterARename() throws IOException {
        live(20);
        store.delete(PlantSummary.key("roof").path());
        Files.delete(folder.resolve("weather.csv"));
        Instant now = Plants.FIRST.plusDays(20).atTime(19, 0).toInstant(ZoneOffset.UTC);
        service.attempt(now);
        assertThat(PlantSummary.load(store, "roof", now).status().alerts(now))
                .extracting(Notice::kind)
                .contains(NoticeKind.RUN_WAITING);
    }

    private TrackRecord record() {
        return service.record();
    }

    private static Instant evening(int day) {
        return Plants.FIRST.plusDays(day).atTime(18, 0).toInstant(ZoneOffset.UTC);
    }

    @Test
    void scoresWhatItIssuedAndRetrainsAfterAWeek() throws IOException {
        String first = live(40);
        assertThat(live(44)).isEqualTo(first);
        assertThat(record().scoring().scores().intervals())
                .as("not the day on which it was issued")
                .isEqualTo(3 * 24);
        assertThat(live(46)).isEqualTo(first);
        assertThat(Notice.texts(record().alerts())).isEmpty();
        assertThat(live(47)).isNotEqualTo(first);
        assertThat(store.list("work/")).isEmpty();
    }

    @Test
    void aPlantThatHalvesIsFlaggedAndRetrainedEarly() throws IOException {
        String first = live(40);
        Arrays.setAll(
                world.powerKw(), i -> world.powerKw()[i] * (i < world.timeline().start(40) ? 1 : 0.4));
        assertThat(live(43)).isEqualTo(first);
        assertThat(Notice.texts(record().alerts())).isEmpty();
        live(44);
        assertThat(Notice.texts(record().alerts()))
                .anyMatch(alert -> alert.contains("below its band for 3 days, since 2025-05-12"));
        assertThat(live(45)).isNotEqualTo(first);
        assertThat(Notice.texts(service.live().forecast().warnings()))
                .anyMatch(warning -> warning.contains("since about 2025-05-11"));
    }

    @Test
    void aRollbackLastsUntilTheNextRetraining() throws IOException {
        String first = live(40);
        live(47);
        ModelRegistry models = new ModelRegistry(store);
        models.use(models.card("roof", first).orElseThrow(), Instant.parse("2025-05-18T19:00:00Z"));
        assertThat(live(48)).isEqualTo(first);
        assertThat(live(54)).isNotEqualTo(first);
    }

    @Test
    void aLongOutageOfTheWeatherIsToldInTheForecastAndBesideTheRunsOtherRemarks() throws IOException {
        LocalDate today = Plants.FIRST.plusDays(40);
        world.write(folder, today);
        Files.delete(folder.resolve("weather.csv"));
        Plants.append(folder.resolve("plant.yaml"), "model: {trials: 3}\nweather: {source: open-meteo}");
        Instant now = today.atTime(18, 0).toInstant(ZoneOffset.UTC);
        try (FakeOpenMeteo openMeteo = new FakeOpenMeteo(world, today)) {
            service.weather = new Client("", openMeteo.url(), wait -> {});
            assertThat(service.run(now).reason()).isNull();
            assertThat(service.live().age().weatherIssuedAt()).isEqualTo(now.minusSeconds(1));
            openMeteo.refusals.addAll(Collections.nCopies(40, "503 busy"));
            assertThat(service.run(now.plus(Duration.ofHours(13))).reason())
                    .contains("weather forecast is old", "since 2025-05-11 20:00");
            assertThat(Notice.texts(service.live().forecast().warnings()))
                    .anyMatch(warning -> warning.contains("since 2025-05-11 20:00"));
            assertThat(service.run(now.plus(Duration.ofDays(12))).reason())
                    .contains("weather forecast is old", "the weather does not reach today");
        }
    }

    @Test
    void aFirstRunThatFindsOpenMeteoDownSaysSoAndIsSoonTriedAgain() throws IOException {
        LocalDate today = Plants.FIRST.plusDays(40);
        world.write(folder, today);
        Files.delete(folder.resolve("weather.csv"));
        Plants.append(folder.resolve("plant.yaml"), "model: {trials: 1}\nweather: {source: open-meteo}");
        Instant now = today.atTime(18, 0).toInstant(ZoneOffset.UTC);
        try (FakeOpenMeteo openMeteo = new FakeOpenMeteo(world, today)) {
            openMeteo.down = "latitude";
            RunSteps steps = new RunSteps(
                    service.store,
                    service.plants(),
                    new Client("", openMeteo.url(), wait -> {}),
                    new RunSteps.Policy(7, 1),
                    Clock.fixed(now, ZoneOffset.UTC));
            Runs runs = new Runs(service.store);
            RunState first = runs.request("roof", "start", "start", now, false, now);
            assertThat(Stream.iterate(steps.prepare(first), state -> !state.hasEnded(), steps::prepare)
                            .map(RunState::delaySeconds))
                    .containsExactly(60, 120, 240, 480, 960, 1920);
            Runs.Run failed = runs.latest("roof", now).orElseThrow();
            assertThat(failed.reason()).startsWith("Open-Meteo gives no weather now");
            assertThat(failed.notices()).extracting(Notice::kind).containsExactly(NoticeKind.WEATHER_NOT_FETCHED);

            RunState again = steps.prepare(first);
            openMeteo.down = "nothing";
            try (LocalRunner runner = new LocalRunner(2, Progress.SILENT)) {
                steps.follow(again, runner);
            }
            assertThat(runs.latest("roof", now).orElseThrow())
                    .extracting(Runs.Run::status, Runs.Run::reason)
                    .containsExactly(Runs.Status.SUCCEEDED, null);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 200})
    void aDeadLoggerAndAForecastOfThePastAreToldInTheForecast(int silentDays) throws IOException {
        SimulatedPlant.of(Plants.ROME, Step.HOUR, Plants.FIRST, Plants.FIRST.plusDays(43L + silentDays), 7)
                .write(folder, Plants.FIRST.plusDays(40));
        Plants.append(folder.resolve("plant.yaml"), "model: {trials: 1}");
        service.run(evening(41));
        assertThat(service.live().notices()).extracting(Notice::kind).containsExactly(NoticeKind.BAND_TOO_NARROW);
        service.run(evening(40 + silentDays));
        assertThat(service.live().age().readingsUntil()).isEqualTo("2025-05-10T22:00:00Z");
        assertThat(Notice.texts(service.live().forecast().slice(0, 2).warnings()))
                .singleElement()
                .asString()
                .contains("readings are old", "2025-05-11 00:00");
        service.run(evening(2000));
        assertThat(Notice.texts(service.live().forecast().warnings()))
                .anyMatch(warning -> warning.startsWith("this forecast is old: it ends on 2025-05-18"));
    }

    @Test
    void aReadingDatedYearsAheadIsSetAsideAndBlocksNothing() throws IOException {
        Plants.save(folder.resolve("power/typo.csv"), "time,power_kw\n2035-05-01T10:00Z,2\n");
        String first = live(40);
        assertThat(live(47))
                .isNotEqualTo(first)
                .isEqualTo(new ModelRegistry(store).current("roof", "standard").orElseThrow());
        assertThat(record().scoring().timeline().end()).isEqualTo(Plants.FIRST.plusDays(47));
        assertThat(Notice.texts(record().problems()))
                .anyMatch(problem -> problem.contains("typo.csv has readings from the future"));
        assertThat(Notice.texts(service.live().forecast().warnings()))
                .anyMatch(warning -> warning.contains("from the future"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "power/today.csv|time,power_kw",
                "power/today.csv|''",
                "power/today.csv|time,power_kw~2025-05-11T00:00Z,~2025-05-11T01:00Z,",
                "power/today.csv|Time;Yield~;kWh",
                "power/today.json|[]",
                "weather/today.csv|time,ghi",
                "measured/today.csv|time,ghi~2025-05-11T00:00Z,"
            })
    void aFileWithNoReadingsYetIsPassedOver(String file, String text) throws IOException {
        Plants.save(folder.resolve(file), text.replace('~', '\n'));
        live(40);
        assertThat(Notice.texts(record().problems()))
                .anyMatch(problem -> problem.contains(file + " has no readings yet"));
    }

    @Test
    void aGateThatPassedBeforeTheFirstRunStillDecidesTheDayAheadForecast() throws IOException {
        world.write(folder, Plants.FIRST.plusDays(40));
        Plants.append(folder.resolve("plant.yaml"), "model: {trials: 2, issue_time: '11:00'}");
        Plants.save(
                folder.resolve("weather/late.csv"),
                IntStream.range(4, 20)
                        .mapToObj(hour -> "2025-05-12T%02d:00Z,20,2025-05-11T15:00Z%n".formatted(hour))
                        .collect(Collectors.joining("", "time,ghi,issued\n", "")));
        service.run(evening(40));
        LocalDate tomorrow = Plants.FIRST.plusDays(41);
        IssuedForecast atGate = new ForecastStore(store)
                .dayAhead("roof", tomorrow, tomorrow.plusDays(1), null)
                .get(tomorrow);
        try (LocalRunner runner = new LocalRunner(2, Progress.SILENT)) {
            IssuedForecast asked = runner.forecast(store, Plants.read(folder), Settings.NONE, tomorrow, 1, evening(40));
            assertThat(atGate.forecast().powerKw()).isEqualTo(asked.forecast().powerKw());
            assertThat(Notice.texts(asked.forecast().warnings()))
                    .singleElement()
                    .asString()
                    .contains("newer weather", "--at now");
        }
        assertThat(Notice.texts(atGate.forecast().warnings()))
                .singleElement()
                .asString()
                .contains("made afterwards");
        assertThat(service.live().forecast().dailyKwh()[1])
                .isLessThan(0.7 * atGate.forecast().dailyKwh()[0]);
    }

    @Test
    void uploadsThatNeverPauseStillGetARun() {
        Runs runs = new Runs(store);
        IntFunction<RunState> upload = number -> runs.request(
                "roof",
                "upload",
                "upload " + number,
                evening(0),
                false,
                evening(0).plusSeconds(10L * number));
        List<Integer> taken = new ArrayList<>();
        RunState waiting = upload.apply(0);
        for (int number = 1; number < 70; number++) {
            RunState next = upload.apply(number);
            if (!runs.isSuperseded(waiting)) {
                taken.add(number);
            }
            waiting = next;
        }
        assertThat(taken).containsExactly(30, 60);
    }

    @Test
    void manyTrialsAreBatchedToStayWithinTheHistoryOfAnExecution() {
        RunState state = new Runs(store).request("roof", "test", "test", Instant.EPOCH, false, Instant.EPOCH);
        Job job = new Job("roof", "model", Instant.EPOCH, null, false);
        assertThat(state.training(new Round(job, List.of(), 0, 1000, 0).upTo(1000), 1)
                        .batches())
                .hasSize(500);
        assertThat(state.training(new Round(job, List.of(), 0, 10_000, 0).upTo(10_000), 1)
                        .batches())
                .hasSize(500);
        assertThat(Json.bytes(state.training(new Round(job, List.of(), 0, 20_000, 0).upTo(20_000), 1)))
                .hasSizeLessThan(256 * 1024);
        assertThatThrownBy(() -> state.training(new Round(job, List.of(), 0, 20_001, 0).upTo(20_001), 1))
                .isInstanceOf(BadInputException.class);
        assertThat(state.training(new Round(job, List.of(), 0, 40, 0).upTo(10), 4)
                        .batches())
                .containsExactly(List.of(0, 1, 2, 3), List.of(4, 5, 6, 7), List.of(8, 9));
    }
}
