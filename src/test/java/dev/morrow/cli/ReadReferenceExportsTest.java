package dev.morrow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.morrow.Plants;
import dev.morrow.Shared;
import dev.morrow.input.PlantData;
import dev.morrow.plant.Series;
import dev.morrow.plant.Step;
import dev.morrow.plant.Timeline;
import java.io.IOException;
import java.nio.file.Files;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadReferenceExportsTest extends ReadCase {
    @Test
    void theMadeUpExportsOfTheReferenceDataReadRight() throws IOException {
        for (String[] cells : Files.readAllLines(Shared.path("exports/made/cases.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .filter(cells -> cells[6].isEmpty())
                .toList()) {
            Run run = Run.of(Stream.concat(
                            Stream.of("read", Shared.path("exports/made/" + cells[0])),
                            Pattern.compile("'[^']*'|\\S+")
                                    .matcher(cells[1])
                                    .results()
                                    .map(word -> word.group().replace("'", "")))
                    .toArray());
            int column = List.of(
                            run.ok().out().lines().findFirst().orElseThrow().split(",", -1))
                    .indexOf(cells[2]);
            assertThat(run.rows())
                    .as(cells[0])
                    .filteredOn(row -> row[0].equals(cells[4].replace("Z", ":00Z")))
                    .singleElement()
                    .satisfies(row -> assertThat(Double.parseDouble(row[column]))
                            .isCloseTo(Double.parseDouble(cells[5]), withinPercentage(1)));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        sma_webui_5min.csv                 | --timezone Europe/Amsterdam                              | 2025-06-30T10:00:00Z,5.444
        sma_webui_5min.csv                 | --timezone Europe/Amsterdam --column Metering.TotWhOut   | 2025-06-30T10:00:00Z,5.436
        enphase_hourly.csv                 | --timezone Europe/Amsterdam                              | 2024-01-01T08:00:00Z,0.021
        solaredge_energy_2024_10.json      |                                                          | 2024-10-01T07:00:00Z,0.163
        homeassistant_history.csv          | --unit kWh                                               | 2023-11-27T07:00:00Z,1.772
        openmeteo_forecast_hourly.json     |                                                          | 2026-03-02T06:00:00Z,21.8,
        openmeteo_forecast_minutely15.json |                                                          | 2025-02-24T06:30:00Z,12.7,
        pvod_station08_two_weeks.csv       | --timezone UTC --unit MW --label instant                 | 2018-07-01T06:30:00Z,12169.8
        solcast_rooftop_forecast.json      |                                                          | 2024-12-27T12:00:00Z,0.1437
        """)
    void realExportsGiveTheirRightReading(String file, String flags, String row) throws IOException {
        assertThat(read(Files.readAllBytes(Shared.path("exports/" + file)), Objects.toString(flags, ""))
                        .ok()
                        .out())
                .contains("\n" + row);
    }

    @Test
    void realExportsThatLackSomethingSayWhat() {
        Run.of("read", Shared.path("exports/pvgis_hourly.csv")).refuses("no column has ghi");
        Run.of("read", Shared.path("exports/homeassistant_history.csv")).refuses("--unit");
    }

    @Test
    void oneFileWithItsColumnsMappedMatchesThePlantMadeFromIt() throws IOException {
        Files.copy(Shared.path("exports/pvod_station08_two_weeks.csv"), folder.resolve("all.csv"));
        Files.writeString(
                folder.resolve("plant.yaml"), Files.readString(Shared.path("plants/hebei-08/plant.yaml")) + """
                power: {file: all.csv, column: power, unit: MW, label: instant, timezone: UTC}
                weather: {file: all.csv, label: instant, timezone: UTC, columns: {ghi: nwp_globalirrad, direct: nwp_directirrad}}
                measured: {file: all.csv, label: instant, timezone: UTC, columns: {ghi: lmd_totalirrad}}
                """);
        Timeline days = Timeline.of(
                ZoneId.of("Asia/Shanghai"), Step.QUARTER, LocalDate.parse("2018-07-01"), LocalDate.parse("2018-07-14"));
        PlantData mapped = Plants.read(folder), made = Plants.read(Shared.path("plants/hebei-08"));
        for (Function<PlantData, Series> column : List.<Function<PlantData, Series>>of(
                PlantData::power,
                data -> data.weather().asOf(second -> 0).get("dhi"),
                data -> data.measured().get("ghi"))) {
            assertThat(column.apply(mapped).onto(days))
                    .containsExactly(column.apply(made).onto(days), within(0.06));
        }
    }
}
