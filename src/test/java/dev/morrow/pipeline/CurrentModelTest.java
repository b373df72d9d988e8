package dev.morrow.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.morrow.Plants;
import dev.morrow.forecast.ClockWatch;
import dev.morrow.forecast.ForecastStore;
import dev.morrow.forecast.IssuedForecast;
import dev.morrow.history.History;
import dev.morrow.method.Settings;
import dev.morrow.registry.ModelCard;
import dev.morrow.registry.ModelRegistry;
import dev.morrow.train.TrainingRequest;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CurrentModelTest extends StepsCase {
    @Test
    void aSlowOlderRunNeverReplacesANewerModel() {
        String newer =
                runner.train(store, history, request("standard", 1, 20)).model().id();
        assertThat(runner.train(store, history, request("standard", 2, 10)).promoted())
                .isFalse();
        assertThat(current()).isEqualTo(newer);
    }

    @Test
    void trainingOnTheSameDaysReplacesTheModelOfALaterForecast() {
        runner.train(
                store,
                history,
                new TrainingRequest(
                        NOW, Plants.quick("standard"), TOMORROW.plusDays(1), null, 1, TrainingRequest.Purpose.USE));
        assertThat(runner.train(store, history, request("standard", 2, 10)).promoted())
                .isTrue();
    }

    @Test
    void aForecastAskedForByHandDisplacesNoneAndIsNotScored() {
        ForecastStore forecasts = new ForecastStore(store);
        IssuedForecast served = forecast(TOMORROW);
        forecasts.publish(served, NOW, () -> ClockWatch.Witness.UNKNOWN);
        forecast(TOMORROW.minusDays(5));
        assertThat(forecasts.latest("roof").orElseThrow().from()).isEqualTo(TOMORROW);
        assertThat(forecasts.dayAhead("roof", Plants.FIRST, TOMORROW, null)).isEmpty();
    }

    @Test
    void anExperimentNeitherDisplacesTheCurrentModelNorServesOthers() {
        Function<Settings, String> model =
                options -> runner.forecast(store, data, options, TOMORROW, 1, NOW.plusSeconds(100))
                        .model();
        String early = model.apply(Settings.of(null, null, 7L, 1, null));
        String usual = model.apply(Settings.NONE);
        assertThat(usual).isNotEqualTo(early);
        for (Settings experiment : List.of(
                Settings.of(null, null, 8L, 1, null),
                Settings.of(null, null, null, 2, null),
                Settings.of(null, null, null, null, LocalTime.NOON))) {
            assertThat(model.apply(experiment)).isNotEqualTo(usual);
            assertThat(current()).isEqualTo(usual).isEqualTo(model.apply(Settings.NONE));
        }
    }

    @Test
    void aNewModelThatIsClearlyWorseLeavesTheOneInUse() {
        // Shade in the afternoon, of which a model of six days learns only a part.
        Plants.edit(
                folder.resolve("power.csv"),
                row -> row.substring(0, 26)
                        + Double.parseDouble(row.substring(26))
                                * (row.substring(11).compareTo("13") < 0 ? 1 : 0.1));
        history = History.of(Plants.read(folder));
        String good = runner.train(
                        store,
                        history,
                        new TrainingRequest(
                                NOW, Settings.NONE, TOMORROW.minusDays(12), null, 1, TrainingRequest.Purpose.USE))
                .model()
                .id();

        Settings poor = new Settings(null, null, null, null, null, null, null, 6, null, null);
        Steps.Outcome outcome = runner.train(store, history, TrainingRequest.apart(NOW.plusSeconds(1), poor));
        assertThat(outcome.evaluation().contest().incumbent()).isEqualTo(good);
        assertThat(outcome.evaluation().objection().orElseThrow()).contains("worse than the model in use");
        assertThat(current()).isEqualTo(good);
        Steps.Outcome sound = runner.train(store, history, TrainingRequest.apart(NOW.plusSeconds(2), Settings.NONE));
        assertThat(sound.evaluation().contest().days()).isEqualTo(12);
        assertThat(current()).isEqualTo(sound.model().id());
    }

    @Test
    void oldModelsArePrunedButNotOneThatWasRolledBackTo() {
        ModelRegistry models = new ModelRegistry(store);
        List<String> ids = new ArrayList<>();
        for (int day = 0; day < 12; day++) {
            Instant then = NOW.minus(Duration.ofDays(12 - day));
            ModelCard card = runner.train(store, history, TrainingRequest.apart(then, Plants.quick("persistence")))
                    .model();
            ids.add(0, card.id());
            if (day == 1) {
                models.use(card, then);
            }
        }
        assertThat(models.ids("roof"))
                .containsExactlyElementsOf(Stream.concat(ids.stream().limit(8), Stream.of(ids.get(10)))
                        .toList());
        assertThat(store.list("models/roof/" + ids.get(11) + "/")).isEmpty();
    }

    @Test
    void aModelThatLosesToPersistenceIsNotPromoted() {
        String good =
                runner.train(store, history, request("standard", 1, 0)).model().id();
        // Power that ignores the weather and repeats daily: nothing beats persistence on it.
        Plants.edit(
                folder.resolve("power.csv"),
                row -> row.substring(0, 26)
                        + (row.charAt(11) == '1' && row.charAt(12) < '6'
                                ? 1 + row.charAt(12) % 3 + row.charAt(9) * 1e-4
                                : 0));
        Steps.Outcome outcome = runner.train(store, History.of(Plants.read(folder)), request("standard", 1, 1));
        assertThat(outcome.evaluation().passed()).isFalse();
        assertThat(current()).isEqualTo(good);
    }

    @Test
    void aStoredModelIsUsedOnlyWhereItFits() {
        String early = forecast(TOMORROW.minusDays(12)).model();
        assertThat(forecast(TOMORROW.minusDays(10)).model()).as("two days on").isEqualTo(early);
        String late = forecast(TOMORROW).model();
        assertThat(late).as("twelve days on").isNotEqualTo(early);
        assertThat(forecast(TOMORROW.minusDays(11)).model())
                .as("the later one has seen that day")
                .isEqualTo(early);
        Plants.edit(folder.resolve("power.csv"), row -> row.startsWith("2025-04-05") ? null : row);
        assertThat(forecast(TOMORROW).model()).as("other history").isNotEqualTo(late);
    }
}
