package dev.morrow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.morrow.Plants;
import java.io.IOException;
import java.nio.file.Files;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Sources of known error, made from the simulated plant's real weather and power. */
class SecondOpinionsTest extends PlantCase {
    private static final LocalDate FROM = Plants.FIRST.plusDays(90);
    private static final LocalDate END = FROM.plusDays(60);

    @BeforeEach
    void longerHistory() {
        Plants.write(plant, 150);
    }

    /** The file's second column, with an error that is drawn once a day. */
    private List<String> blurred(String file, double deviation, long seed) throws IOException {
        Random random = new Random(seed);
        Map<String, Double> errors = new HashMap<>();
        return Files.readAllLines(plant.resolve(file)).stream()
                .skip(1)
                .map(row -> row.split(","))
                .map(cells -> cells[0] + ","
                        + Double.parseDouble(cells[1])
                                * errors.computeIfAbsent(
                                        cells[0].substring(0, 10), day -> Math.exp(deviation * random.nextGaussian())))
                .toList();
    }

    private void source(String name, String header, Stream<String> rows) {
        Plants.save(
                plant.resolve("sources/" + name + ".csv"), rows.collect(Collectors.joining("\n", header + "\n", "\n")));
    }

    private Run backtest() {
        return run("backtest", "--from", FROM, "--out", folder.resolve("out"), "--format", "json");
    }

    private double rmse() throws IOException {
        return backtest().json().get("rmse_pct").asDouble();
    }

    @Test
    void twoWeatherModelsWithErrorsOfTheirOwnBeatEither() throws IOException {
        double alone = rmse();
        source("first", "time,ghi", blurred("measured.csv", 0.15, 1).stream());
        double withOne = rmse();
        source("second", "time,ghi", blurred("measured.csv", 0.15, 2).stream());
        JsonNode scores = backtest().json();
        assertThat(withOne).isLessThan(0.9 * alone);
        assertThat(scores.get("rmse_pct").asDouble()).isLessThan(withOne);
        assertThat(scores.get("sources"))
                .hasSize(3)
                .allMatch(source -> source.get("combined_rmse_pct").asDouble()
                        < source.get("rmse_pct").asDouble());
        assertThat(folder.resolve("out/report.html")).content().contains("Combined RMSE", "second");
    }

    @Test
    void noiseCostsNothing() throws IOException {
        double alone = rmse();
        Random random = new Random(1);
        source(
                "noise",
                "time,power_kw",
                blurred("power.csv", 0, 1).stream().map(row -> row.substring(0, 26) + 5 * random.nextDouble()));
        assertThat(rmse()).isLessThan(1.005 * alone);
    }

    @Test
    void aSourceThatStartsLateHelpsAndIsMissedAloudWhenItStops() throws IOException {
        double alone = rmse();
        source(
                "vendor",
                "time,power_kw",
                blurred("power.csv", 0.1, 1).stream()
                        .filter(row -> row.compareTo(FROM.minusDays(30).toString()) > 0
                                && row.compareTo(END.minusDays(10).toString()) < 0));
        Run run = backtest();
        assertThat(run.json().get("rmse_pct").asDouble()).isLessThan(0.9 * alone);
        assertThat(run.json().get("hours").asInt()).isEqualTo(60 * 24);
        assertThat(run.err()).contains("vendor", "does without it");
    }

    @Test
    void aPerfectForecastThatWasIssuedTooLateIsNeverUsed() throws IOException {
        double alone = rmse();
        source(
                "hindsight",
                "time,power_kw,issued",
                blurred("power.csv", 0, 1).stream().map(row -> row + "," + row.substring(0, 10) + "T00:30:00+02:00"));
        assertThat(rmse()).isEqualTo(alone);
        source(
                "hindsight",
                "time,power_kw,issued",
                blurred("power.csv", 0, 1).stream()
                        .map(row -> row + ","
                                + LocalDate.parse(row.substring(0, 10)).minusDays(1) + "T23:30:00+02:00"));
        assertThat(rmse()).isLessThan(0.5 * alone);
    }

    @Test
    void aSolcastFileIsASourceWithItsEndStamps() throws IOException {
        source(
                "solcast",
                "period_end,pv_estimate,period",
                blurred("power.csv", 0, 1).stream()
                        .map(row -> OffsetDateTime.parse(row.substring(0, 25))
                                        .plusHours(1)
                                        .toInstant() + row.substring(25) + ",PT60M"));
        assertThat(backtest().json().at("/sources/0/rmse_pct").asDouble()).isLessThan(0.01);
    }

    @Test
    void theRoofsOfASolcastHistoryAddUp() throws IOException {
        List<String> rows = blurred("power.csv", 0, 1);
        DoubleFunction<String> roof = share -> rows.stream()
                .map(row -> "{\"period_start\":\"%s\",\"pv_estimate\":%s,\"pv_estimate10\":0,\"pv_estimate90\":9}"
                        .formatted(row.substring(0, 25), share * Double.parseDouble(row.substring(26))))
                .collect(Collectors.joining(",", "{\"forecasts\":[", "]}"));
        Plants.save(
                plant.resolve("sources/solcast.json"),
                "{\"version\":7,\"siteinfo\":{\"1111-aaaa\":" + roof.apply(0.7) + ",\"2222-bbbb\":" + roof.apply(0.3)
                        + "}}");
        assertThat(backtest().json().at("/sources/0/rmse_pct").asDouble()).isBetween(0.0, 0.01);
        assertThat(backtest().json().at("/sources/0/hours").asDouble()).isPositive();
    }

    @Test
    void aBrokenSourceIsNamedAndStopsNothing() {
        source("torn", "nothing,useful", Stream.of("a,b"));
        assertThat(backtest().ok().err()).contains("torn.csv");
    }
}
