package dev.morrow.method.reconfigurable;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeasonTest {
    @ParameterizedTest
    @CsvSource({
        "2025-12-01, 45, WINTER",
        "2025-02-28, 45, WINTER",
        "2025-03-01, 45, SPRING",
        "2025-07-01, -34, WINTER",
        "2025-10-01, -34, SPRING"
    })
    void turnsRoundAtTheEquator(LocalDate day, double latitude, Season season) {
        assertThat(Season.of(day, latitude)).isEqualTo(season);
    }
}
