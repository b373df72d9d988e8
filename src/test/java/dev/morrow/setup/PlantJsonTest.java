package dev.morrow.setup;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.morrow.plant.PvArray;
import dev.morrow.store.Json;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlantJsonTest {
    private static final String YAML = """
        # The barn, as built in 2021.
        name: 2021
        latitude: 45.50     # from the map
        longitude: 9.157
        timezone: Europe/Rome

        arrays:   # both roofs
          # Toward the yard
          - kwp: 9.8        # 28 modules
            tilt: 30
            azimuth: 90
          - {kwp: 4, tilt: 20, azimuth: 270}  # the shed
          - kwp: 1          # balcony
            tilt: 90
            azimuth: 180
        power:
          file: log.csv     # from the logger
          column: "PV #1"
        pull:
          source: evcc
          url: http://127.0.0.1:9  # in the cellar
        model:
          issue_time: 11:00
        # The end.
        """;

    private static List<String> comments(String yaml) {
        return Pattern.compile("# .*")
                .matcher(yaml)
                .results()
                .map(MatchResult::group)
                .toList();
    }

    @Test
    void showsNoAddressOrPathAndKeepsNamesAsText() {
        assertThat(PlantJson.of(YAML).toString())
                .startsWith("{\"name\":\"2021\",\"latitude\":45.50,")
                .endsWith("\"power\":{\"column\":\"PV #1\"},\"model\":{\"issue_time\":\"11:00\"}}");
    }

    @Test
    void anEditChangesOnlyItsOwnLines() {
        ObjectNode plant = PlantJson.of(YAML).put("latitude", 45.5);
        assertThat(PlantJson.edit(YAML, plant)).isEqualTo(YAML);
        plant.withObject("/arrays/0").put("kwp", 10.2);
        plant.withArray("arrays").addObject().put("kwp", 2).put("tilt", 0).put("azimuth", 0);
        plant.withObject("/arrays/2").put("name", "balcony");
        plant.put("group", "north").remove("model");
        String edited = YAML.replace("9.8", "10.2")
                .replace("model:\n  issue_time: 11:00\n", "group: north\n")
                .replace("180\n", "180\n    name: balcony\n  - kwp: 2\n    tilt: 0\n    azimuth: 0\n");
        assertThat(PlantJson.edit(YAML, plant)).isEqualTo(edited);
        assertThat(PlantJson.edit(YAML.replace("\n", "\r\n"), plant)).isEqualTo(edited.replace("\n", "\r\n"));
    }

    @Test
    void aCommentStaysWithItsArrayWhenAnotherGoes() {
        ObjectNode plant = PlantJson.of(YAML);
        plant.withArray("arrays").remove(0);
        plant.withObject("/arrays/1").put("tilt", 80);
        assertThat(PlantJson.edit(YAML, plant))
                .endsWith("# Toward the yard\n# 28 modules\n")
                .contains("270}  # the shed\n  - kwp: 1          # balcony\n    tilt: 80\n");
    }

    @Test
    void anyEditSaysWhatWasSentAndKeepsEveryCommentAndTheSource() {
        Random random = new Random(5);
        List<String> texts = List.of(
                "a: b",
                "#x",
                "null",
                "~",
                "1e3",
                "- x",
                "'",
                "\"",
                "*a",
                "{x}",
                "true",
                "a\npull: {url: x}",
                "Süd \u2028 Ost");
        for (int draw = 0; draw < 200; draw++) {
            String yaml = YAML;
            for (int edit = 0; edit < 4; edit++) {
                ObjectNode plant = PlantJson.of(yaml);
                int array = random.nextInt(plant.get("arrays").size());
                String text = texts.get(random.nextInt(texts.size()));
                switch (random.nextInt(6)) {
                    case 0 ->
                        plant.withArray("arrays")
                                .insertObject(array)
                                .put("kwp", 2 + edit)
                                .put("tilt", 5)
                                .put("azimuth", 7);
                    case 1 ->
                        plant.withArray("arrays").remove(plant.get("arrays").size() > 1 ? array : 1);
                    case 2 -> plant.withObject("/arrays/" + array).put("name", text + edit);
                    case 3 -> plant.withObjectProperty("power").put("column", text);
                    case 4 -> plant.remove(List.of("model", "power"));
                    default -> plant.putArray("horizon").addArray().add(90).add(edit);
                }
                yaml = PlantJson.edit(yaml, plant);
                assertThat(Json.parse(PlantJson.of(yaml).toString(), JsonNode.class))
                        .as(yaml)
                        .isEqualTo(Json.parse(plant.toString(), JsonNode.class));
                assertThat(comments(yaml)).as(yaml).containsExactlyInAnyOrderElementsOf(comments(YAML));
                assertThat(PlantJson.spec(yaml).pull())
                        .isEqualTo(PlantJson.spec(YAML).pull());
                assertThat(PlantJson.spec(yaml).power().file()).isEqualTo("log.csv");
                assertThat(yaml).as("edited in place").contains("45.50     # from the map");
            }
        }
    }

    @Test
    void oneOfTwoValuesThatAnAliasTiesCanChange() {
        String yaml = YAML.replace("tilt: 30", "tilt: &t 30").replace("tilt: 90", "tilt: *t");
        ObjectNode plant = PlantJson.of(yaml);
        plant.withObject("/arrays/0").put("tilt", 31);
        assertThat(PlantJson.spec(PlantJson.edit(yaml, plant)).plant().arrays())
                .extracting(PvArray::tilt)
                .containsExactly(31.0, 20.0, 30.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        48.14, 11.58 | 48.14 | 11.58
        48.14,11.58 | 48.14 | 11.58
        48,14 11,58 | 48.14 | 11.58
        48,14, 11,58 | 48.14 | 11.58
        48,14,11,58 | 48.14 | 11.58
        (-33,9; 151,2) | -33.9 | 151.2
        40.4,-3 | 40.4 | -3
        33.9° S, 70.6° W | -33.9 | -70.6
        48°08'24.0"N 11°34'48"E | 48.14 | 11.58
        48,14 | |
        80331 | |
        114 55 | |
        """)
    void coordinatesAreReadAsPeopleWriteThem(String text, Double latitude, Double longitude) {
        assertThat(Place.ofCoordinates(text).map(place -> List.of(place.latitude(), place.longitude())))
                .isEqualTo(latitude == null ? Optional.empty() : Optional.of(List.of(latitude, longitude)));
    }
}
