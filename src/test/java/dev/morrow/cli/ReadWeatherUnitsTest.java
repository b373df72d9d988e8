package dev.morrow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

class ReadWeatherUnitsTest extends ReadCase {
    @Test
    void unitsOfWeatherAreConvertedAndImpossibleValuesCounted() throws IOException {
        Run run = read(
                "time,GHI,Temperature (°F),Wind speed (km/h),humidty / 2025-06-30 10:00Z,-84155,212e-1,36,1 / 2025-06-30 11:00Z,5,50,18,1",
                "");
        assertThat(run.out())
                .isEqualTo(
                        "time,ghi,temperature,wind_speed\n2025-06-30T10:00:00Z,,-6,10\n2025-06-30T11:00:00Z,5,10,5\n");
        assertThat(run.err()).contains("1 impossible values of ghi", "if it is humidity");
    }

    @Test
    void aTemperatureThatCanOnlyBeKelvinIsReadSo() throws IOException {
        Run run = read("time,cloud_cover,temp / 2025-06-30 10:00Z,50,293.15", "");
        assertThat(run.out()).contains("20").doesNotContain("293");
        assertThat(run.err()).contains("kelvin");
    }

    @Test
    void weatherInAnotherUnitIsConvertedButMorrowsOwnClearDaysAreNot() throws IOException {
        IntFunction<String> cells = hour -> hour % 11 + "," + (50 + hour) + ",29.9";
        assertThat(read(days("time,Cloud cover,Temp,Pressure", cells), "--timezone UTC")
                        .ok()
                        .err())
                .contains("as tenths", "as Fahrenheit", "as inHg");
        assertThat(read(days("time,cloud_cover", hour -> "" + hour % 11), "--timezone UTC")
                        .ok()
                        .err())
                .doesNotContain("tenths");
    }
}
