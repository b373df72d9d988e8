package dev.morrow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.morrow.Plants;
import dev.morrow.history.AsOf;
import dev.morrow.input.SimulatedPlant;
import dev.morrow.method.Settings;
import dev.morrow.plant.Decimals;
import dev.morrow.plant.Spelling;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import dev.morrow.registry.ModelCard;
import dev.morrow.registry.ModelRegistry;
import dev.morrow.stats.Sample;
import dev.morrow.store.FolderStore;
import dev.morrow.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PapersTest extends PlantCase {
    @Test
    void compareRanksEveryMethodAndKnowsARealDifference() throws IOException {
        Plants.write(plant, 60);
        JsonNode ranking = run(
                        "compare",
                        "--from",
                        "2025-05-03",
                        "--refit",
                        14,
                        "--out",
                        folder.resolve("out"),
                        "--format",
                        "json")
                .json()
                .get("methods");
        assertThat(ranking.findValuesAsText("method")).hasSize(7).endsWith("persistence");
        assertThat(ranking.findValues("nmae_pct").stream()
                        .mapToDouble(JsonNode::asDouble)
                        .toArray())
                .isSorted();
        assertThat(ranking.get(6).get("really_behind").asBoolean()).isTrue();
        assertThat(ranking.get(0).get("really_behind").asBoolean()).isFalse();
        assertThat(ranking.findValuesAsText("intervals")).containsOnly("672");
    }

    @Test
    void mixedSaysWhatItLacks() throws IOException {
        Files.delete(plant.resolve("measured.csv"));
        run("forecast", "--method", "mixed").refuses("measured.csv", "--method physical");
    }

    @ParameterizedTest
    @ValueSource(strings = {"phann", "selective", "mixed"})
    void aNetworkThatKnowsOnlyDecemberForecastsNewYearsDay(String method) {
        Plants.write(plant, Plants.ROME, Step.HOUR, LocalDate.parse("2024-12-02"), 30);
        ToDoubleFunction<String> kwh = by -> run("forecast", "--from", "2025-01-01", "--method", by, "--format", "csv")
                .sum(1);
        assertThat(kwh.applyAsDouble(method)).isCloseTo(kwh.applyAsDouble("physical"), withinPercentage(25));
    }

    @Test
    void reconfigurableSaysWhatItChose() {
        assertThat(Run.of("forecast", plant, "--method", "reconfigurable", "--store", folder.resolve("store"))
                        .ok()
                        .err())
                .containsPattern(
                        "chose a (static|fed-back) network of ([5-9]|10) units on .*ghi.*, from 30 days \\(spring\\)");
    }

    @Test
    void doeWeekForecastsSevenDaysFromDailyTotalsAlone() throws IOException {
        LocalDate first = LocalDate.parse("2025-05-11").minusDays(100);
        SimulatedPlant world = SimulatedPlant.of(Plants.ROME, Step.HOUR, first, first.plusDays(100), 1);
        double[] kwh = world.timeline().dailyKwh(world.powerKw());
        Files.delete(plant.resolve("weather.csv"));
        Files.write(
                plant.resolve("power.csv"),
                Stream.concat(
                                Stream.of("date,energy_kwh"),
                                IntStream.range(0, 100).mapToObj(day -> first.plusDays(day) + "," + kwh[day]))
                        .toList());
        assertThat(Plants.read(plant).log().daily()).isTrue();
        Timeline days = world.timeline();
        assertThat(days.dailyKwh(
                        AsOf.inHindsight(Plants.read(plant), first, days.end()).meteredKw(Step.HOUR)))
                .as("the 23-hour day too")
                .containsExactly(kwh, within(1e-6));

        Run week = run("forecast", "--method", "doe-week", "--format", "csv");
        assertThat(week.out()).startsWith("date,energy_kwh\n2025-05-11,").hasLineCount(8);
        assertThat(week.sum(1) / 7).isCloseTo(Sample.mean(kwh, 60, 100), withinPercentage(35));
        assertThat(week.err()).contains("factors that matter", "Tukey");
        assertThat(run("backtest", "--method", "doe-week", "--from", "2025-05-04", "--out", folder.resolve("out"))
                        .ok()
                        .out())
                .contains("last week's mean", "7 days");
        run("forecast", "--method", "phann").refuses("daily totals", "--method standard");
    }

    @ParameterizedTest
    @ValueSource(strings = {"size", "trials", "threshold", "scaling", "history", "inputs"})
    void aStudyEndsInSettingsThatAreThenUsed(String study) throws IOException {
        int days = study.equals("history") ? 100 : 25;
        Plants.write(
                plant, Plants.ROME, Step.HOUR, LocalDate.parse("2025-05-11").minusDays(days), days);
        Path out = folder.resolve("out");
        JsonNode found = Run.of(
                        "study",
                        study,
                        plant,
                        "--trials",
                        2,
                        "--out",
                        out,
                        "--store",
                        folder.resolve("store"),
                        "--format",
                        "json")
                .json();
        assertThat(found.at("/tables/" + study).findValuesAsText("mark")).containsAnyOf("best", "enough");
        assertThat(Files.readAllLines(out.resolve(study + ".csv")))
                .hasSize(found.at("/tables/" + study).size() + 1);

        String yaml = found.get("recommendation").asText();
        Plants.append(plant.resolve("plant.yaml"), yaml + (study.equals("trials") ? "" : "  trials: 1\n"));
        Store store = new FolderStore(folder.resolve("other"));
        Run.of("train", plant, "--store", folder.resolve("other")).ok();
        ModelCard card =
                new ModelRegistry(store).finished("roof", problem -> {}).get(0);
        Settings used = card.provenance().settings();
        String value = switch (study) {
            case "size" -> Arrays.toString(Arrays.copyOfRange(card.layers(), 1, card.layers().length - 1));
            case "trials" -> String.valueOf(card.trials());
            case "threshold" -> Decimals.of(used.maskThreshold());
            case "scaling" -> Spelling.name(used.scaling());
            case "history" -> String.valueOf(used.historyDays());
            default -> used.inputs().get(card.layers()[0] - 1) + "\"]";
        };
        assertThat(yaml).contains("method: " + card.provenance().method()).endsWith(value + "\n");
    }
}
