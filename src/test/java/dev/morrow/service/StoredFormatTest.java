package dev.morrow.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.morrow.Fixtures;
import dev.morrow.Plants;
import dev.morrow.api.Tokens;
import dev.morrow.chain.Chain;
import dev.morrow.forecast.ForecastIssuer;
import dev.morrow.forecast.ForecastStore;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.forecast.ModelChoice;
import dev.morrow.history.ForecastOrigin;
import dev.morrow.history.History;
import dev.morrow.history.Intake;
import dev.morrow.input.PlantData;
import dev.morrow.input.PlantFolder;
import dev.morrow.input.openmeteo.Client;
import dev.morrow.method.Settings;
import dev.morrow.monitor.TrackRecords;
import dev.morrow.plant.BadInputException;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Notice;
import dev.morrow.plant.NoticeKind;
import dev.morrow.plant.Step;
import dev.morrow.registry.ModelCard;
import dev.morrow.registry.ModelRegistry;
import dev.morrow.registry.Provenance;
import dev.morrow.report.ForecastFormat;
import dev.morrow.report.View;
import dev.morrow.store.FolderStore;
import dev.morrow.store.Json;
import dev.morrow.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Each fixture holds a plant and its store, as a release wrote them. They never change: every later release must open them.
 * format-1.zip has a model of every method, and the others are what a service left after some days.
 */
class StoredFormatTest {
    private static final LocalDate TOMORROW = LocalDate.parse("2025-06-01");

    @TempDir
    Path folder;

    private Store store;

    private void unpack(String fixture) throws IOException {
        Fixtures.unpack(fixture, folder);
        store = new FolderStore(folder.resolve("store"));
    }

    @Test
    void everyModelStillFitsItsPlantAndGivesTheForecastItGave() throws IOException {
        unpack("format-1");
        PlantData data = Plants.read(folder.resolve("plant"));
        List<ModelCard> cards = new ModelRegistry(store).finished("roof", problem -> {});
        assertThat(cards).hasSize(8);
        for (ModelCard card : cards) {
            Settings settings = Settings.NONE.by(card.provenance().method());
            ForecastOrigin origin = ForecastOrigin.dayAhead(data.plant(), TOMORROW, settings);
            assertThat(new ModelChoice(store, History.of(data), settings, origin, 1).best())
                    .map(ModelCard::id)
                    .contains(card.id());
            Forecast forecast = ForecastIssuer.issue(History.of(data), new ModelRegistry(store), card, origin, 1)
                    .forecast();
            String[] then = Files.readAllLines(folder.resolve(card.provenance().method() + ".txt"))
                    .get(0)
                    .split(" ", -1);
            assertThat(forecast.dailyKwh()[0]).isCloseTo(Double.parseDouble(then[0]), within(1e-3));
            assertThat(forecast.band().dayKwh().at(0, 10)).isCloseTo(Double.parseDouble(then[1]), within(1e-3));
        }
    }

    @Test
    void aServiceTakesItOverAndRemovesNothingEvenIfKilledAtAnyWrite() throws IOException {
        unpack("format-1-service");
        Service service = new Service(store, folder.resolve("plant"));
        // Open-Meteo is down, so the weather too comes from the old store.
        service.weather = new Client("", "http://127.0.0.1:9", wait -> {});
        List<String> before = store.list("");
        String model = service.live().model();
        LocalDate first = LocalDate.parse("2025-05-23");
        Supplier<List<String>> dayAhead = () -> new ForecastStore(store)
                .dayAhead("roof", first, first.plusDays(3), null).values().stream()
                        .map(issued -> issued.issuedAt().toString())
                        .toList();
        List<String> issued = List.of("2025-05-22T18:00:00Z", "2025-05-23T18:00:00Z", "2025-05-23T18:00:00Z");
        Instant now = Instant.parse("2025-05-25T08:00:00Z");
        int writes = 0;
        for (; !service.survives(now, writes); writes++) {
            assertThat(dayAhead.get()).isEqualTo(issued);
        }
        assertThat(writes).isGreaterThan(5);
        new Runs(store).forget("roof", now.minusSeconds(60));
        assertThat(store.list("")).containsAll(before);
        assertThat(dayAhead.get()).isEqualTo(issued);
        assertThat(new ModelRegistry(store).ids("roof"))
                .as("retrained, since it had seen weather runs before they were published")
                .containsExactlyInAnyOrder(model, service.live().model())
                .doesNotHaveDuplicates();
        assertThat(service.live().age().weatherIssuedAt()).isEqualTo("2025-05-23T17:59:59Z");

        assertThat(new ForecastStore(store).pruneFormat1("roof"))
                .as("the morning's, when the user asks")
                .isEqualTo(1);
        assertThat(new ForecastStore(store)
                        .covering("roof", first.minusDays(1))
                        .orElseThrow()
                        .issuedAt())
                .isEqualTo(issued.get(0));
    }

