package dev.morrow.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimelineTest {
    @ParameterizedTest
    @CsvSource({
        "Australia/Sydney, 2025-10-05, 23, 2025-10-05T00:00:00+10:00",
        "Europe/Rome, 2025-10-26, 25, 2025-10-26T00:00:00+02:00",
        "Asia/Kathmandu, 2025-01-01, 24, 2025-01-01T00:00:00+05:45",
        "America/Santiago, 2025-09-07, 23, 2025-09-07T01:00:00-03:00"
    })
    void aDayIsAsLongAsItsClocksMakeIt(ZoneId zone, LocalDate date, int hours, String start) {
        Timeline day = Timeline.of(zone, Step.HOUR, date.minusDays(3), date.plusDays(2))
                .slice(3, 4);
        assertThat(day.size()).isEqualTo(hours);
        assertThat(day.at(Step.QUARTER).size()).isEqualTo(4 * hours);
        assertThat(day.stamp(0)).isEqualTo(start);
    }

    @Test
    void aMissingValueIsNeverZero() {
        Series quarters =
                new Series(0, 900, new double[] {2, Double.NaN, 4, 3, Double.NaN, Double.NaN, Double.NaN, Double.NaN});
        assertThat(quarters.onto(0, 3600, 3)).containsExactly(new double[] {3, Double.NaN, Double.NaN}, within(1e-12));
    }
}
