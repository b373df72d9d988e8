package dev.morrow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.morrow.Plants;
import dev.morrow.plant.Plant;
import dev.morrow.plant.Step;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExplainTest extends PlantCase {
    @Test
    void eachDayHasItsEnergyAfterEveryStage() throws IOException {
        assertThat(run("forecast", "--format", "json").json().at("/days/0").has("layers"))
                .isFalse();
        for (JsonNode day : run("forecast", "--explain", "--days", 2, "--format", "json")
                .json()
                .get("days")) {
            assertExplained(day);
        }
        assertThat(run("forecast", "--explain").ok().out()).containsPattern("learned model +\\d+\\.\\d +-\\d");
        run("forecast", "--explain", "--format", "csv").refuses("table or json");
    }

    @Test
    void soHasATotal() throws IOException {
        Plants.write(
                folder.resolve("other"),
                new Plant("other", 45, 9, Plants.ROME.timezone(), null, Plants.ROME.arrays()),
                Step.HOUR,
                Plants.FIRST,
                40);
        assertExplained(Run.of(
                        "forecast",
                        folder,
                        "--store",
                        folder.resolve("store"),
                        "--trials",
                        2,
                        "--explain",
                        "--format",
                        "json")
                .json()
                .at("/days/0"));
    }

    private static void assertExplained(JsonNode day) {
        assertThat(day.get("layers").fieldNames())
                .toIterable()
                .startsWith("physics", "learned_model")
                .endsWith("same_day");
        assertThat(day.at("/layers/same_day")).isEqualTo(day.get("energy_kwh"));
    }

    @Test
    void todayIsWhatWasProducedAndTheEstimateForAGapAndWhatRemains() throws IOException {
        Plants.edit(plant.resolve("power.csv"), row -> row.matches("2025-05-10T(09|10).*") ? null : row);
        JsonNode json = run("forecast", "--at", "2025-05-10T14:00+02:00", "--format", "json")
                .json();
        JsonNode today = json.get("today");
        assertThat(today.get("gap_kwh").asDouble()).isGreaterThan(1);
        assertThat(Stream.of("produced_kwh", "gap_kwh", "remaining_kwh")
                        .mapToDouble(part -> today.get(part).asDouble())
                        .sum())
                .isCloseTo(json.at("/days/0/energy_kwh").asDouble(), within(1e-4));
        assertThat(run("forecast", "--at", "2025-05-10T14:00+02:00").ok().out()).contains("where readings are missing");
        assertThat(run("forecast", "--at", "2025-05-10T09:00+02:00").ok().out())
                .doesNotContain("where readings are missing");
    }
}