    /** Its plant has a second opinion, a lost string, snow, and weather of two leads. The CSV files are what that release printed. */
    @Test
    void aModelOfFormat2GivesEveryNumberThatItGave() throws IOException {
        unpack("format-2-chain");
        PlantData data = Plants.read(folder.resolve("plant"));
        ModelRegistry models = new ModelRegistry(store);
        ModelCard card = models.finished("roof", problem -> {}).get(0);
        View view = new View(Step.QUARTER, List.of(10.0, 50.0, 90.0));
        ForecastOrigin midnight = ForecastOrigin.dayAhead(data.plant(), LocalDate.parse("2025-06-03"), Settings.NONE);
        ForecastOrigin morning =
                ForecastOrigin.live(data.plant(), Settings.NONE, Instant.parse("2025-06-04T09:00:00Z"));
        assertThat(card.provenance().matches(History.of(data))).isTrue();
        assertThat(ForecastFormat.CSV.render(ForecastIssuer.issue(History.of(data), models, card, midnight, 4), view))
                .isEqualTo(Files.readString(folder.resolve("day-ahead.csv")));
        assertThat(ForecastFormat.CSV.render(
                        ForecastIssuer.issue(History.of(data), models, card, morning, 2), view.fromOrigin()))
                .isEqualTo(Files.readString(folder.resolve("live.csv")));
    }

    @Test
    void aThrottledPlantsModelOfFormat2IsTrainedAgain() throws IOException {
        unpack("format-2-chain");
        History history = History.of(Plants.read(folder.resolve("plant")));
        ObjectNode made = new ObjectMapper()
                .readValue(
                        Json.pretty(new ModelRegistry(store)
                                .finished("roof", problem -> {})
                                .get(0)
                                .provenance()),
                        ObjectNode.class);
        made.withObject("plant").put("export_limit_kw", 3);
        assertThat(Json.parse(made.toString(), Provenance.class).orElseThrow().matches(history))
                .isFalse();
        made.put("hash_version", Provenance.HASH_VERSION);
        assertThat(Json.parse(made.toString(), Provenance.class).orElseThrow().matches(history))
                .isTrue();
    }

    @Test
    void aServiceCarriesOnFromFormat3() throws IOException {
        unpack("format-3");
        Service service = new Service(store, folder.resolve("plant"));
        IssuedForecast stored = service.live();
        assertThat(stored.layers()).isNotEmpty();
        assertThat(stored.notices()).extracting(Notice::kind).contains(NoticeKind.LEVEL_CHANGED);
        assertThat(service.record().scoring().timeline().days()).isPositive();

        service.run(stored.issuedAt().plusSeconds(60));
        assertThat(service.live().model()).isEqualTo(stored.model());
        assertThat(service.live().forecast().dailyKwh())
                .containsExactly(stored.forecast().dailyKwh(), within(1e-9));
        assertThat(service.live().notices()).isEqualTo(stored.notices());
    }

    @Test
    void runsThatKeepFailingAreOneNotice() throws IOException {
        unpack("format-3");
        Service service = new Service(store, folder.resolve("plant"));
        Instant first = service.live().issuedAt().plusSeconds(600), second = first.plusSeconds(600);
        Plants.save(folder.resolve("plant/power/logger.csv"), "colour\nred\n");
        service.attempt(first);
        service.attempt(second);
        assertThat(PlantSummary.load(store, "roof", second).status().alerts(second))
                .filteredOn(notice -> notice.kind() == NoticeKind.RUN_FAILED)
                .extracting(Notice::since)
                .containsExactly(first);
    }

