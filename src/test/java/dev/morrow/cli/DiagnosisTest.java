package dev.morrow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.morrow.Plants;
import dev.morrow.plant.PvArray;
import dev.morrow.plant.Step;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each trouble is named as what it is, and never as a wrong zone. */
class DiagnosisTest extends PlantCase {
    @BeforeEach
    void lengthenHistory() {
        Plants.write(plant, Plants.ROME, Step.HOUR, LocalDate.parse("2025-04-01"), 100);
    }

    @Test
    void aFullBatteryLooksThrottled() {
        double[] charge = {0};
        editPower((time, kw) -> {
            double load = time.getHour() >= 17 ? 1 : 0.3;
            double harvest = Math.min(kw, load + 7.5 - charge[0]);
            charge[0] = Math.max(0, charge[0] + harvest - load);
            return harvest;
        });
        assertThat(check()).contains("looks throttled", "export_limit_kw").doesNotContain("timezone", "label");
        Plants.append(plant.resolve("plant.yaml"), "export_limit_kw: 0");
        assertThat(check()).doesNotContain("throttled", "timezone", "orientation");
    }

    @Test
    void aBatteryInTheMeterIsPowerAtNight() {
        editPower((time, kw) -> kw + (time.getHour() >= 19 || time.getHour() < 2 ? 0.3 + time.getHour() / 100.0 : 0));
        assertThat(check()).contains("power at night").doesNotContain("timezone", "label");
    }

    @ParameterizedTest
    @CsvSource({"2025-05-05, 10, 2025-05-04 are about 10 times too high", "2026, 0.001, 1000 times too low"})
    void aWrongScaleIsNamedWithItsDays(String until, double factor, String finding) {
        scalePower("2025-05-01", until, factor);
        assertThat(check()).contains("the readings of 2025-05-01", finding).doesNotContain("snow", "is off", "label");
    }

    @Test
    void aUnitThatGrowsMidwayIsRefusedWithItsDay() {
        scalePower("2025-05-01", "2026", 1000);
        run("forecast").refuses("The unit changes on 2025-05-01");
    }

    @Test
    void aClockThatShiftsIsNamedWithItsDay() {
        Plants.edit(
                plant.resolve("power.csv"),
                row -> row.compareTo("2025-05-20") < 0 ? row : row.replace("+02:00", "+01:00"));
        assertThat(check())
                .containsPattern("clock shifted around 2025-05-[12].*h later")
                .doesNotContain("label");
    }

    @Test
    void aZoneThatIsSetIsNotOfferedAgain() {
        Plants.edit(plant.resolve("power.csv"), row -> row.replace("+02:00", "+05:00"));
        Plants.append(plant.resolve("plant.yaml"), "power: {timezone: '-01:00'}");
        assertThat(check()).contains("ahead of the sun", "correct the times").doesNotContain("timezone:");
    }

    @ParameterizedTest
    @CsvSource({"90, 90, 270", "3, 180, 180"})
    void aFenceOrAFlatRoofGetsNoAdviceOnOrientation(double tilt, double one, double other) {
        Plants.write(
                plant,
                Plants.at(41.9, 12.5, "Europe/Rome", PvArray.fixed(2.5, tilt, one), PvArray.fixed(2.5, tilt, other)),
                Step.HOUR,
                Plants.FIRST,
                100);
        Plants.save(
                plant.resolve("plant.yaml"),
                "{name: roof, latitude: 41.9, longitude: 12.5, timezone: Europe/Rome, arrays: [{kwp: 5, tilt: " + tilt
                        + ", azimuth: 90}]}");
        assertThat(check()).doesNotContain("check the orientation", "timezone");
    }

    @Test
    void middayCutsOnSomeDaysLookThrottled() {
        assertThat(check()).doesNotContain("throttled");
        editPower((time, kw) -> time.getDayOfMonth() % 3 == 0 && Math.abs(time.getHour() - 12.5) < 3
                ? 0.3 + 0.01 * time.getHour()
                : kw);
        assertThat(check()).contains("looks throttled", "negative prices");
    }

    @Test
    void aBrokenMetersNoiseIsNotLearnedFrom() {
        double sound = forecastKwh(3);
        Random random = new Random(1);
        editPower((time, kw) -> time.isAfter(LocalDateTime.parse("2025-04-27T00:00"))
                ? Math.rint(250 * random.nextGaussian()) / 1e4
                : kw);
        assertThat(forecastKwh(3)).isCloseTo(sound, withinPercentage(10));
        assertThat(check()).contains("the plant is off");
    }
}
