package dev.morrow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.morrow.Plants;
import dev.morrow.history.AsOf;
import dev.morrow.input.PlantData;
import dev.morrow.plant.PvArray;
import dev.morrow.plant.Step;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The situations that owners really hit, on a simulated plant. */
class CheckTest extends PlantCase {

    /** Sets the power of the rows whose time matches. */
    private void setPower(String time, Object value) {
        Plants.edit(
                plant.resolve("power.csv"),
                row -> row.substring(0, 25).matches(time + ".*") ? row.substring(0, 26) + value : row);
    }

    private void shift(String file, UnaryOperator<OffsetDateTime> change) {
        Plants.edit(
                plant.resolve(file),
                row -> change.apply(OffsetDateTime.parse(row.substring(0, 25))).toLocalDateTime() + row.substring(25));
    }

    @Test
    void aSoundPlantHasNothingWrong() {
        assertThat(check()).contains("100.0 % of daylight", "Left out of training: nothing", "look right");
    }

    @Test
    void weatherInUnmarkedUtcIsNamed() {
        shift("power.csv", time -> time);
        shift("weather.csv", time -> time.withOffsetSameInstant(ZoneOffset.UTC));
        assertThat(check())
                .contains("weather runs 2.0 h ahead of the sun", "`timezone: UTC` under `weather:`")
                .doesNotContain("power runs");
        Plants.append(plant.resolve("plant.yaml"), "weather: {timezone: UTC}");
        assertThat(check()).contains("look right");
    }

    @Test
    void powerStampedAtTheEndIsNamedAlsoWhenForecasting() {
        String right = run("forecast", "--format", "csv").ok().out();
        shift("power.csv", time -> time.plusHours(1));
        assertThat(check()).contains("`label: end` under `power:`");
        assertThat(run("forecast").err()).contains("behind the sun");
        Plants.append(plant.resolve("plant.yaml"), "power: {label: end}");
        assertThat(run("forecast", "--format", "csv").out())
                .as("paired over the same interval")
                .isEqualTo(right);
    }

    @ParameterizedTest
    @CsvSource({"1000, likely W", "0.001, likely MW"})
    void aWrongUnitIsRefusedByName(double factor, String advice) {
        Plants.edit(
                plant.resolve("power.csv"),
                row -> row.substring(0, 26) + Double.parseDouble(row.substring(26)) * factor);
        run("forecast").refuses("power.csv", advice, "under `power:`");
    }

    @Test
    void facingThePoleIsAWarningAndOnlyThat() throws IOException {
        replace("plant.yaml", "azimuth: 180", "azimuth: 0");
        assertThat(run("forecast").ok().err()).contains("faces away from the equator");
        assertThat(check()).contains("check the orientation");
        Plants.write(
                plant, Plants.at(-34, 151, "Australia/Sydney", PvArray.fixed(5, 30, 0)), Step.HOUR, Plants.FIRST, 40);
        assertThat(Plants.read(plant).warnings()).isEmpty();
    }

    @Test
    void aDeclaredSizeThatIsTooSmallIsLearnedPast() throws IOException {
        double right = run("forecast", "--format", "csv").sum(1);
        replace("plant.yaml", "kwp: 5", "kwp: 2.5");
        assertThat(check()).contains("but plant.yaml says 2.5", "Left out of training: nothing");
        assertThat(run("forecast", "--format", "csv").sum(1)).isCloseTo(right, withinPercentage(3));
    }

    @Test
    void nightsAreZeroAndMissingDaylightIsMissing() {
        Plants.edit(
                plant.resolve("power.csv"),
                row -> row.matches(".{11}0[01].*") || row.startsWith("2025-04-03T12") ? null : row);
        setPower(".{11}02", "");
        setPower(".{11}03", -0.12);
        double[] day = AsOf.inHindsight(Plants.read(plant), Plants.FIRST.plusDays(2), Plants.FIRST.plusDays(3))
                .meteredKw(Step.HOUR);
        assertThat(Arrays.copyOf(day, 4)).containsOnly(0);
        assertThat(day[12]).isNaN();
        assertThat(check()).containsPattern("gaps on +2025-04-03\n");
    }

    @Test
    void faultsAreListedLeftOutOfTrainingAndStillScored() throws IOException {
        double sound = run("forecast", "--format", "csv").sum(1);
        setPower("2025-05-(0[6-9]|10)", 0);
        setPower("2025-04-10T1[0-4]", 1.234);
        setPower("2025-04-12T11", 55);
        setPower("2025-04-20T1[1-3]", 0.3);
        Plants.edit(plant.resolve("power.csv"), row -> row + "," + row.matches("2025-04-20T1[1-3].*"));
        replace("power.csv", "power_kw", "power_kw,curtailed");
        assertThat(check())
                .contains(
                        "3 h, flagged as curtailed: 2025-04-20",
                        "5 h, a frozen reading: 2025-04-10",
                        "gaps on       2025-04-12",
                        "well up: 2025-05-06 to 2025-05-10",
                        "power available");
        assertThat(run("forecast").err())
                .contains("values that the plant cannot make were left out", "2025-04-12 11:00");
        assertThat(run("forecast", "--format", "csv").sum(1)).isCloseTo(sound, withinPercentage(8));
        JsonNode scores = run("backtest", "--from", "2025-05-06", "--out", folder.resolve("out"), "--format", "json")
                .json();
        assertThat(scores.get("intervals").asInt()).isEqualTo(120);
        assertThat(scores.get("suspect_intervals").asInt()).isGreaterThan(60);
        assertThat(scores.get("bias_kw").asDouble()).isGreaterThan(0.4);
    }