    @Test
    void aServiceCarriesOnFromFormat2() throws IOException {
        unpack("format-2");
        Service service = new Service(store, folder.resolve("plant"));
        service.weather = new Client("", "http://127.0.0.1:9", wait -> {});
        String model = service.live().model();
        assertThat(service.live().forecast().dailyKwh()[0]).isCloseTo(24.696, within(1e-3));
        assertThat(service.record().scoring().timeline().days()).isPositive();
        assertThat(new Tokens(store).list().get(0).grant().sendOnly()).isTrue();

        Instant now = Instant.parse("2025-05-24T09:05:00Z");
        service.run(now);
        assertThat(service.live().issuedAt()).isEqualTo(now);
        assertThat(service.live().producedKwh()).as("from pushed readings").isCloseTo(3, within(1e-6));
        ModelRegistry models = new ModelRegistry(store);
        PlantData data =
                new Intake(store, null, now).read(PlantFolder.of(folder.resolve("plant")), Settings.NONE, null);
        Forecast again = ForecastIssuer.issue(
                        History.of(data),
                        models,
                        models.card("roof", model).orElseThrow(),
                        ForecastOrigin.live(data.plant(), Settings.NONE, now),
                        2)
                .forecast();
        assertThat(new double[] {
                    again.powerKw()[56],
                    again.dailyKwh()[1],
                    again.band().dayKwh().at(1, 10)
                })
                .as("what the release of format 2 gives with this model at this instant")
                .containsExactly(
                        new double[] {3.169329282526397, 31.591646680653778, 22.033435821533203}, within(1e-12));
        LocalDate first = LocalDate.parse("2025-05-23");
        assertThat(new ForecastStore(store)
                        .dayAhead("roof", first, first.plusDays(2), null)
                        .values())
                .extracting(issued -> issued.issuedAt().toString())
                .containsExactly("2025-05-22T18:00:00Z", "2025-05-23T18:00:00Z");
    }

    private void openEverything() {
        ModelRegistry models = new ModelRegistry(store);
        for (String id : models.ids("roof")) {
            ModelCard card = models.card("roof", id).orElseThrow();
            assertThat(List.of(
                            models.evaluation(card).orElseThrow(),
                            models.curves(card),
                            Chain.load(models, card),
                            models.current("roof", card.provenance().method())))
                    .hasSize(4);
        }
        ForecastStore forecasts = new ForecastStore(store);
        assertThat(forecasts.latest("roof").orElseThrow().forecast().dailyKwh()[0])
                .isPositive();
        assertThat(forecasts.covering("roof", TOMORROW)).isPresent();
        assertThat(new Runs(store).latest("roof", Instant.EPOCH).orElseThrow().status())
                .isEqualTo(Runs.Status.SUCCEEDED);
        assertThat(new TrackRecords(store)
                        .find("roof")
                        .orElseThrow()
                        .scoring()
                        .timeline()
                        .days())
                .isEqualTo(30);
        assertThat(new Tokens(store).list())
                .singleElement()
                .extracting(Tokens.Token::name)
                .isEqualTo("kitchen");
    }

    @Test
    void everyKindOfObjectOpensAndIsNamedWhenCutFlippedOrNewer() throws IOException {
        unpack("format-1");
        openEverything();
        List<String> keys = Stream.of("models/", "forecasts/", "runs/", "scores/", "tokens/")
                .flatMap(prefix -> store.list(prefix).stream())
                .filter(key -> !key.startsWith("models/") || key.contains("standard"))
                .toList();
        assertThat(keys).hasSize(13);
        for (String key : keys) {
            Path file = Path.of(store.locate(key));
            byte[] sound = Files.readAllBytes(file), flipped = sound.clone();
            flipped[sound.length * 3 / 4] ^= 4;
            for (byte[] damaged : List.of(flipped, Arrays.copyOf(sound, sound.length / 2))) {
                Files.write(file, damaged);
                assertThatThrownBy(this::openEverything)
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContainingAll(key, "damaged");
            }
            Files.writeString(file, new String(sound, UTF_8).replaceFirst("\"format\":1", "\"format\":4"));
            assertThatThrownBy(this::openEverything).hasMessageContainingAll(key, "Upgrade Morrow");
            Files.write(file, sound);
        }
    }
}
