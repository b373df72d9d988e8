package dev.morrow.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.morrow.Plants;
import dev.morrow.backtest.Backtest;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.history.History;
import dev.morrow.input.PlantData;
import dev.morrow.input.config.PlantSpec;
import dev.morrow.input.reader.InputFile;
import dev.morrow.method.Settings;
import dev.morrow.plant.Events;
import dev.morrow.plant.Forecast;
import dev.morrow.plant.Notice;
import dev.morrow.plant.Series;
import dev.morrow.registry.ModelCard;
import dev.morrow.stats.Scores;
import dev.morrow.store.MemoryStore;
import dev.morrow.store.Store;
import dev.morrow.train.Job;
import dev.morrow.train.Round;
import dev.morrow.train.TrainingRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StepsTest extends StepsCase {
    private static byte[] weights(Store store) {
        return store.read(store.list("models/").stream()
                        .filter(key -> key.endsWith("weights.json"))
                        .findFirst()
                        .orElseThrow())
                .orElseThrow()
                .bytes();
    }

    @ParameterizedTest
    @ValueSource(strings = {"standard", "selective"})
    void theSameSeedGivesTheSameBitsAtAnyThreadCount(String method) {
        List<byte[]> models = new ArrayList<>();
        for (int[] threadsAndSeed : new int[][] {{1, 1}, {5, 1}, {5, 2}}) {
            Store own = new MemoryStore();
            try (LocalRunner threads = new LocalRunner(threadsAndSeed[0], Progress.SILENT)) {
                threads.train(own, history, request(method, threadsAndSeed[1], 0));
            }
            models.add(weights(own));
        }
        assertThat(models.get(1)).isEqualTo(models.get(0)).isNotEqualTo(models.get(2));
    }

    @Test
    void stepsTakenTwiceByStrangersWithATrialLostGiveTheSameModel() {
        Round round = new Steps(store).prepare(history, request("standard", 1, 0));
        Job job = round.job();
        for (int index : new int[] {2, 0, 2}) {
            new Steps(store).trainTrial(job, index);
            new Steps(store).validateMask(job, index);
        }
        round = new Steps(store).aggregateEnsemble(round);
        assertThat(round.trials()).containsExactly(1);
        new Steps(store).trainTrial(job, 1);
        new Steps(store).validateMask(job, 1);
        assertThat(new Steps(store).aggregateEnsemble(round).trials()).isEmpty();
        assertThat(new Steps(store).aggregateEnsemble(round).trials()).isEmpty();

        Store undisturbed = new MemoryStore();
        runner.train(undisturbed, history, request("standard", 1, 0));
        assertThat(weights(store)).isEqualTo(weights(undisturbed));
    }

    @Test
    void aRunCutShortAtAnyWriteLeavesThePreviousModelInUse() {
        String previous =
                runner.train(store, history, request("standard", 1, 0)).model().id();
        for (int allowed = 0; current().equals(previous); allowed++) {
            assertThat(forecast(TOMORROW).model()).isEqualTo(previous);
            AtomicInteger writes = new AtomicInteger(allowed);
            Store dying = (Store) java.lang.reflect.Proxy.newProxyInstance(
                    getClass().getClassLoader(), new Class<?>[] {Store.class}, (proxy, method, args) -> {
                        if (method.getName().equals("write") && writes.getAndDecrement() <= 0) {
                            throw new IllegalStateException("cut short");
                        }
                        return method.invoke(store, args);
                    });
            try {
                runner.train(dying, history, request("standard", 2, 1));
                assertThat(current()).isNotEqualTo(previous);
            } catch (IllegalStateException e) {
                assertThat(current()).isEqualTo(previous);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 8})
    void heldOutScoresCountOnlyDaysThatATrialHeldOut(int trials) {
        Scores scores = runner.train(
                        store, history, TrainingRequest.apart(NOW, Settings.of(null, null, null, trials, null)))
                .evaluation()
                .scores();
        assertThat(scores.intervals())
                .as("each trial holds out five of the 40 days")
                .isEqualTo(trials * 5 * 24);
    }

    @Test
    void aForecastIsNeverIssuedInTheFutureAndSeesOnlyReadingsThatHaveEnded() {
        Instant noon = Instant.parse("2025-05-10T10:20:00Z");
        IssuedForecast before = runner.forecast(store, data, Plants.quick("standard"), TOMORROW, 1, noon);
        assertThat(before.issuedAt()).isEqualTo(noon);
        assertThat(before.age().readingsUntil()).isEqualTo("2025-05-10T10:00:00Z");
        Plants.edit(
                folder.resolve("power.csv"),
                row -> row.compareTo("2025-05-10T12") < 0 ? row : row.substring(0, 26) + "0.1");
        assertThat(runner.forecast(new MemoryStore(), Plants.read(folder), Plants.quick("standard"), TOMORROW, 1, noon)
                        .forecast()
                        .powerKw())
                .isEqualTo(before.forecast().powerKw());
    }

    @Test
    void selectiveTrainsMoreUntilEnoughPassOrWarnsAtItsBudget() throws IOException {
        String yaml = Files.readString(folder.resolve("plant.yaml"));
        Function<Double, ModelCard> withThreshold = threshold -> {
            PlantSpec spec = PlantSpec.read(
                    InputFile.of("plant.yaml", (yaml + "model: {mask_threshold: " + threshold + "}").getBytes(UTF_8)));
            return runner.train(
                            store,
                            History.of(new PlantData(
                                    "",
                                    spec,
                                    data.log(),
                                    data.cut(),
                                    data.weather(),
                                    data.measured(),
                                    List.of(),
                                    null,
                                    Events.NONE)),
                            request("selective", 1, 0))
                    .model();
        };
        assertThat(withThreshold.apply(5000.0).trials()).isEqualTo(3);
        ModelCard strict = withThreshold.apply(0.1);
        assertThat(strict.trials()).isEqualTo(19);
        assertThat(Notice.texts(strict.warnings())).singleElement().asString().contains("budget");
        assertThat(Stream.of(15.0, 25.0, 40.0, 60.0).map(withThreshold))
                .anyMatch(card -> card.trials() > 3
                        && card.trials() < 19
                        && card.accepted() >= 3
                        && card.warnings().isEmpty());
    }

    @Test
    void aForecastEqualsTheBacktestOfItsDay() {
        Forecast backtest = new Backtest(runner, data, Plants.quick("standard"), TOMORROW.minusDays(1), null)
                .walkForward(null)
                .forecast();
        assertThat(forecast(TOMORROW.minusDays(1)).forecast().powerKw())
                .containsExactly(backtest.powerKw(), within(1e-9));
    }

    @Test
    void foldsForecastEveryDayWithoutTrainingOnIt() {
        Forecast before = new Backtest(runner, data, Plants.quick("phann"), Plants.FIRST, null)
                .inFolds(3)
                .forecast();
        Plants.edit(
                folder.resolve("power.csv"),
                row -> row.startsWith("2025-04-20T12") ? row.substring(0, 26) + "0.5" : row);
        Forecast after = new Backtest(runner, Plants.read(folder), Plants.quick("phann"), Plants.FIRST, null)
                .inFolds(3)
                .forecast();
        assertThat(Series.known(before.powerKw())).isEqualTo(40 * 96);
        assertThat(after.slice(19, 20).powerKw()).isEqualTo(before.slice(19, 20).powerKw());
        assertThat(after.slice(0, 19).powerKw())
                .isNotEqualTo(before.slice(0, 19).powerKw());
    }
}