    @Test
    void anInverterAtItsLimitIsNotFrozenAndTheLimitHolds() {
        Plants.edit(
                plant.resolve("power.csv"),
                row -> row.substring(0, 26) + Math.min(2, Double.parseDouble(row.substring(26))));
        assertThat(check()).contains("Left out of training: nothing");
        Plants.append(plant.resolve("plant.yaml"), "ac_limit_kw: 2");
        assertThat(run("forecast", "--days", 7, "--step", "15m", "--format", "csv")
                        .rows())
                .allMatch(row -> Double.parseDouble(row[1]) <= 2);
    }

    @Test
    void snowIsNotLearnedAndItsRiskIsFlagged() throws IOException {
        Plants.edit(
                plant.resolve("weather.csv"),
                row -> row.matches("2025-(04-1[45]|05-1[01]).*")
                        ? row.substring(0, 25) + "," + row.split(",", -1)[1] + ",-3,80,50,0.5"
                        : row + ",0");
        replace("weather.csv", "cloud_cover", "cloud_cover,precipitation");
        setPower("2025-04-15", 0);
        assertThat(check()).contains("likely snow on the modules: 2025-04-15");
        assertThat(run("forecast").err()).contains("snow risk on 2025-05-11");
        assertThat(run("forecast", "--from", "2025-05-15").err()).doesNotContain("snow");
    }

    @ParameterizedTest
    @CsvSource({"2025-06-21, true", "2025-12-21, false"})
    void polarDayAndNight(LocalDate day, boolean sun) {
        Plants.write(
                plant,
                Plants.at(74.7, -95, "America/Resolute", PvArray.fixed(5, 40, 180)),
                Step.HOUR,
                day.minusDays(30),
                30);
        List<String[]> rows = run("forecast", "--from", day, "--format", "csv").rows();
        assertThat(rows).hasSize(24).allMatch(row -> sun || row[1].equals("0"));
        assertThat(Double.parseDouble(rows.get(0)[1]) > 0).isEqualTo(sun);
    }

    @Test
    void overlappingFilesMergeAndTheLaterNameWins() throws IOException {
        Files.createDirectory(plant.resolve("power"));
        Files.writeString(
                plant.resolve("power/fix.csv"),
                "time,W\n2025-04-02T10:00Z,2000\n2025-04-02T10:15Z,2000\n2025-04-02T10:30Z,2000\n2025-04-02T10:45Z,2000\n");
        PlantData data = Plants.read(plant);
        assertThat(data.power().onto(Instant.parse("2025-04-02T10:00:00Z").getEpochSecond(), 3600, 1))
                .as("four quarters at 2 kW are 2 kWh")
                .containsExactly(2);
        assertThat(data.lastPowerDay()).contains(LocalDate.parse("2025-05-10"));
    }

    @Test
    void eachForecastUsesTheNewestRunIssuedBeforeItsGate() throws IOException {
        String gated =
                run("forecast", "--issue-time", "11:00", "--format", "csv").ok().out();
        // Each day's true forecast is issued at 06:00 the day before; a dark one follows at 18:00, and another on the
        // day.
        Plants.edit(plant.resolve("weather.csv"), row -> {
            LocalDate day = LocalDate.parse(row.substring(0, 10));
            String dark = row.substring(0, 26) + "%s,10,80,100,%sT%s:00+02:00";
            return row + "," + day.minusDays(1) + "T06:00+02:00\n"
                    + (day.getDayOfMonth() == 11 ? dark.formatted(1, day.minusDays(1), "18") + "\n" : "")
                    + dark.formatted(900, day, "03");
        });
        replace("weather.csv", "cloud_cover", "cloud_cover,issued");
        setPower("2025-05-10T1[1-9]", 0.5);
        Run again = run("forecast", "--issue-time", "11:00", "--format", "csv");
        assertThat(again.ok().out()).isEqualTo(gated);
        assertThat(run("forecast", "--format", "csv").sum(1)).isLessThan(0.5 * again.sum(1));
    }

    @ParameterizedTest
    @CsvSource({
        "48, 11, Europe/Berlin, 35, 180",
        "52, 5, Europe/Amsterdam, 45, 250",
        "37, -120, America/Los_Angeles, 20, 110",
        "-34, 151, Australia/Sydney, 25, 20",
        "-26, 28, Africa/Johannesburg, 30, 300"
    })
    void initRecoversTheArrayWithinTenDegrees(
            double latitude, double longitude, String zone, double tilt, double azimuth) {
        Plants.write(
                plant,
                Plants.at(latitude, longitude, zone, PvArray.fixed(6, tilt, azimuth)),
                Step.HOUR,
                Plants.FIRST,
                365);
        Path made = folder.resolve("My Roof");
        Run.of(
                        "init",
                        plant.resolve("power.csv"),
                        "--latitude",
                        latitude,
                        "--longitude",
                        longitude,
                        "--timezone",
                        zone,
                        "--out",
                        made,
                        "--unit",
                        "kW")
                .ok();
        PlantData data = Plants.read(made);
        PvArray found = data.plant().arrays().get(0);
        assertThat(data.plant().name()).isEqualTo("my-roof");
        assertThat(found.tilt()).isCloseTo(tilt, within(10.0));
        assertThat(Math.IEEEremainder(found.azimuth() - azimuth, 360)).isCloseTo(0, within(10.0));
        assertThat(found.kwp()).isCloseTo(6, withinPercentage(20));
        Run.of("init", plant.resolve("power.csv"), "--latitude", 1, "--longitude", 1, "--timezone", zone, "--out", made)
                .refuses("holds a plant already");
    }
}
