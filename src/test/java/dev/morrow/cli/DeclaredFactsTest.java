package dev.morrow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.morrow.Plants;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What plant.yaml tells of changes, limits and shade holds from the first day. */
class DeclaredFactsTest extends PlantCase {
    private void declare(String keys) {
        Plants.save(
                plant.resolve("plant.yaml"),
                "name: roof\nlatitude: 41.9\nlongitude: 12.5\ntimezone: Europe/Rome\n" + keys);
    }

    private static String roof(String more) {
        return "arrays: [{kwp: 5, tilt: 30, azimuth: 180" + more + "}]\n";
    }

    @Test
    void aNewArrayCountsFromItsFirstDayAndGetsItsShare() throws IOException {
        double before = forecastKwh(1);
        declare(roof(", name: house}, {name: '=garage', kwp: 3, tilt: 30, azimuth: 180, from: 2025-05-11"));
        JsonNode forecast = run("forecast", "--format", "json").json();
        double total = forecast.at("/days/0/energy_kwh").asDouble();
        assertThat(total).isCloseTo(1.6 * before, withinPercentage(3));
        assertThat(forecast.at("/arrays/1/name").asText()).isEqualTo("=garage");
        assertThat(forecast.at("/arrays/1/split_by").asText()).isEqualTo("physics");
        assertThat(forecast.at("/arrays/1/days/0/energy_kwh").asDouble()).isCloseTo(total * 3 / 8, withinPercentage(1));
    }

    @Test
    void aRemovedArrayStillTeaches() {
        double before = forecastKwh(1);
        declare("arrays: [{kwp: 2, tilt: 30, azimuth: 180}, {kwp: 3, tilt: 30, azimuth: 180, until: 2025-05-10}]");
        assertThat(forecastKwh(1)).isCloseTo(0.4 * before, withinPercentage(3));
    }

    @Test
    void aRaisedLimitHoldsAtOnce() {
        declare(roof("") + "ac_limit_kw: 3.2");
        editPower((time, kw) -> Math.min(3.2, kw));
        double truth = forecastKwh(7);
        editPower((time, kw) -> Math.min(2.4, kw));
        declare(roof("") + "ac_limit_kw: [{kw: 2.4}, {from: 2025-05-11, kw: 3.2}]");
        Run raised = run("forecast", "--days", 7, "--format", "csv");
        assertThat(raised.sum(1)).isCloseTo(truth, withinPercentage(6));
        assertThat(raised.rows().stream()
                        .mapToDouble(row -> Double.parseDouble(row[1]))
                        .max()
                        .orElseThrow())
                .isBetween(2.6, 3.2);
    }

    @Test
    void readingsAboveAnExportLimitAreLowerBounds() {
        double available = forecastKwh(7);
        Random household = new Random(1);
        editPower((time, kw) -> Math.min(kw, 2 + 0.3 * household.nextDouble()));
        assertThat(forecastKwh(7)).isLessThan(0.9 * available);
        declare(roof("") + "export_limit_kw: 2");
        assertThat(forecastKwh(7)).isCloseTo(available, withinPercentage(7));
    }

    @Test
    void aHorizonHidesTheSunAndARearSideAddsLight() throws IOException {
        Files.delete(plant.resolve("power.csv"));
        double open = forecastKwh(7);
        JsonNode hours = run("forecast", "--format", "json").json().get("intervals");
        declare(roof("") + "horizon: [[0, 0], [60, 45], [150, 45], [170, 0]]");
        JsonNode shaded = run("forecast", "--format", "json").json().get("intervals");
        assertThat(shaded.at("/9/clear_sky_kw").asDouble())
                .isLessThan(0.3 * hours.at("/9/clear_sky_kw").asDouble());
        assertThat(shaded.at("/15/clear_sky_kw").asDouble())
                .isGreaterThan(0.9 * hours.at("/15/clear_sky_kw").asDouble());
        assertThat(forecastKwh(7)).isLessThan(0.9 * open);
        declare(roof(", bifacial: true"));
        assertThat(forecastKwh(7)).isBetween(1.02 * open, 1.25 * open);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                ", from: 2025-05-02, until: 2025-05-01 | '' | until is before from",
                ", bifacial: 7 | '' | bifacial",
                ", name: a}, {name: a, kwp: 1, tilt: 1, azimuth: 1 | '' | same name",
                "'' | horizon: [10, 20] | list of pairs",
                "'' | horizon: [[10, 200]] | horizon",
                "'' | ac_limit_kw: [{kw: 1}, {kw: 2}] | does not begin after",
                "'' | export_limit_kw: -1 | export_limit_kw"
            })
    void whatCannotBeIsRefusedByItsLine(String ofArray, String ofPlant, String cause) {
        declare(roof(ofArray) + ofPlant);
        run("forecast").refuses("plant.yaml", "line " + (ofPlant.isEmpty() ? 5 : 6), cause);
    }
}
